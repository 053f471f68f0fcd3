import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { refresh, SESSION_QUERY } from '../api/refresh';
import { ChangePasswordForm } from '../account/ChangePasswordForm';
import { RecoveryCodes } from '../account/RecoveryCodes';
import { TwoFactorSetup } from '../account/TwoFactorSetup';
import { AuthCard } from '../signin/AuthCard';
import { SignIn } from '../signin/SignIn';
import { Failure, Spinner } from '../ui/states';
import { MeContext, MeQuery } from './me';
import { SignOutButton } from './SignOutButton';
import { useLivePermissions } from './useLivePermissions';

/**
 * Shows its children to a signed-in user, and to anyone else the step that they are at. The step follows from
 * `me` alone, so it survives a reload, and the address stays the one that the user asked for.
 */
export function SessionGate({ children }: { children: ReactNode }): ReactNode {
  const [{ data, error }] = useQuery({ query: MeQuery, context: SESSION_QUERY });
  // A refresh that fails must not take the whole console off the screen.
  const [known, setKnown] = useState(data);
  if (data && data !== known) setKnown(data);
  const me = known?.me;
  // Held here because the setup step ends the moment that 2FA is on, before the codes have been read.
  const [recoveryCodes, setRecoveryCodes] = useState<string[]>();
  useLivePermissions(me?.pendingAction === null);

  if (me === undefined) {
    if (!error) return <Spinner />;
    return (
      <AuthCard title="Portero is not answering">
        <Failure error={error} retry={() => refresh()} />
      </AuthCard>
    );
  }
  if (recoveryCodes) {
    return (
      <AuthCard title="Save your recovery codes">
        <RecoveryCodes codes={recoveryCodes} onDone={() => setRecoveryCodes(undefined)} />
      </AuthCard>
    );
  }
  if (me === null) return <SignIn />;
  if (me.pendingAction === 'PASSWORD_CHANGE_REQUIRED') {
    return (
      <AuthCard
        title="Choose a new password"
        lead="Your password must be replaced before you go on."
        footer={<SignOutButton />}
      >
        <ChangePasswordForm nick={me.nick} />
      </AuthCard>
    );
  }
  if (me.pendingAction === 'TWO_FACTOR_SETUP_REQUIRED') {
    return (
      <AuthCard
        title="Set up two-factor authentication"
        lead="Your account must have it before you go on."
        footer={<SignOutButton />}
      >
        <TwoFactorSetup onEnabled={setRecoveryCodes} />
      </AuthCard>
    );
  }
  return (
    <MeContext key={me.nick} value={me}>
      {children}
    </MeContext>
  );
}
