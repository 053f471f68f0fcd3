import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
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

const passwordField = (
  <Field name="password" label="Your password" type="password" autoComplete="current-password" required />
);

export function TwoFactorCard({ enabled, required }: { enabled: boolean; required: boolean }): ReactNode {
  const [codes, setCodes] = useState<string[]>();
  return (
    <Card
      title="Two-factor authentication"
      lead={required ? 'Your account must have it.' : 'A code from your phone, as well as your password.'}
      actions={<span className={enabled ? 'badge good' : 'badge'}>{enabled ? 'On' : 'Off'}</span>}
    >
      <div className="row">
        {!enabled && (
          <DialogButton label="Set up" title="Set up two-factor authentication">
            {() => <TwoFactorSetup onEnabled={setCodes} />}
          </DialogButton>
        )}
        {enabled && (
          <DialogButton label="New recovery codes" title="Replace your recovery codes">
            {(close) => (
              <Form
                submit="Replace"
                onCancel={close}
                onSubmit={async ({ text }) => {
                  setCodes(
                    (await mutate(Regenerate, { password: text('password') })).regenerateRecoveryCodes,
                  );
                  close();
                }}
              >
                <p>The old codes will stop working.</p>
                {passwordField}
              </Form>
            )}
          </DialogButton>
        )}
        {enabled && !required && (
          <DialogButton className="danger" label="Turn off" title="Turn off two-factor authentication">
            {(close) => (
              <Form
                danger
                submit="Turn off"
                onCancel={close}
                onSubmit={async ({ text }) => {
                  await mutate(Disable, { password: text('password'), code: text('code').trim() });
                  toast('Two-factor authentication is off.');
                }}
              >
                {passwordField}
                <Field name="code" label="Code" autoComplete="one-time-code" required />
              </Form>
            )}
          </DialogButton>
        )}
      </div>
      {codes && (
        <Dialog title="Save your recovery codes" onClose={() => setCodes(undefined)}>
          <RecoveryCodes codes={codes} onDone={() => setCodes(undefined)} />
        </Dialog>
      )}
    </Card>
  );
}
