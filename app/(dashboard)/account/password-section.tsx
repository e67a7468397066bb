import { useState } from 'react';
import { accessApi, type Account } from '@/app/_account/api';
import { checkRepeated, NewPasswordField, RepeatPasswordField } from '@/app/_account/person-fields';
import { useSave } from '@/app/_client/queries';
import { expectSessionEnd } from '@/app/_client/session';
import { Button } from '@/app/_ui/button';
import { FormDialog } from '@/app/_ui/form/form-dialog';
import { Notice } from '@/app/_ui/notice';
import { ActionRow, Card, Section } from '@/app/_ui/page-parts';
import { toast } from '@/app/_ui/toast';

const BLANK = { password: '', repeated: '' };

export function PasswordSection({ account: { kind, passwordless } }: { account: Account }) {
  const save = useSave();
  const [changing, setChanging] = useState(false);

  async function submit(entered: typeof BLANK) {
    checkRepeated(entered);
    // The old session ends a moment before the answer brings a new one.
    const stopExpecting = expectSessionEnd();
    await save(accessApi.account.setPassword(entered.password)).finally(stopExpecting);
    toast.success('Password changed');
  }

  if (kind === 'system')
    return <Notice>Your password is that of your account on the server, and is changed there.</Notice>;
  const action = passwordless ? 'Set a password' : 'Change password';
  return (
    <Section title="Password">
      <Card>
        <ActionRow
          text={
            passwordless
              ? 'You have none, and sign in with passkeys.'
              : 'Changing it signs you out on your other devices.'
          }
        >
          <Button onClick={() => setChanging(true)}>{action}</Button>
        </ActionRow>
      </Card>
      {changing && (
        <FormDialog
          narrow
          title={passwordless ? action : 'Change your password'}
          action={action}
          values={BLANK}
          onSubmit={submit}
          onClose={() => setChanging(false)}
        >
          <NewPasswordField label="New password" />
          <RepeatPasswordField />
        </FormDialog>
      )}
    </Section>
  );
}
