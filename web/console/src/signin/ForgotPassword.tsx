import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { useQuery } from 'urql';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { Field } from '../ui/fields';
import { Form } from '../ui/Form';
import { Loaded } from '../ui/states';
import { AuthCard } from './AuthCard';

const MailEnabled = graphql(`
  query MailEnabled {
    mailEnabled
  }
`);

const RequestReset = graphql(`
  mutation RequestReset($nickOrEmail: String!) {
    requestPasswordReset(nickOrEmail: $nickOrEmail)
  }
`);

export function ForgotPassword(): ReactNode {
  const [result] = useQuery({ query: MailEnabled });
  const [sent, setSent] = useState(false);
  const footer = <Link to="/">Back to sign-in</Link>;
  // The server never says whether the account exists, so neither can this page.
  if (sent) {
    return (
      <AuthCard title="Check your email" footer={footer}>
        <p role="status">If that account exists and has an email address, a link is on its way.</p>
      </AuthCard>
    );
  }
  return (
    <AuthCard title="Reset your password" footer={footer}>
      <Loaded result={result}>
        {({ mailEnabled }) =>
          mailEnabled ? (
            <Form
              submit="Send me a link"
              onSubmit={async ({ text }) => {
                await mutate(RequestReset, { nickOrEmail: text('nickOrEmail') });
                setSent(true);
              }}
            >
              <Field name="nickOrEmail" label="Nick or email" autoComplete="username" required autoFocus />
            </Form>
          ) : (
            <p>This server does not send email. Ask an administrator for a reset link.</p>
          )
        }
      </Loaded>
    </AuthCard>
  );
}
