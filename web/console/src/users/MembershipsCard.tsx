import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { useAllRoles } from '../api/lists';
import { useCan } from '../session/useCan';
import { ActionButton } from '../ui/ActionButton';
import { DialogButton } from '../ui/Dialog';
import { Field } from '../ui/fields';
import { Form } from '../ui/Form';
import { RoleChip } from '../ui/links';
import { Card } from '../ui/Page';
import { Time } from '../ui/Time';
import { toast } from '../ui/Toasts';
import type { User } from './user';

const AddRole = graphql(`
  mutation AddRole($nick: String!, $role: String!, $expiresAt: DateTime) {
    addRole(nick: $nick, role: $role, expiresAt: $expiresAt) {
      nick
    }
  }
`);

const RemoveRole = graphql(`
  mutation RemoveRole($nick: String!, $role: String!) {
    removeRole(nick: $nick, role: $role) {
      nick
    }
  }
`);

export function MembershipsCard({ user, mayUpdate }: { user: User; mayUpdate: boolean }): ReactNode {
  const { nick } = user;
  const memberships = user.memberships ?? [];
  return (
    <Card
      title="Roles"
      actions={
        mayUpdate && (
          <DialogButton
            className="small"
            label={
              <>
                <Plus /> Add role
              </>
            }
            title={`Give ${nick} a role`}
          >
            {(close) => <AddRoleForm nick={nick} onClose={close} />}
          </DialogButton>
        )
      }
    >
      {memberships.length === 0 && <p className="muted">No roles yet.</p>}
      <ul className="list">
        {memberships.map(({ role, expiresAt }) => (
          <li key={role.code}>
            <RoleChip code={role.code} />
            <span className="grow">
              {role.description}
              {expiresAt && (
                <small>
                  Until <Time at={expiresAt} />
                </small>
              )}
            </span>
            {mayUpdate && (
              <ActionButton
                className="quiet icon"
                aria-label={`Remove ${role.code}`}
                action={() => mutate(RemoveRole, { nick, role: role.code })}
                done={`Removed ${role.code}.`}
              >
                <X />
              </ActionButton>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}

function AddRoleForm({ nick, onClose }: { nick: string; onClose: () => void }): ReactNode {
  const can = useCan();
  // Someone may manage users without being allowed to list roles, so the code can always be typed.
  const roles = useAllRoles(can('AdminRoles')).data;
  return (
    <Form
      submit="Add role"
      onCancel={onClose}
      onSubmit={async ({ text, optional }) => {
        const until = optional('expiresAt');
        await mutate(AddRole, {
          nick,
          role: text('role'),
          expiresAt: until && new Date(until).toISOString(),
        });
        toast('Role added.');
        onClose();
      }}
    >
      <Field
        name="role"
        label="Role"
        required
        suggestions={roles?.map(({ code, description }) => ({ value: code, label: description }))}
      />
      <Field
        name="expiresAt"
        label="Expires"
        type="datetime-local"
        hint="In your time zone. Leave it empty for a role that lasts."
      />
    </Form>
  );
}
