import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { time } from '../language/format';
import { ROLE } from '../pickers/kinds';
import { RecordPicker } from '../pickers/RecordPicker';
import { useTexts } from '../texts';
import { ActionButton } from '../ui/ActionButton';
import { DialogButton } from '../ui/Dialog';
import { Field } from '../ui/fields';
import { Form } from '../ui/Form';
import { RoleChip } from '../ui/links';
import { Card } from '../ui/Page';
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
  const t = useTexts();
  const { nick } = user;
  const memberships = user.memberships ?? [];
  return (
    <Card
      title={t.roles.title}
      actions={
        mayUpdate && (
          <DialogButton
            className="small"
            label={
              <>
                <Plus /> {t.users.addRole}
              </>
            }
            title={t.users.addRoleTitle(nick)}
          >
            {(close) => <AddRoleForm nick={nick} onClose={close} />}
          </DialogButton>
        )
      }
    >
      {memberships.length === 0 && <p className="muted">{t.users.noRoles}</p>}
      <ul className="list">
        {memberships.map(({ role, expiresAt }) => (
          <li key={role.code}>
            <RoleChip code={role.code} />
            <span className="grow">
              {role.description}
              {expiresAt && <small>{t.users.until(time(expiresAt))}</small>}
            </span>
            {mayUpdate && (
              <ActionButton
                className="quiet icon"
                aria-label={t.users.removeRole(role.code)}
                action={() => mutate(RemoveRole, { nick, role: role.code })}
                done={t.users.roleRemoved(role.code)}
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
  const t = useTexts();
  return (
    <Form
      submit={t.users.addRole}
      onCancel={onClose}
      onSubmit={async ({ text, instant }) => {
        await mutate(AddRole, { nick, role: text('role'), expiresAt: instant('expiresAt') });
        toast(t.users.roleAdded);
        onClose();
      }}
    >
      <RecordPicker kind={ROLE} name="role" label={t.common.role} required />
      <Field name="expiresAt" label={t.common.expires} type="datetime-local" hint={t.users.expiresHint} />
    </Form>
  );
}
