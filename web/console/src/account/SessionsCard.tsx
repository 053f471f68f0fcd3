import { MonitorOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { mutate } from '../api/client';
import { graphql, type ResultOf } from '../api/graphql';
import { ActionButton } from '../ui/ActionButton';
import { Card } from '../ui/Page';
import { Empty } from '../ui/states';
import { Table } from '../ui/Table';
import { Time } from '../ui/Time';

export const SessionRow = graphql(`
  fragment SessionRow on Session {
    id
    current
    createdAt
    lastActivity
    ip
    browser
  }
`);

const Revoke = graphql(`
  mutation RevokeSession($id: ID!) {
    revokeSession(id: $id)
  }
`);

// The order matters: Edge also calls itself Chrome, Chrome Safari, and Android Linux.
const BROWSERS = { 'Edg/': 'Edge', 'Firefox/': 'Firefox', 'Chrome/': 'Chrome', 'Safari/': 'Safari' };
const SYSTEMS = {
  Android: 'Android',
  'like Mac': 'iOS',
  Windows: 'Windows',
  'Mac OS': 'macOS',
  Linux: 'Linux',
};

function deviceName(userAgent: string | null): string {
  const find = (names: Record<string, string>): string | undefined =>
    Object.entries(names).find(([mark]) => userAgent?.includes(mark))?.[1];
  const [browser, system] = [find(BROWSERS), find(SYSTEMS)];
  return browser && system ? `${browser} on ${system}` : userAgent || 'Unknown device';
}

interface Props {
  sessions: ResultOf<typeof SessionRow>[];
  mayRevoke: boolean;
  actions?: ReactNode;
}

export function SessionsCard({ sessions, mayRevoke, actions }: Props): ReactNode {
  return (
    <Card title="Sessions" lead="A revoked session is signed out at once." actions={actions}>
      {sessions.length === 0 ? (
        <Empty icon={MonitorOff} title="Not signed in anywhere" />
      ) : (
        <Table label="Open sessions" columns={['Device', 'Address', 'Signed in', 'Last active', '']}>
          {sessions.map((session) => (
            <tr key={session.id}>
              <th scope="row" title={session.browser ?? undefined}>
                {deviceName(session.browser)}
              </th>
              <td>{session.ip}</td>
              <td>
                <Time at={session.createdAt} />
              </td>
              <td>
                <Time at={session.lastActivity} />
              </td>
              <td className="end">
                {session.current && <span className="badge good">This device</span>}
                {!session.current && mayRevoke && (
                  <ActionButton
                    className="small"
                    action={() => mutate(Revoke, { id: session.id })}
                    done="Session revoked."
                  >
                    Revoke
                  </ActionButton>
                )}
              </td>
            </tr>
          ))}
        </Table>
      )}
    </Card>
  );
}
