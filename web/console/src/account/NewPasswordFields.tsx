import type { ReactNode } from 'react';
import { FieldError } from '../api/errors';
import { Field } from '../ui/fields';
import type { Values } from '../ui/Form';

export const PASSWORD_RULE = 'At least 8 characters, with a letter and a digit.';

export function NewPasswordFields(): ReactNode {
  return (
    <>
      <Field
        name="newPassword"
        label="New password"
        type="password"
        autoComplete="new-password"
        hint={PASSWORD_RULE}
        required
      />
      <Field name="repeated" label="Repeat it" type="password" autoComplete="new-password" required />
    </>
  );
}

/** The password typed into NewPasswordFields. Judging its strength is left to the server. */
export function newPassword({ text }: Values): string {
  if (text('newPassword') !== text('repeated')) throw new FieldError('repeated', 'The two passwords differ.');
  return text('newPassword');
}
