import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { PAGE, ROLE } from '../pickers/kinds';
import { LanguagePicker } from '../pickers/LanguagePicker';
import { RecordPicker } from '../pickers/RecordPicker';
import { useTexts } from '../texts';
import { SavedCheckbox } from '../ui/fields';
import { Form, type Values } from '../ui/Form';
import { Card, Page } from '../ui/Page';
import { Loaded } from '../ui/states';
import { OwnAccountsCard } from './OwnAccountsCard';
import { saveSettings, type Settings, SettingsQuery } from './settings';

export function SettingsPage(): ReactNode {
  const t = useTexts();
  const [result] = useQuery({ query: SettingsQuery });
  return (
    <Page title={t.settings.title} lead={t.settings.lead}>
      <Loaded result={result}>{({ settings }) => <SettingsCards saved={settings} />}</Loaded>
    </Page>
  );
}

function SettingsCards({ saved }: { saved: Settings }): ReactNode {
  const t = useTexts();

  const saveDefaults = ({ optional, text }: Values): Promise<void> =>
    saveSettings(saved, {
      defaultRole: optional('defaultRole'),
      defaultHomepage: text('defaultHomepage'),
      defaultLangCode: text('defaultLangCode'),
    });

  return (
    <div className="columns">
      <Card title={t.settings.defaults}>
        <Form submit={t.settings.saveDefaults} onSubmit={saveDefaults}>
          <RecordPicker
            kind={ROLE}
            name="defaultRole"
            label={t.common.role}
            hint={t.settings.roleHint}
            placeholder={t.settings.noRole}
            value={saved.defaultRole}
          />
          <RecordPicker
            kind={PAGE}
            name="defaultHomepage"
            label={t.common.homepage}
            hint={t.settings.homepageHint}
            value={saved.defaultHomepage}
            required
          />
          <LanguagePicker
            name="defaultLangCode"
            label={t.common.language}
            hint={t.settings.languageHint}
            value={saved.defaultLangCode}
            required
          />
        </Form>
      </Card>
      <OwnAccountsCard saved={saved} />
      <Card title={t.settings.security}>
        <Form
          submit={t.common.save}
          onSubmit={({ checked }) =>
            saveSettings(saved, {
              requireTwoFactorForAdmins: checked('requireTwoFactorForAdmins'),
              refuseCommonPasswords: checked('refuseCommonPasswords'),
            })
          }
        >
          <SavedCheckbox
            name="requireTwoFactorForAdmins"
            label={t.settings.requireTwoFactor}
            hint={t.settings.requireTwoFactorHint}
            saved={saved.requireTwoFactorForAdmins}
          />
          <SavedCheckbox
            name="refuseCommonPasswords"
            label={t.settings.refuseCommon}
            hint={t.settings.refuseCommonHint}
            saved={saved.refuseCommonPasswords}
          />
        </Form>
      </Card>
    </div>
  );
}
