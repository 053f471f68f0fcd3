import type { ReactNode } from 'react';
import { useBeforeUnload, useBlocker } from 'react-router';
import { Dialog } from './Dialog';

/** Asks before the page is left, for as long as it is rendered. */
export function UnsavedGuard(): ReactNode {
  const blocker = useBlocker(true);
  useBeforeUnload((event) => event.preventDefault());
  if (blocker.state !== 'blocked') return null;
  return (
    <Dialog title="Leave without saving?" onClose={blocker.reset}>
      <div className="stack">
        <p>Your changes will be lost.</p>
        <div className="form-actions">
          <button type="button" onClick={blocker.reset}>
            Stay
          </button>
          <button type="button" className="danger solid" onClick={blocker.proceed}>
            Leave
          </button>
        </div>
      </div>
    </Dialog>
  );
}
