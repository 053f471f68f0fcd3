import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { useTexts } from '../texts';
import { Dialog, DialogButton } from '../ui/Dialog';
import { Field } from '../ui/fields';
import { Form } from '../ui/Form';
import { Card } from '../ui/Page';
import { toast } from '../ui/Toasts';
import { RecoveryCodes } from './RecoveryCodes';
import { TwoFactorSetup } from './TwoFactorSetup';

const Regenerate = graphql(`
  mutation RegenerateRecoveryCodes($password: String!) {
    regenerateRecoveryCodes(password: $password)
  }
`);

const Disable = graphql(`
  mutation DisableTwoFactor($password: String!, $code: String!) {
    disableTwoFactor(password: $password, code: $code)
  }
`);

export function TwoFactorCard({ enabled, required }: { enabled: boolean; required: boolean }): ReactNode {
  const t = useTexts();
  const [codes, setCodes] = useState<string[]>();
  const passwordField = (
    <Field
      name="password"
      label={t.account.yourPassword}
      type="password"
      autoComplete="current-password"
      required
    />
  );
  return (
    <Card
      title={t.account.twoFactor}
      lead={required ? t.account.twoFactorRequired : t.account.twoFactorLead}
      actions={
        <span className={enabled ? 'badge good' : 'badge'}>{enabled ? t.account.on : t.account.off}</span>
      }
    >
      <div className="row">
        {!enabled && (
          <DialogButton label={t.account.setUp} title={t.account.setUpTitle}>
            {() => <TwoFactorSetup onEnabled={setCodes} />}
          </DialogButton>
        )}
        {enabled && (
          <DialogButton label={t.account.newCodes} title={t.account.replaceCodesTitle}>
            {(close) => (
              <Form
                submit={t.account.replace}
                onCancel={close}
                onSubmit={async ({ text }) => {
                  setCodes(
                    (await mutate(Regenerate, { password: text('password') })).regenerateRecoveryCodes,
                  );
                  close();
                }}
              >
                <p>{t.account.oldCodesEnd}</p>
                {passwordField}
              </Form>
            )}
          </DialogButton>
        )}
        {enabled && !required && (
          <DialogButton className="danger" label={t.account.turnOff} title={t.account.turnOffTitle}>
            {(close) => (
              <Form
                danger
                submit={t.account.turnOff}
                onCancel={close}
                onSubmit={async ({ text }) => {
                  await mutate(Disable, { password: text('password'), code: text('code').trim() });
                  toast(t.account.turnedOff);
                }}
              >
                {passwordField}
                <Field name="code" label={t.common.code} autoComplete="one-time-code" required />
              </Form>
            )}
          </DialogButton>
        )}
      </div>
      {codes && (
        <Dialog title={t.account.saveCodes} onClose={() => setCodes(undefined)}>
          <RecoveryCodes codes={codes} onDone={() => setCodes(undefined)} />
        </Dialog>
      )}
    </Card>
  );
}
