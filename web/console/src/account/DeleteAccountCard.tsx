import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { mutate } from '../api/client';
import { describeError } from '../api/errors';
import { graphql } from '../api/graphql';
import { useMe } from '../session/me';
import { SignInAgain } from '../session/SignInAgain';
import { useTexts } from '../texts';
import { DialogButton } from '../ui/Dialog';
import { Form } from '../ui/Form';
import { Card } from '../ui/Page';
import { toast } from '../ui/Toasts';

const DeleteAccount = graphql(`
  mutation DeleteAccount {
    deleteAccount
  }
`);

export function DeleteAccountCard(): ReactNode {
  const t = useTexts();
  const me = useMe();
  return (
    <Card title={t.account.deletion} lead={t.account.deletionLead}>
      <DialogButton className="danger" label={t.account.delete} title={t.account.deleteQuestion(me.nick)}>
        {(close) => <Confirmation onCancel={close} />}
      </DialogButton>
    </Card>
  );
}

function Confirmation({ onCancel }: { onCancel: () => void }): ReactNode {
  const t = useTexts();
  const navigate = useNavigate();
  const [sessionTooOld, setSessionTooOld] = useState(false);

  async function remove(): Promise<void> {
    try {
      await mutate(DeleteAccount, {});
    } catch (error) {
      if (describeError(error).code !== 'RECENT_SIGN_IN_REQUIRED') throw error;
      setSessionTooOld(true);
      return;
    }
    toast(t.account.deleted);
    await navigate('/', { replace: true });
  }

  if (sessionTooOld) return <SignInAgain onCancel={onCancel} />;
  return (
    <Form danger submit={t.account.delete} onCancel={onCancel} onSubmit={remove}>
      <p>{t.account.deleteWarning}</p>
    </Form>
  );
}
