import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { NewPasswordFields, newPassword } from '../account/NewPasswordFields';
import { mutate } from '../api/client';
import { FieldError } from '../api/errors';
import { graphql } from '../api/graphql';
import { useTexts } from '../texts';
import { Field } from '../ui/fields';
import { Form, type Values } from '../ui/Form';
import { AuthCard } from './AuthCard';

const Complete = graphql(`
  mutation CompleteSignUp($token: String!, $password: String!, $nick: String, $name: String) {
    completeSignUp(token: $token, password: $password, nick: $nick, name: $name) {
      status
    }
  }
`);

/** Creates the account and gets a session cookie. SessionGate asks for whatever else the account needs. */
export function CompleteSignUp({ token }: { token: string }): ReactNode {
  const t = useTexts();
  const navigate = useNavigate();

  async function complete(values: Values): Promise<void> {
    const nick = values.optional('nick');
    // Other nicks may have an @, which the translation of the server's refusal says.
    if (nick?.includes('@')) throw new FieldError('nick', t.signUp.nickHasAt);
    const password = newPassword(values, 'password');
    await mutate(Complete, { token, password, nick, name: values.optional('name') });
    await navigate('/', { replace: true });
  }

  return (
    <AuthCard title={t.signUp.finishTitle} footer={<Link to="/sign-up">{t.signIn.askForNewLink}</Link>}>
      <Form submit={t.signUp.create} onSubmit={complete}>
        <Field name="name" label={t.common.name} autoComplete="name" autoCapitalize="words" autoFocus />
        <Field name="nick" label={t.common.nick} hint={t.signUp.nickHint} autoComplete="username" />
        <NewPasswordFields name="password" />
      </Form>
    </AuthCard>
  );
}
