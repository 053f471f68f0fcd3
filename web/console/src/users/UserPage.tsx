import type { ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import { useQuery } from 'urql';
import { SessionsCard } from '../account/SessionsCard';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { ApiKeysCard } from '../keys/ApiKeysCard';
import { useMe } from '../session/me';
import { useCan } from '../session/useCan';
import { NotFound } from '../shell/NotFound';
import { useTexts } from '../texts';
import { ActionButton } from '../ui/ActionButton';
import { ConfirmButton } from '../ui/ConfirmButton';
import { Card, Page } from '../ui/Page';
import { Loaded } from '../ui/states';
import { AppDataCards } from './AppDataCards';
import { CredentialsCard } from './CredentialsCard';
import { DetailsCard } from './DetailsCard';
import { MembershipsCard } from './MembershipsCard';
import { RightsTable } from './RightsTable';
import { UpdateUser, type User, UserQuery } from './user';
import { UserBadges } from './UserBadges';

const DeleteUser = graphql(`
  mutation DeleteUser($nick: String!) {
    deleteUser(nick: $nick)
  }
`);
const RevokeAll = graphql(`
  mutation RevokeSessions($nick: String!) {
    revokeSessions(nick: $nick)
  }
`);

export function UserPage(): ReactNode {
  const { nick = '' } = useParams();
  const [{ data, error }] = useQuery({ query: UserQuery, variables: { nick } });
  if (data?.user === null && !error) return <NotFound what="user" />;
  return <Loaded result={{ data: data?.user, error }}>{(user) => <UserView user={user} />}</Loaded>;
}

function UserView({ user }: { user: User }): ReactNode {
  const t = useTexts();
  const { nick } = user;
  const me = useMe();
  const can = useCan();
  const navigate = useNavigate();
  // The server would refuse these, so they are not offered: nobody locks themselves out, and only an
  // admin changes an admin or their own record.
  const isOther = nick !== me.nick;
  const inReach = me.admin || (isOther && !user.admin);
  const mayUpdate = inReach && can('AdminUsers', 'UPDATE');
  const sessions = user.sessions ?? [];
  const setEnabled = (enabled: boolean): Promise<unknown> => mutate(UpdateUser, { nick, input: { enabled } });

  async function remove(): Promise<void> {
    await mutate(DeleteUser, { nick });
    await navigate('/users', { replace: true });
  }

  return (
    <Page
      title={nick}
      back={{ to: '/users', label: t.users.title }}
      lead={
        <span className="row">
          {user.name && <bdi className="name">{user.name}</bdi>}
          <UserBadges user={user} />
        </span>
      }
      actions={
        isOther && (
          <>
            {mayUpdate && user.enabled && (
              <ConfirmButton
                label={t.users.disable}
                question={t.users.disableQuestion(nick)}
                action={() => setEnabled(false)}
                done={t.users.wasDisabled(nick)}
              >
                {t.users.disableWarning}
              </ConfirmButton>
            )}
            {mayUpdate && !user.enabled && (
              <ActionButton action={() => setEnabled(true)} done={t.users.wasEnabled(nick)}>
                {t.users.enable}
              </ActionButton>
            )}
            {inReach && can('AdminUsers', 'DELETE') && (
              <ConfirmButton
                label={t.common.delete}
                question={t.users.deleteQuestion(nick)}
                action={remove}
                done={t.users.deleted(nick)}
              >
                {t.users.deleteWarning}
              </ConfirmButton>
            )}
          </>
        )
      }
    >
      <div className="columns">
        <DetailsCard user={user} mayUpdate={mayUpdate} />
        <div className="stack">
          <MembershipsCard user={user} mayUpdate={mayUpdate} />
          {mayUpdate && isOther && <CredentialsCard user={user} />}
        </div>
      </div>
      <Card title={t.users.rights} lead={t.users.rightsLead}>
        <RightsTable nick={nick} rights={user.permissions ?? []} />
      </Card>
      <AppDataCards user={user} mayUpdate={mayUpdate} />
      <SessionsCard
        sessions={sessions}
        mayRevoke={mayUpdate || !isOther}
        actions={
          mayUpdate &&
          isOther &&
          sessions.length > 0 && (
            <ActionButton action={() => mutate(RevokeAll, { nick })} done={t.users.signedOut(nick)}>
              {t.users.signOutEverywhere}
            </ActionButton>
          )
        }
      />
      <ApiKeysCard user={user} />
    </Page>
  );
}
