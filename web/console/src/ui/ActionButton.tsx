import { type ComponentProps, type ReactNode, useState } from 'react';
import { describeError } from '../api/errors';
import { toast, toastProblem } from './Toasts';

interface Props extends ComponentProps<'button'> {
  action: () => Promise<unknown>;
  /** Announced when the action has succeeded. */
  done?: string;
}

/** A button for a request that needs no form. */
export function ActionButton({ action, done, ...button }: Props): ReactNode {
  const [busy, setBusy] = useState(false);

  async function run(): Promise<void> {
    if (busy) return;
    setBusy(true);
    try {
      await action();
      if (done) toast(done);
    } catch (error) {
      toastProblem(describeError(error));
    } finally {
      setBusy(false);
    }
  }

  return <button type="button" aria-disabled={busy} onClick={() => void run()} {...button} />;
}
