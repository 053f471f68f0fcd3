import type { ReactNode } from 'react';
import { DialogButton } from './Dialog';
import { Form } from './Form';
import { toast } from './Toasts';

interface Props {
  label: string;
  question: string;
  action: () => Promise<unknown>;
  done: string;
  small?: boolean;
  /** The consequences. */
  children: ReactNode;
}

/** A button for something that is hard to undo. */
export function ConfirmButton({ label, question, action, done, small, children }: Props): ReactNode {
  return (
    <DialogButton className={small ? 'danger small' : 'danger'} label={label} title={question}>
      {(close) => (
        <Form
          danger
          submit={label}
          onCancel={close}
          onSubmit={async () => {
            await action();
            close();
            toast(done);
          }}
        >
          <p>{children}</p>
        </Form>
      )}
    </DialogButton>
  );
}
