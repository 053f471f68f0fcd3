import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { Field } from '../ui/fields';
import { Form } from '../ui/Form';
import { Card } from '../ui/Page';
import { toast } from '../ui/Toasts';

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
  profile: { email: string | null; langCode: string | null };
}): ReactNode {
  const [email, setEmail] = useState(profile.email ?? '');
  // Reset links go to this address, so changing it is as good as changing the password.
  const needsPassword = email.trim().toLowerCase() !== (profile.email ?? '');
  return (
    <Card title="Profile">
      <Form
        submit="Save profile"
        onSubmit={async ({ text, optional }) => {
          await mutate(UpdateProfile, {
            input: { email: optional('email'), langCode: optional('langCode') },
            currentPassword: needsPassword ? text('currentPassword') : null,
          });
          toast('Profile saved.');
        }}
      >
        <Field
          name="email"
          label="Email"
          type="email"
          autoComplete="email"
          value={email}
          onChange={(event) => setEmail(event.target.value)}
        />
        {needsPassword && (
          <Field
            name="currentPassword"
            label="Current password"
            hint="Needed to change your email."
            type="password"
            autoComplete="current-password"
            required
          />
        )}
        <Field
          name="langCode"
          label="Language"
          hint="Such as en-GB or es_ES."
          defaultValue={profile.langCode ?? ''}
        />
      </Form>
    </Card>
  );
}
