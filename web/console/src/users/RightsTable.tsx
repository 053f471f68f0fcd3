import { Check, Lock, Minus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { type PageRights, useMe } from '../session/me';
import { allows, useCan } from '../session/useCan';
import { Empty } from '../ui/states';
import { Table } from '../ui/Table';
import { PERMISSION_LABELS, PERMISSIONS } from '../ui/words';

/** What all of a user's roles add up to. */
export function RightsTable({ nick, rights }: { nick: string; rights: PageRights[] }): ReactNode {
  const me = useMe();
  const can = useCan();
  if (rights.length === 0)
    return (
      <Empty icon={Lock} title="No pages">
        Pages are granted through roles.
      </Empty>
    );
  return (
    <Table label="Rights" className="flags" columns={['Page', ...Object.values(PERMISSION_LABELS), '']}>
      {rights.map((each) => (
        <tr key={each.page.name}>
          <th scope="row">
            {each.page.title} {each.page.name !== each.page.title && <small>{each.page.name}</small>}
          </th>
          {PERMISSIONS.map((permission) => (
            <td key={permission}>
              {allows(each, permission) ? (
                <Check className="yes" role="img" aria-label="Yes" />
              ) : (
                <Minus className="no" role="img" aria-label="No" />
              )}
            </td>
          ))}
          <td>
            {(nick === me.nick || can('AdminChecks')) && (
              <Link to={`/why?${new URLSearchParams({ user: nick, page: each.page.name }).toString()}`}>
                Why?
              </Link>
            )}
          </td>
        </tr>
      ))}
    </Table>
  );
}
