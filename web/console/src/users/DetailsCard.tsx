import type { ReactNode } from 'react';
import { mutate } from '../api/client';
import { time } from '../language/format';
import { useMe } from '../session/me';
import { useTexts } from '../texts';
import { Checkbox, Field } from '../ui/fields';
import { Form, type Values } from '../ui/Form';
import { Card } from '../ui/Page';

import { toast } from '../ui/Toasts';
import { UpdateUser, type User } from './user';

export function DetailsCard({ user, mayUpdate }: { user: User; mayUpdate: boolean }): ReactNode {
  const t = useTexts();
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
    toast(t.users.detailsSaved);
  }

  return (
    <Card title={t.users.details} lead={user.createdAt && t.users.createdAt(time(user.createdAt))}>
      <Form submit={t.users.saveDetails} onSubmit={save} readOnly={!mayUpdate}>
        {/* The key puts the server's values into the fields whenever they change. */}
        <div className="stack" key={JSON.stringify(saved)}>
          <Field name="email" label={t.common.email} type="email" defaultValue={saved.email ?? ''} />
          <div className="pair">
            <Field
              name="homepage"
              label={t.common.homepage}
              defaultValue={saved.homepage ?? ''}
              suggestions={user.permissions?.map(({ page }) => ({ value: page.name, label: page.title }))}
            />
            <Field name="langCode" label={t.common.language} defaultValue={saved.langCode ?? ''} />
            <Field name="agent" label={t.common.agent} defaultValue={saved.agent ?? ''} />
            <Field
              name="level"
              label={t.users.level}
              hint={t.users.levelHint}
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
              label={t.users.admin}
              hint={t.users.adminHint}
              defaultChecked={saved.admin}
            />
          )}
        </div>
      </Form>
    </Card>
  );
}
