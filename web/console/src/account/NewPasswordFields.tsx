import type { ReactNode } from 'react';
import { FieldError } from '../api/errors';
import { texts, useTexts } from '../texts';
import { Field } from '../ui/fields';
import type { Values } from '../ui/Form';

/** `name` is that of the mutation's argument. */
export function NewPasswordFields({ name = 'newPassword' }: { name?: string }): ReactNode {
  const t = useTexts();
  return (
    <>
      <Field
        name={name}
        label={t.account.newPassword}
        type="password"
        autoComplete="new-password"
        hint={t.account.passwordRule}
        required
      />
      <Field name="repeated" label={t.account.repeat} type="password" autoComplete="new-password" required />
    </>
  );
}

/** The password typed into NewPasswordFields. Judging its strength is left to the server. */
export function newPassword({ text }: Values, name = 'newPassword'): string {
  if (text(name) !== text('repeated')) throw new FieldError('repeated', texts().account.passwordsDiffer);
  return text(name);
}
