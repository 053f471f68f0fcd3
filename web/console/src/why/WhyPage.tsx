import { CircleHelp } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAllPages } from '../api/lists';
import { useMe } from '../session/me';
import { useCan } from '../session/useCan';
import { useTexts } from '../texts';
import { Field } from '../ui/fields';
import { Page } from '../ui/Page';
import { Empty } from '../ui/states';
import { useFilters } from '../ui/useFilters';
import { Decisions } from './Decisions';
import { WhoCan } from './WhoCan';

export function WhyPage(): ReactNode {
  const t = useTexts();
  const me = useMe();
  const can = useCan();
  const { get, bind } = useFilters();
  const pages = useAllPages(can('AdminRoles')).data ?? me.permissions?.map(({ page }) => page);
  // Everyone may ask about themselves.
  const mayAskAboutOthers = can('AdminChecks');
  const user = (mayAskAboutOthers ? get('user') : null) ?? me.nick;
  const page = get('page');
  const owner = { nick: get('owner'), agent: get('agent') };
  return (
    <Page title={t.why.title} lead={t.why.lead}>
      <div className="card fields" role="search">
        {mayAskAboutOthers && (
          <Field name="user" label={t.common.user} placeholder={me.nick} {...bind('user')} />
        )}
        <Field
          name="page"
          label={t.common.page}
          suggestions={pages?.map(({ name, title }) => ({ value: name, label: title }))}
          {...bind('page')}
        />
        <Field name="owner" label={t.why.owner} placeholder={t.why.optional} {...bind('owner')} />
        <Field name="agent" label={t.why.agent} placeholder={t.why.optional} {...bind('agent')} />
      </div>
      {page ? (
        <>
          <Decisions user={user} page={page} owner={(owner.nick ?? owner.agent) ? owner : null} />
          {mayAskAboutOthers && <WhoCan page={page} />}
        </>
      ) : (
        <Empty icon={CircleHelp} title={t.why.choosePage}>
          {t.why.choosePageHelp}
        </Empty>
      )}
    </Page>
  );
}
