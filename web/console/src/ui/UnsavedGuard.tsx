import type { ReactNode } from 'react';
import { useBeforeUnload, useBlocker } from 'react-router';
import { useTexts } from '../texts';
import { Dialog } from './Dialog';

/** Asks before the page is left, for as long as it is rendered. */
export function UnsavedGuard(): ReactNode {
  const t = useTexts();
  const blocker = useBlocker(true);
  useBeforeUnload((event) => event.preventDefault());
  if (blocker.state !== 'blocked') return null;
  return (
    <Dialog title={t.common.leaveQuestion} onClose={blocker.reset}>
      <div className="stack">
        <p>{t.common.leaveWarning}</p>
        <div className="form-actions">
          <button type="button" onClick={blocker.reset}>
            {t.common.stay}
          </button>
          <button type="button" className="danger solid" onClick={blocker.proceed}>
            {t.common.leave}
          </button>
        </div>
      </div>
    </Dialog>
  );
}
