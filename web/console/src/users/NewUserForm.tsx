import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { PASSWORD_RULE } from '../account/NewPasswordFields';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { Field } from '../ui/fields';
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

export function NewUserForm({ onCancel }: { onCancel: () => void }): ReactNode {
  const navigate = useNavigate();
  return (
    <Form
      submit="Create user"
      onCancel={onCancel}
      onSubmit={async ({ text, optional }) => {
        const input = { nick: text('nick'), email: optional('email'), password: text('password') || null };
        const { createUser } = await mutate(CreateUser, { input });
        toast(`Created ${createUser.nick}.`);
        await navigate(userPath(createUser.nick));
      }}
    >
      <Field name="nick" label="Nick" hint="The name to sign in with. It cannot be changed later." required />
      <Field name="email" label="Email" type="email" hint="Optional. Reset links go here." />
      <Field
        name="password"
        label="Password"
        type="password"
        autoComplete="new-password"
        hint={`${PASSWORD_RULE} Or leave it empty and invite them with a link.`}
      />
    </Form>
  );
}
