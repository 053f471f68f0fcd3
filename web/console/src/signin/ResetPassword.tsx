import type { ReactNode } from 'react';
import { Link, useLocation, useNavigate } from 'react-router';
import { NewPasswordFields, newPassword } from '../account/NewPasswordFields';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { Form } from '../ui/Form';
import { toast } from '../ui/Toasts';
import { AuthCard } from './AuthCard';

const Reset = graphql(`
  mutation ResetPassword($token: String!, $newPassword: String!) {
    resetPassword(token: $token, newPassword: $newPassword)
  }
`);

/** Opened as `/reset-password#TOKEN`: a fragment reaches neither a server's log nor a Referer header. */
export function ResetPassword(): ReactNode {
  const token = useLocation().hash.slice(1);
  const navigate = useNavigate();
  return (
    <AuthCard title="Choose a password" footer={<Link to="/forgot-password">Ask for a new link</Link>}>
      {token ? (
        <Form
          submit="Set password"
          onSubmit={async (values) => {
            await mutate(Reset, { token, newPassword: newPassword(values) });
            toast('Your password is set. Sign in with it.');
            await navigate('/', { replace: true });
          }}
        >
          <NewPasswordFields />
        </Form>
      ) : (
        <p>This link is incomplete. Copy the whole of it into the address bar.</p>
      )}
    </AuthCard>
  );
}
