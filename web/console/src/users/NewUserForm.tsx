import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { ROLE } from '../pickers/kinds';
import { RecordPicker } from '../pickers/RecordPicker';
import { useTexts } from '../texts';
import { Checkbox, Field } from '../ui/fields';
import { Form } from '../ui/Form';
import { userPath } from '../ui/links';
import { toast } from '../ui/Toasts';

const CreateUser = graphql(`
  mutation CreateUser($input: CreateUserInput!) {
    createUser(input: $input) {
      nick
    }
  }
`);

export function NewUserForm({ role, onCancel }: { role?: string; onCancel: () => void }): ReactNode {
  const t = useTexts();
  const navigate = useNavigate();
  const [hasPassword, setHasPassword] = useState(false);
  return (
    <Form
      submit={t.users.create}
      onCancel={onCancel}
      onSubmit={async ({ text, optional, checked }) => {
        const chosen = optional('roles');
        const input = {
          nick: text('nick'),
          name: optional('name'),
          email: optional('email'),
          password: text('password') || null,
          mustChangePassword: checked('mustChangePassword'),
          roles: chosen ? [chosen] : null,
        };
        const { createUser } = await mutate(CreateUser, { input });
        toast(t.common.created(createUser.nick));
        await navigate(userPath(createUser.nick));
      }}
    >
      <Field name="nick" label={t.common.nick} hint={t.users.nickHint} required />
      <Field name="name" label={t.common.name} hint={t.users.nameHint} autoCapitalize="words" />
      <Field name="email" label={t.common.email} type="email" hint={t.users.emailHint} />
      <RecordPicker kind={ROLE} name="roles" label={t.users.firstRole} hint={t.users.roleHint} value={role} />
      <Field
        name="password"
        label={t.common.password}
        type="password"
        autoComplete="new-password"
        hint={`${t.account.passwordRule} ${t.users.orInvite}`}
        onChange={({ target }) => setHasPassword(target.value !== '')}
      />
      <Checkbox name="mustChangePassword" label={t.users.mustChange} disabled={!hasPassword} />
    </Form>
  );
}
