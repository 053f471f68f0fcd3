import { Plug, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useQuery } from 'urql';
import { graphql } from '../api/graphql';
import { UserPicker } from '../pickers/UserPicker';
import { useTexts } from '../texts';
import { Page } from '../ui/Page';
import { Empty, Loaded } from '../ui/states';
import { useFilters } from '../ui/useFilters';
import { ApiKeysCard, KeyHolder } from './ApiKeysCard';

const Keys = graphql(
  `
    query Keys($nick: String!) {
      user(nick: $nick) {
        ...KeyHolder
      }
    }
  `,
  [KeyHolder],
);

/** The server lists keys by user only. The audit log tells who has been given one. */
export function KeysPage(): ReactNode {
  const t = useTexts();
  const { get, pick } = useFilters();
  const nick = get('user');
  return (
    <Page
      title={t.keys.title}
      lead={t.keys.lead}
      actions={<Link to="/audit?action=api_key.">{t.keys.history}</Link>}
    >
      <div className="card fields" role="search">
        <UserPicker strict label={t.common.user} {...pick('user')} />
      </div>
      {nick ? (
        <KeysOf key={nick} nick={nick} />
      ) : (
        <Empty icon={Plug} title={t.keys.chooseUser}>
          {t.keys.chooseUserHelp}
        </Empty>
      )}
    </Page>
  );
}

function KeysOf({ nick }: { nick: string }): ReactNode {
  const t = useTexts();
  const [{ data, error }] = useQuery({ query: Keys, variables: { nick } });
  if (data?.user === null && !error) return <Empty icon={SearchX} title={t.shell.noSuch.user} />;
  return <Loaded result={{ data: data?.user, error }}>{(user) => <ApiKeysCard user={user} />}</Loaded>;
}
