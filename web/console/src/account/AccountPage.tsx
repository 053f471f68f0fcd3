import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '../api/graphql';
import { DialogButton } from '../ui/Dialog';
import { Card, Page } from '../ui/Page';
import { Loaded } from '../ui/states';
import { ChangePasswordForm } from './ChangePasswordForm';
import { ProfileCard } from './ProfileCard';
import { SessionRow, SessionsCard } from './SessionsCard';
import { TwoFactorCard } from './TwoFactorCard';

const Account = graphql(
  `
    query Account {
      me {
        nick
        email
        langCode
        twoFactorEnabled
        twoFactorRequired
        sessions {
          ...SessionRow
        }
      }
    }
  `,
  [SessionRow],
);

export function AccountPage(): ReactNode {
  const [{ data, error }] = useQuery({ query: Account });
  return (
    <Page title="Your account" lead="Your profile, how you sign in, and where you are signed in.">
      <Loaded result={{ data: data?.me, error }}>
        {(me) => (
          <>
            <div className="columns">
              <ProfileCard profile={me} />
              <div className="stack">
                <Card title="Password" lead="Changing it signs you out everywhere else.">
                  <DialogButton label="Change password" title="Change your password">
                    {(close) => <ChangePasswordForm nick={me.nick} onClose={close} />}
                  </DialogButton>
                </Card>
                <TwoFactorCard
                  enabled={me.twoFactorEnabled === true}
                  required={me.twoFactorRequired === true}
                />
              </div>
            </div>
            <SessionsCard sessions={me.sessions ?? []} mayRevoke />
          </>
        )}
      </Loaded>
    </Page>
  );
}
