import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { Field } from '../ui/fields';
import { Form } from '../ui/Form';
import { AuthCard } from './AuthCard';

const Login = graphql(`
  mutation Login($nick: String!, $password: String!) {
    login(nick: $nick, password: $password) {
      challenge
    }
  }
`);

const CompleteLogin = graphql(`
  mutation CompleteLogin($challenge: String!, $code: String!) {
    completeLogin(challenge: $challenge, code: $code) {
      status
    }
  }
`);

/** Gets a session cookie. After that `me` answers, and SessionGate moves on by itself. */
export function SignIn(): ReactNode {
  const [challenge, setChallenge] = useState<string | null>(null);
  if (challenge) return <SecondFactor challenge={challenge} onBack={() => setChallenge(null)} />;
  return (
    <AuthCard title="Sign in" footer={<Link to="/forgot-password">Forgot your password?</Link>}>
      <Form
        submit="Sign in"
        onSubmit={async ({ text }) => {
          const { login } = await mutate(Login, { nick: text('nick'), password: text('password') });
          setChallenge(login.challenge);
        }}
      >
        <Field name="nick" label="Nick" autoComplete="username" required autoFocus />
        <Field name="password" label="Password" type="password" autoComplete="current-password" required />
      </Form>
    </AuthCard>
  );
}

function SecondFactor({ challenge, onBack }: { challenge: string; onBack: () => void }): ReactNode {
  const [recovering, setRecovering] = useState(false);
  return (
    <AuthCard
      title="Two-factor authentication"
      lead={
        recovering
          ? 'Enter one of the codes that you saved. Each works once.'
          : 'Enter the six digits that your authenticator app shows.'
      }
      footer={
        <div className="row">
          <button type="button" className="quiet" onClick={() => setRecovering(!recovering)}>
            {recovering ? 'Use the app instead' : 'Use a recovery code'}
          </button>
          <button type="button" className="quiet" onClick={onBack}>
            Start again
          </button>
        </div>
      }
    >
      <Form
        key={String(recovering)}
        submit="Verify"
        onSubmit={({ text }) => mutate(CompleteLogin, { challenge, code: text('code').trim() })}
      >
        {recovering ? (
          <Field name="code" label="Recovery code" required autoFocus />
        ) : (
          <Field
            name="code"
            label="Code"
            inputMode="numeric"
            autoComplete="one-time-code"
            required
            autoFocus
          />
        )}
      </Form>
    </AuthCard>
  );
}
