import type { ReactNode } from 'react';
import { Checkbox, Field } from '../ui/fields';
import type { Values } from '../ui/Form';

interface RoleDetails {
  description: string;
  requireTwoFactor: boolean;
}

export function RoleFields({ role }: { role?: RoleDetails }): ReactNode {
  return (
    <>
      <Field name="description" label="Description" defaultValue={role?.description} required />
      <Checkbox
        name="requireTwoFactor"
        label="Require two-factor authentication"
        hint="Members without it must set it up before they go on."
        defaultChecked={role?.requireTwoFactor}
      />
    </>
  );
}

export function roleInput({ text, checked }: Values): RoleDetails {
  return { description: text('description'), requireTwoFactor: checked('requireTwoFactor') };
}
