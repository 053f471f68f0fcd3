import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '../api/graphql';
import { RoleChip } from '../ui/links';
import { Card } from '../ui/Page';
import { Loaded } from '../ui/states';
import { Table } from '../ui/Table';
import { PERMISSION_LABELS, PERMISSIONS } from '../ui/words';

const Explain = graphql(`
  query Explain($user: String!, $page: String!, $owner: OwnerInput) {
    ACCESS: explain(user: $user, page: $page, owner: $owner, permission: ACCESS) {
      ...Why
    }
    UPDATE: explain(user: $user, page: $page, owner: $owner, permission: UPDATE) {
      ...Why
    }
    DELETE: explain(user: $user, page: $page, owner: $owner, permission: DELETE) {
      ...Why
    }
    EXPORT: explain(user: $user, page: $page, owner: $owner, permission: EXPORT) {
      ...Why
    }
    IMPORT: explain(user: $user, page: $page, owner: $owner, permission: IMPORT) {
      ...Why
    }
    ONLY_OWNER_DATA: explain(user: $user, page: $page, permission: ONLY_OWNER_DATA) {
      ...Why
    }
  }
  fragment Why on Decision {
    allowed
    message
    roles
  }
`);

interface Props {
  user: string;
  page: string;
  owner: { nick: string | null; agent: string | null } | null;
}

const RIGHT = {
  yes: <span className="badge good">Allowed</span>,
  no: <span className="badge bad">Denied</span>,
};
const RESTRICTION = {
  yes: <span className="badge warn">Restricted</span>,
  no: <span className="badge">No</span>,
};

export function Decisions({ user, page, owner }: Props): ReactNode {
  const [result] = useQuery({ query: Explain, variables: { user, page, owner } });
  return (
    <Card title={`${user} on ${page}`}>
      <Loaded result={result}>
        {(decisions) => (
          <Table
            label="Decisions"
            className="folding"
            columns={['Permission', 'Answer', 'Reason', 'Decided by']}
          >
            {PERMISSIONS.map((permission) => {
              const { allowed, message, roles } = decisions[permission];
              const answers = permission === 'ONLY_OWNER_DATA' ? RESTRICTION : RIGHT;
              return (
                <tr key={permission}>
                  <th scope="row">{PERMISSION_LABELS[permission]}</th>
                  <td>{allowed ? answers.yes : answers.no}</td>
                  <td className="prose">{message}</td>
                  <td>
                    <span className="chips">
                      {roles.map((code) => (
                        <RoleChip key={code} code={code} />
                      ))}
                    </span>
                  </td>
                </tr>
              );
            })}
          </Table>
        )}
      </Loaded>
    </Card>
  );
}
