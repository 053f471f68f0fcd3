import type { ReactNode } from 'react';
import { useMe } from '../session/me';
import { Card, Page } from '../ui/Page';
import { RightsTable } from '../users/RightsTable';

export function HomePage(): ReactNode {
  const me = useMe();
  return (
    <Page
      title={`Welcome, ${me.nick}`}
      lead={me.admin && 'You are an administrator, so every page is open to you.'}
    >
      <Card title="What you may do" lead="This table and the menu follow your roles as they change.">
        <RightsTable nick={me.nick} rights={me.permissions ?? []} />
      </Card>
    </Page>
  );
}
