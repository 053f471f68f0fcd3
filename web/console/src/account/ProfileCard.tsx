import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { switchLanguage } from '../language/current';
import { useMe } from '../session/me';
import { useTexts } from '../texts';
import { Field } from '../ui/fields';
import { Form } from '../ui/Form';
import { Card } from '../ui/Page';
import { toast } from '../ui/Toasts';
import { HomepageAndLanguage } from '../users/HomepageAndLanguage';

const UpdateProfile = graphql(`
  mutation UpdateProfile($input: ProfileInput!, $currentPassword: String) {
    updateProfile(input: $input, currentPassword: $currentPassword) {
      nick
    }
  }
`);

export function ProfileCard({
  profile,
}: {
  profile: { email: string | null; homepage: string | null; langCode: string | null };
}): ReactNode {
  const t = useTexts();
  const me = useMe();
  const [email, setEmail] = useState(profile.email ?? '');
  // Reset links go to this address, so changing it is as good as changing the password.
  const needsPassword = email.trim().toLowerCase() !== (profile.email ?? '');
  return (
    <Card title={t.account.profile}>
      <Form
        submit={t.account.saveProfile}
        onSubmit={async ({ text, optional }) => {
          await mutate(UpdateProfile, {
            input: {
              email: optional('email'),
              homepage: optional('homepage'),
              langCode: optional('langCode'),
            },
            currentPassword: needsPassword ? text('currentPassword') : null,
          });
          // A language that was just saved is a later choice than the switch's.
          if (optional('langCode') !== profile.langCode) switchLanguage(undefined);
          toast(t.account.profileSaved);
        }}
      >
        <Field
          name="email"
          label={t.common.email}
          type="email"
          autoComplete="email"
          value={email}
          onChange={(event) => setEmail(event.target.value)}
        />
        {needsPassword && (
          <Field
            name="currentPassword"
            label={t.account.currentPassword}
            hint={t.account.neededForEmail}
            type="password"
            autoComplete="current-password"
            required
          />
        )}
        <HomepageAndLanguage saved={profile} permissions={me.permissions} />
      </Form>
    </Card>
  );
}
