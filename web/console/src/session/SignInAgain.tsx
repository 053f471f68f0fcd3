import { type ReactNode, useEffect, useRef } from 'react';
import { useTexts } from '../texts';
import { Form } from '../ui/Form';
import { signOut } from './signOut';

/** The way on from `RECENT_SIGN_IN_REQUIRED`. SessionGate keeps the address, so the user comes back to it. */
export function SignInAgain({ onCancel }: { onCancel: () => void }): ReactNode {
  const t = useTexts();
  const reason = useRef<HTMLParagraphElement>(null);
  // It replaces the form that had the focus.
  useEffect(() => reason.current?.focus(), []);
  return (
    <Form submit={t.signIn.again} onCancel={onCancel} onSubmit={signOut}>
      <p ref={reason} tabIndex={-1} className="notice warn">
        {t.signIn.whyAgain}
      </p>
    </Form>
  );
}
