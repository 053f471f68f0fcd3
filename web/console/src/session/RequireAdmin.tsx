import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Outlet } from 'react-router';
import { useTexts } from '../texts';
import { Page } from '../ui/Page';
import { Empty } from '../ui/states';
import { useMe } from './me';

/** Guards the routes below it, which no role can grant. */
export function RequireAdmin(): ReactNode {
  const t = useTexts();
  if (useMe().admin) return <Outlet />;
  return (
    <Page title={t.shell.noAccess}>
      <Empty icon={Lock} title={t.shell.adminsOnly} />
    </Page>
  );
}
