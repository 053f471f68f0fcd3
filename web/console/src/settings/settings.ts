import { mutate } from '../api/client';
import { graphql, type ResultOf } from '../api/graphql';
import { texts } from '../texts';
import { changes } from '../ui/changes';
import { toast } from '../ui/Toasts';

export const SettingsQuery = graphql(`
  query Settings {
    settings {
      defaultRole
      defaultHomepage
      defaultLangCode
      requireTwoFactorForAdmins
      refuseCommonPasswords
      allowSignUp
      signUpDomains
      signUpObstacle
      allowAccountDeletion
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

export type Settings = ResultOf<typeof SettingsQuery>['settings'];
type Typed = Partial<Omit<Settings, 'signUpObstacle'>>;

export async function saveSettings(saved: Settings, typed: Typed): Promise<void> {
  await mutate(Update, { input: changes<Typed>(saved, typed) });
  toast(texts().settings.saved);
}
