import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client';
import { graphql, type ResultOf } from '../api/graphql';
import { useTexts } from '../texts';
import { Field } from '../ui/fields';
import { Form } from '../ui/Form';

const Enable = graphql(`
  mutation EnableTwoFactor($password: String!) {
    enableTwoFactor(password: $password) {
      secret
      qr
    }
  }
`);

const Confirm = graphql(`
  mutation ConfirmTwoFactor($code: String!) {
    confirmTwoFactor(code: $code)
  }
`);

/** The password, then the QR code and a first code. 2FA is on only after the second step. */
export function TwoFactorSetup({ onEnabled }: { onEnabled: (recoveryCodes: string[]) => void }): ReactNode {
  const t = useTexts();
  const [setup, setSetup] = useState<ResultOf<typeof Enable>['enableTwoFactor']>();
  if (!setup) {
    return (
      <Form
        key="password"
        submit={t.account.continue}
        onSubmit={async ({ text }) =>
          setSetup((await mutate(Enable, { password: text('password') })).enableTwoFactor)
        }
      >
        <Field
          name="password"
          label={t.account.yourPassword}
          type="password"
          autoComplete="current-password"
          required
          autoFocus
        />
      </Form>
    );
  }
  return (
    <Form
      key="code"
      submit={t.account.turnOn}
      onSubmit={async ({ text }) =>
        onEnabled((await mutate(Confirm, { code: text('code').trim() })).confirmTwoFactor)
      }
    >
      <p>{t.account.scan}</p>
      <figure className="qr">
        <img src={setup.qr} alt={t.account.qr} />
        <figcaption>
          <code>{setup.secret}</code>
        </figcaption>
      </figure>
      <Field
        name="code"
        label={t.common.code}
        hint={t.account.codeHint}
        inputMode="numeric"
        autoComplete="one-time-code"
        required
        autoFocus
      />
    </Form>
  );
}
