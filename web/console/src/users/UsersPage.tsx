import { Download, Plus, Upload, UserSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useQuery } from 'urql';
import { queryOnce } from '../api/client';
import { graphql } from '../api/graphql';
import { AGENT, COMPANY, ROLE } from '../pickers/kinds';
import { asCompanyId, RecordPicker } from '../pickers/RecordPicker';
import { useCan } from '../session/useCan';
import { useTexts } from '../texts';
import { ActionButton } from '../ui/ActionButton';
import { Avatar } from '../ui/Avatar';
import { DialogButton } from '../ui/Dialog';
import { download } from '../ui/download';
import { RoleChip, userPath } from '../ui/links';
import { Page } from '../ui/Page';
import { Pager, usePaging } from '../ui/Pager';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/Table';
import { Time } from '../ui/Time';
import { useFilters } from '../ui/useFilters';
import { ImportUsers } from './ImportUsers';
import { NewUserForm } from './NewUserForm';
import { UserBadges, UserStatus } from './UserBadges';

const Users = graphql(
  `
    query Users($filter: UserFilter, $first: Int, $after: String) {
      users(filter: $filter, first: $first, after: $after) {
        nodes {
          nick
          name
          email
          lastActivity
          roles {
            code
          }
          ...UserStatus
        }
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  `,
  [UserStatus],
);

const Export = graphql(`
  query ExportUsers($filter: UserFilter) {
    exportUsers(filter: $filter)
  }
`);

const STATUS_FILTERS = new Map([
  ['active', { enabled: true }],
  ['disabled', { enabled: false }],
  ['admin', { admin: true }],
  ['no-2fa', { twoFactorEnabled: false }],
]);

export function UsersPage(): ReactNode {
  const t = useTexts();
  const can = useCan();
  const { get, bind, pick } = useFilters();
  const filter = {
    search: get('search'),
    role: get('role'),
    companyId: asCompanyId(get('company')),
    agent: get('agent'),
    ...STATUS_FILTERS.get(get('status') ?? ''),
  };
  const paging = usePaging(25, filter);
  const [result] = useQuery({ query: Users, variables: { filter, ...paging.variables } });

  async function exportShown(): Promise<void> {
    download('users.csv', 'text/csv', (await queryOnce(Export, { filter })).exportUsers);
  }

  return (
    <Page
      title={t.users.title}
      lead={can('AdminUsers', 'ONLY_OWNER_DATA') ? t.users.restrictedLead : t.users.lead}
      actions={
        <>
          {can('AdminUsers', 'EXPORT') && (
            <ActionButton action={exportShown}>
              <Download /> {t.common.export}
            </ActionButton>
          )}
          {can('AdminUsers', 'IMPORT') && (
            <DialogButton
              wide
              label={
                <>
                  <Upload /> {t.common.import}
                </>
              }
              title={t.userImport.title}
            >
              {(close) => <ImportUsers onClose={close} />}
            </DialogButton>
          )}
          {can('AdminUsers', 'UPDATE') && (
            <DialogButton
              className="primary"
              label={
                <>
                  <Plus /> {t.users.new}
                </>
              }
              title={t.users.new}
            >
              {(close) => <NewUserForm onCancel={close} />}
            </DialogButton>
          )}
        </>
      }
    >
      <div className="card" aria-busy={result.fetching}>
        <div className="toolbar" role="search">
          <input
            type="search"
            aria-label={t.users.search}
            placeholder={t.users.searchHint}
            {...bind('search')}
          />
          <RecordPicker
            kind={ROLE}
            strict
            bare
            label={t.common.role}
            placeholder={t.common.role}
            {...pick('role')}
          />
          <RecordPicker
            kind={COMPANY}
            strict
            bare
            label={t.common.company}
            placeholder={t.common.company}
            {...pick('company')}
          />
          <RecordPicker
            kind={AGENT}
            strict
            bare
            label={t.common.agent}
            placeholder={t.common.agent}
            {...pick('agent')}
          />
          <select aria-label={t.users.status} {...bind('status')}>
            <option value="">{t.users.anyStatus}</option>
            <option value="active">{t.users.active}</option>
            <option value="disabled">{t.users.disabled}</option>
            <option value="admin">{t.users.admins}</option>
            <option value="no-2fa">{t.users.without2fa}</option>
          </select>
          <span className="total" aria-live="polite">
            {result.data && t.users.count(result.data.users.totalCount)}
          </span>
        </div>
        <Loaded result={result}>
          {({ users }) => (
            <>
              {users.nodes.length === 0 ? (
                <Empty icon={UserSearch} title={t.users.noMatch}>
                  {t.users.noMatchHelp}
                </Empty>
              ) : (
                <Table
                  label={t.users.title}
                  className="folding"
                  columns={[t.common.user, t.roles.title, t.users.status, t.common.lastActive]}
                >
                  {users.nodes.map((user) => (
                    <tr key={user.nick}>
                      <th scope="row">
                        <div className="person">
                          <Avatar user={user} />
                          <span>
                            <Link to={userPath(user.nick)}>{user.nick}</Link>{' '}
                            {user.name && <bdi>{user.name}</bdi>} <small>{user.email}</small>
                          </span>
                        </div>
                      </th>
                      <td>
                        <span className="chips">
                          {user.roles?.map(({ code }) => (
                            <RoleChip key={code} code={code} />
                          ))}
                        </span>
                      </td>
                      <td>
                        <UserBadges user={user} />
                      </td>
                      <td className="wide-only">
                        <Time at={user.lastActivity} />
                      </td>
                    </tr>
                  ))}
                </Table>
              )}
              <Pager paging={paging} list={users} />
            </>
          )}
        </Loaded>
      </div>
    </Page>
  );
}
