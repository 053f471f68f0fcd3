import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '../api/graphql';
import { ApiKeysCard, KeyHolder } from '../keys/ApiKeysCard';
import { useTexts } from '../texts';
import { DialogButton } from '../ui/Dialog';
import { Card, Page } from '../ui/Page';
import { Loaded } from '../ui/states';
import { ChangePasswordForm } from './ChangePasswordForm';
import { DeleteAccountCard } from './DeleteAccountCard';
import { ProfileCard } from './ProfileCard';
import { SessionRow, SessionsCard } from './SessionsCard';
import { TwoFactorCard } from './TwoFactorCard';

const Account = graphql(
  `
    query Account {
      me {
        nick
        name
        email
        emailVerified
        homepage
        langCode
        twoFactorEnabled
        twoFactorRequired
        sessions {
          ...SessionRow
        }
        ...KeyHolder
      }
      signInOptions {
        emailVerification
        accountDeletion
      }
    }
  `,
  [KeyHolder, SessionRow],
);

export function AccountPage(): ReactNode {
  const t = useTexts();
  const [{ data, error }] = useQuery({ query: Account });
  return (
    <Page title={t.account.title} lead={t.account.lead}>
      <Loaded result={{ data: data?.me, error }}>
        {(me) => (
          <>
            <div className="columns">
              <ProfileCard profile={me} mayVerify={data?.signInOptions.emailVerification === true} />
              <div className="stack">
                <Card title={t.common.password} lead={t.account.passwordLead}>
                  <DialogButton label={t.account.changePassword} title={t.account.changePasswordTitle}>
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
            <ApiKeysCard user={me} />
            {data?.signInOptions.accountDeletion && <DeleteAccountCard />}
          </>
        )}
      </Loaded>
    </Page>
  );
}
