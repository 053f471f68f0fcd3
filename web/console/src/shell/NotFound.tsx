import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Page } from '../ui/Page';
import { Empty } from '../ui/states';

export function NotFound({ what }: { what: string }): ReactNode {
  return (
    <Page title="Not found">
      <Empty icon={SearchX} title={`There is no such ${what}`}>
        It may have been deleted, or the address may be mistyped. <Link to="/">Go home</Link>
      </Empty>
    </Page>
  );
}
