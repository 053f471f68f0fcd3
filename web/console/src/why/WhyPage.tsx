import { CircleHelp } from 'lucide-react';
import type { ReactNode } from 'react';
import { AGENT, PAGE } from '../pickers/kinds';
import { RecordPicker } from '../pickers/RecordPicker';
import { UserPicker } from '../pickers/UserPicker';
import { useMe } from '../session/me';
import { useCan } from '../session/useCan';
import { useTexts } from '../texts';
import { Page } from '../ui/Page';
import { Empty } from '../ui/states';
import { useFilters } from '../ui/useFilters';
import { Decisions } from './Decisions';
import { WhoCan } from './WhoCan';

export function WhyPage(): ReactNode {
  const t = useTexts();
  const me = useMe();
  const can = useCan();
  const { get, pick } = useFilters();

  // Everyone may ask about themselves.
  const mayAskAboutOthers = can('AdminChecks');
  const user = (mayAskAboutOthers ? get('user') : null) ?? me.nick;
  const page = get('page');
  const owner = { nick: get('owner'), agent: get('agent') };
  return (
    <Page title={t.why.title} lead={t.why.lead}>
      <div className="card fields" role="search">
        {mayAskAboutOthers && <UserPicker label={t.common.user} placeholder={me.nick} {...pick('user')} />}
        <RecordPicker
          kind={PAGE}
          strict
          label={t.common.page}
          known={me.permissions?.map(({ page }) => page)}
          {...pick('page')}
        />
        <UserPicker label={t.why.owner} placeholder={t.why.optional} {...pick('owner')} />
        <RecordPicker kind={AGENT} label={t.why.agent} placeholder={t.why.optional} {...pick('agent')} />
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
