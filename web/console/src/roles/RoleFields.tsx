import type { ReactNode } from 'react';
import { useTexts } from '../texts';
import { Checkbox, Field } from '../ui/fields';
import type { Values } from '../ui/Form';

interface RoleDetails {
  description: string;
  requireTwoFactor: boolean;
}

export function RoleFields({ role }: { role?: RoleDetails }): ReactNode {
  const t = useTexts();
  return (
    <>
      <Field name="description" label={t.common.description} defaultValue={role?.description} required />
      <Checkbox
        name="requireTwoFactor"
        label={t.roles.requireTwoFactor}
        hint={t.roles.requireTwoFactorHint}
        defaultChecked={role?.requireTwoFactor}
      />
    </>
  );
}

export function roleInput({ text, checked }: Values): RoleDetails {
  return { description: text('description'), requireTwoFactor: checked('requireTwoFactor') };
}
