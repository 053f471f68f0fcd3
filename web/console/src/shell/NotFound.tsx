import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { type Texts, useTexts } from '../texts';
import { Page } from '../ui/Page';
import { Empty } from '../ui/states';

export function NotFound({ what }: { what: keyof Texts['shell']['noSuch'] }): ReactNode {
  const t = useTexts();
  return (
    <Page title={t.shell.notFound}>
      <Empty icon={SearchX} title={t.shell.noSuch[what]}>
        {t.shell.notFoundHelp} <Link to="/">{t.shell.goHome}</Link>
      </Empty>
    </Page>
  );
}
