import type { ReactNode } from 'react';
import { mutate } from '../api/client';
import { useMe } from '../session/me';
import { Checkbox, Field } from '../ui/fields';
import { Form, type Values } from '../ui/Form';
import { Card } from '../ui/Page';
import { Time } from '../ui/Time';
import { toast } from '../ui/Toasts';
import { UpdateUser, type User } from './user';

export function DetailsCard({ user, mayUpdate }: { user: User; mayUpdate: boolean }): ReactNode {
  const me = useMe();
  const saved = {
    email: user.email,
    homepage: user.homepage,
    langCode: user.langCode,
    agent: user.agent?.code ?? null,
    level: user.level,
    admin: user.admin,
  };

  async function save({ optional, checked }: Values): Promise<void> {
    const typed: typeof saved = {
      email: optional('email'),
      homepage: optional('homepage'),
      langCode: optional('langCode'),
      agent: optional('agent'),
      level: Number(optional('level') ?? saved.level),
      admin: me.admin ? checked('admin') : saved.admin,
    };
    // An omitted field stays as it is, so sending only the changes keeps what someone else saved meanwhile.
    const changes = Object.entries(typed).filter(
      ([name, value]) => value !== saved[name as keyof typeof saved],
    );
    await mutate(UpdateUser, { nick: user.nick, input: Object.fromEntries(changes) });
    toast('Details saved.');
  }

  return (
    <Card
      title="Details"
      lead={
        <>
          Created <Time at={user.createdAt} />
        </>
      }
    >
      <Form submit="Save details" onSubmit={save} readOnly={!mayUpdate}>
        {/* The key puts the server's values into the fields whenever they change. */}
        <div className="stack" key={JSON.stringify(saved)}>
          <Field name="email" label="Email" type="email" defaultValue={saved.email ?? ''} />
          <div className="pair">
            <Field
              name="homepage"
              label="Homepage"
              defaultValue={saved.homepage ?? ''}
              suggestions={user.permissions?.map(({ page }) => ({ value: page.name, label: page.title }))}
            />
            <Field name="langCode" label="Language" defaultValue={saved.langCode ?? ''} />
            <Field name="agent" label="Agent" hint="The agent's code." defaultValue={saved.agent ?? ''} />
            <Field
              name="level"
              label="Level"
              hint="From 0 to 99."
              type="number"
              min={0}
              max={99}
              required
              disabled={saved.admin}
              defaultValue={saved.level}
            />
          </div>
          {me.admin && (
            <Checkbox
              name="admin"
              label="Administrator"
              hint="May do everything, whatever their roles."
              defaultChecked={saved.admin}
            />
          )}
        </div>
      </Form>
    </Card>
  );
}
