import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, Outlet } from 'react-router';
import { Page } from '../ui/Page';
import { Empty } from '../ui/states';
import { useCan } from './useCan';

/** Guards its children, or the routes below it. It closes at once if the right is taken away meanwhile. */
export function RequirePage({ page, children }: { page: string; children?: ReactNode }): ReactNode {
  const can = useCan();
  if (can(page)) return children ?? <Outlet />;
  return (
    <Page title="No access">
      <Empty icon={Lock} title="You may not open this page">
        An administrator can give you a role that grants it.{' '}
        <Link to={`/why?page=${encodeURIComponent(page)}`}>See why</Link>
      </Empty>
    </Page>
  );
}
