import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { mutate } from '../api/client';
import { graphql, type ResultOf } from '../api/graphql';
import { PAGE, ROLE } from '../pickers/kinds';
import { LanguagePicker } from '../pickers/LanguagePicker';
import { RecordPicker } from '../pickers/RecordPicker';
import { useTexts } from '../texts';
import { changes } from '../ui/changes';
import { SavedCheckbox } from '../ui/fields';
import { Form, type Values } from '../ui/Form';
import { Card, Page } from '../ui/Page';
import { Loaded } from '../ui/states';
import { toast } from '../ui/Toasts';

const Settings = graphql(`
  query Settings {
    settings {
      defaultRole
      defaultHomepage
      defaultLangCode
      requireTwoFactorForAdmins
    }
  }
`);

const Update = graphql(`
  mutation UpdateSettings($input: SettingsInput!) {
    updateSettings(input: $input) {
      defaultRole
    }
  }
`);

export function SettingsPage(): ReactNode {
  const t = useTexts();
  const [result] = useQuery({ query: Settings });
  return (
    <Page title={t.settings.title} lead={t.settings.lead}>
      <Loaded result={result}>{({ settings }) => <SettingsCards saved={settings} />}</Loaded>
    </Page>
  );
}

function SettingsCards({ saved }: { saved: ResultOf<typeof Settings>['settings'] }): ReactNode {
  const t = useTexts();

  async function save(typed: Partial<typeof saved>): Promise<void> {
    await mutate(Update, { input: changes<typeof typed>(saved, typed) });
    toast(t.settings.saved);
  }

  const saveDefaults = ({ optional, text }: Values): Promise<void> =>
    save({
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
      <Card title={t.settings.security}>
        <Form
          submit={t.common.save}
          onSubmit={({ checked }) =>
            save({ requireTwoFactorForAdmins: checked('requireTwoFactorForAdmins') })
          }
        >
          <SavedCheckbox
            name="requireTwoFactorForAdmins"
            label={t.settings.requireTwoFactor}
            hint={t.settings.requireTwoFactorHint}
            saved={saved.requireTwoFactorForAdmins}
          />
        </Form>
      </Card>
    </div>
  );
}
