import { KeyRound, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { useQuery } from 'urql';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { useCan } from '../session/useCan';
import { DialogButton } from '../ui/Dialog';
import { Field } from '../ui/fields';
import { Form, type Values } from '../ui/Form';
import { rolePath } from '../ui/links';
import { Page } from '../ui/Page';
import { Pager, usePaging } from '../ui/Pager';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/Table';
import { RoleFields, roleInput } from './RoleFields';

const Roles = graphql(`
  query Roles($first: Int, $after: String) {
    roles(first: $first, after: $after) {
      nodes {
        code
        description
        requireTwoFactor
        members(first: 1) {
          totalCount
        }
      }
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const CreateRole = graphql(`
  mutation CreateRole($input: CreateRoleInput!) {
    createRole(input: $input) {
      code
    }
  }
`);

export function RolesPage(): ReactNode {
  const can = useCan();
  const navigate = useNavigate();
  const paging = usePaging(25);
  const [result] = useQuery({ query: Roles, variables: paging.variables });

  async function create(values: Values): Promise<void> {
    const { createRole } = await mutate(CreateRole, {
      input: { code: values.optional('code'), ...roleInput(values) },
    });
    await navigate(rolePath(createRole.code));
  }

  return (
    <Page
      title="Roles"
      lead="A role grants pages. A user may do whatever any of their roles allows."
      actions={
        can('AdminRoles', 'UPDATE') && (
          <DialogButton
            className="primary"
            label={
              <>
                <Plus /> New role
              </>
            }
            title="New role"
          >
            {(close) => (
              <Form submit="Create role" onSubmit={create} onCancel={close}>
                <Field
                  name="code"
                  label="Code"
                  hint="Such as sales. Left empty, it is the next free number."
                />
                <RoleFields />
              </Form>
            )}
          </DialogButton>
        )
      }
    >
      <div className="card" aria-busy={result.fetching}>
        <Loaded result={result}>
          {({ roles }) => (
            <>
              {roles.nodes.length === 0 ? (
                <Empty icon={KeyRound} title="No roles yet">
                  Create one, then tick the pages that it grants.
                </Empty>
              ) : (
                <Table label="Roles" columns={['Role', 'Description', 'Members', 'Two-factor']}>
                  {roles.nodes.map((role) => (
                    <tr key={role.code}>
                      <th scope="row">
                        <Link to={rolePath(role.code)}>{role.code}</Link>
                      </th>
                      <td>{role.description}</td>
                      <td>{role.members?.totalCount}</td>
                      <td>
                        {role.requireTwoFactor ? (
                          <span className="badge good">Required</span>
                        ) : (
                          <span className="muted">Optional</span>
                        )}
                      </td>
                    </tr>
                  ))}
                </Table>
              )}
              <Pager paging={paging} list={roles} />
            </>
          )}
        </Loaded>
      </div>
    </Page>
  );
}
