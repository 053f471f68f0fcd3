import type { ReactNode } from 'react';
import { useMe } from '../session/me';
import { useTexts } from '../texts';
import { Card, Page } from '../ui/Page';
import { RightsTable } from '../users/RightsTable';
import { FirstSteps } from './FirstSteps';

export function HomePage(): ReactNode {
  const t = useTexts();
  const me = useMe();
  return (
    <Page title={t.shell.welcome(me.name ?? me.nick)} lead={me.admin && t.shell.youAreAdmin}>
      {me.admin && <FirstSteps />}
      <Card title={t.shell.yourRights} lead={t.shell.yourRightsLead}>
        <RightsTable nick={me.nick} rights={me.permissions ?? []} />
      </Card>
    </Page>
  );
}
