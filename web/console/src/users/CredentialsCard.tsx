import { type ReactNode, useState } from 'react';
import { PASSWORD_RULE } from '../account/NewPasswordFields';
import { mutate } from '../api/client';
import { graphql, type ResultOf } from '../api/graphql';
import { ROOT } from '../root';
import { ActionButton } from '../ui/ActionButton';
import { ConfirmButton } from '../ui/ConfirmButton';
import { Dialog, DialogButton } from '../ui/Dialog';
import { Checkbox, Field } from '../ui/fields';
import { Form } from '../ui/Form';
import { Card } from '../ui/Page';
import { Time } from '../ui/Time';
import { toast } from '../ui/Toasts';
import type { User } from './user';

const SetPassword = graphql(`
  mutation SetPassword($nick: String!, $newPassword: String!, $mustChange: Boolean!) {
    setPassword(nick: $nick, newPassword: $newPassword, mustChange: $mustChange)
  }
`);

const CreateLink = graphql(`
  mutation CreateResetLink($nick: String!) {
    createPasswordResetLink(nick: $nick) {
      token
      url
      expiresAt
    }
  }
`);

const ResetTwoFactor = graphql(`
  mutation ResetTwoFactor($nick: String!) {
    resetTwoFactor(nick: $nick) {
      nick
    }
  }
`);
const Unlock = graphql(`
  mutation UnlockUser($nick: String!) {
    unlockUser(nick: $nick) {
      nick
    }
  }
`);

/** The ways to help someone else who cannot sign in. */
export function CredentialsCard({ user }: { user: User }): ReactNode {
  const { nick } = user;
  const [link, setLink] = useState<ResultOf<typeof CreateLink>['createPasswordResetLink']>();
  const linkName = user.hasPassword ? 'Reset link' : 'Invitation link';
  return (
    <Card title="Sign-in help" lead="For a forgotten password, a lost phone or too many wrong attempts.">
      <div className="row">
        <ActionButton
          action={async () => setLink((await mutate(CreateLink, { nick })).createPasswordResetLink)}
        >
          {linkName}
        </ActionButton>
        <DialogButton label="Set password" title={`Set a password for ${nick}`}>
          {(close) => (
            <Form
              submit="Set password"
              onCancel={close}
              onSubmit={async ({ text, checked }) => {
                await mutate(SetPassword, {
                  nick,
                  newPassword: text('newPassword'),
                  mustChange: checked('mustChange'),
                });
                toast('Password set.');
                close();
              }}
            >
              <Field
                name="newPassword"
                label="New password"
                type="password"
                autoComplete="new-password"
                hint={PASSWORD_RULE}
                required
              />
              <Checkbox name="mustChange" label="They must change it when they sign in" defaultChecked />
            </Form>
          )}
        </DialogButton>
        <ActionButton action={() => mutate(Unlock, { nick })} done={`Unlocked ${nick}.`}>
          Unlock
        </ActionButton>
        {user.twoFactorEnabled && (
          <ConfirmButton
            label="Reset 2FA"
            question={`Reset 2FA for ${nick}?`}
            action={() => mutate(ResetTwoFactor, { nick })}
            done="Two-factor authentication was reset."
          >
            Their authenticator app and recovery codes stop working. Make sure that it is really them asking.
          </ConfirmButton>
        )}
      </div>
      {link && (
        <Dialog title={`${linkName} for ${nick}`} onClose={() => setLink(undefined)}>
          <div className="stack">
            <p>
              Whoever has this link can set the password, once, until <Time at={link.expiresAt} />.
            </p>
            <Field
              name="link"
              label="Link"
              readOnly
              value={link.url ?? `${ROOT.href}reset-password#${link.token}`}
              onFocus={(event) => event.target.select()}
            />
          </div>
        </Dialog>
      )}
    </Card>
  );
}
