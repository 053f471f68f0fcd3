import type { ReactNode } from 'react';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { useTexts } from '../texts';
import { Field } from '../ui/fields';
import { Form } from '../ui/Form';
import { toast } from '../ui/Toasts';
import { NewPasswordFields, newPassword } from './NewPasswordFields';

const ChangePassword = graphql(`
  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {
    changePassword(currentPassword: $currentPassword, newPassword: $newPassword)
  }
`);

export function ChangePasswordForm({ nick, onClose }: { nick: string; onClose?: () => void }): ReactNode {
  const t = useTexts();
  return (
    <Form
      submit={t.account.changePassword}
      onCancel={onClose}
      onSubmit={async (values) => {
        await mutate(ChangePassword, {
          currentPassword: values.text('currentPassword'),
          newPassword: newPassword(values),
        });
        toast(t.account.passwordChanged);
        onClose?.();
      }}
    >
      {/* Tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={nick} />
      <Field
        name="currentPassword"
        label={t.account.currentPassword}
        type="password"
        autoComplete="current-password"
        required
        autoFocus
      />
      <NewPasswordFields />
    </Form>
  );
}
