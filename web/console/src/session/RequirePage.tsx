import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, Outlet } from 'react-router';
import { useTexts } from '../texts';
import { Page } from '../ui/Page';
import { Empty } from '../ui/states';
import { useCan } from './useCan';

/** Guards its children, or the routes below it. It closes at once if the right is taken away meanwhile. */
export function RequirePage({ page, children }: { page: string; children?: ReactNode }): ReactNode {
  const t = useTexts();
  const can = useCan();
  if (can(page)) return children ?? <Outlet />;
  return (
    <Page title={t.shell.noAccess}>
      <Empty icon={Lock} title={t.shell.mayNotOpen}>
        {t.shell.askForRole} <Link to={`/why?page=${encodeURIComponent(page)}`}>{t.shell.seeWhy}</Link>
      </Empty>
    </Page>
  );
}
