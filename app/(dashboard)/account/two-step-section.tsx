import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { accessApi, type Account, type TotpOffer } from '@/app/_account/api';
import { TotpSetUpFields } from '@/app/_account/code-fields';
import { useSave } from '@/app/_client/queries';
import { countOf } from '@/app/_client/text';
import { Button } from '@/app/_ui/button';
import { Confirm } from '@/app/_ui/confirm';
import { FormDialog } from '@/app/_ui/form/form-dialog';
import { Notice } from '@/app/_ui/notice';
import { ActionRow, Card, Section } from '@/app/_ui/page-parts';
import { ShownOnce } from '@/app/_ui/shown-once';

interface SetUpProps {
  offer: TotpOffer;
  onEnabled: (recoveryCodes: string[]) => void;
  onClose: () => void;
}

function SetUpDialog({ offer, onEnabled, onClose }: SetUpProps) {
  const save = useSave();
  const submit = async ({ code }: { code: string }) =>
    onEnabled((await save(accessApi.totp.enable(code))).recovery_codes);
  return (
    <FormDialog
      narrow
      title="Set up two-step sign-in"
      action="Turn on"
      values={{ code: '' }}
      onSubmit={submit}
      onClose={onClose}
    >
      <TotpSetUpFields offer={offer} />
    </FormDialog>
  );
}

export function TwoStepSection({ account }: { account: Account }) {
  const save = useSave();
  const setUp = useMutation({ mutationFn: accessApi.totp.offer });
  const [recoveryCodes, setRecoveryCodes] = useState<string[]>();
  const [turningOff, setTurningOff] = useState(false);

  return (
    <Section title="Two-step sign-in">
      <Card>
        <ActionRow
          text={
            account.totp
              ? `On, with ${countOf(account.recovery_codes_left, 'recovery code')} left.`
              : 'Asks for a code from your phone as well as your password.'
          }
        >
          <Button onClick={() => (account.totp ? setTurningOff(true) : setUp.mutate())}>
            {account.totp ? 'Turn off' : 'Set up'}
          </Button>
        </ActionRow>
        {setUp.error && <Notice tone="danger">{setUp.error.message}</Notice>}
      </Card>
      {setUp.data && <SetUpDialog offer={setUp.data} onEnabled={setRecoveryCodes} onClose={setUp.reset} />}
      {recoveryCodes && !setUp.data && (
        <ShownOnce
          title="Two-step sign-in is on"
          label="Recovery codes"
          secret={recoveryCodes.join('\n')}
          onClose={() => setRecoveryCodes(undefined)}
        >
          If you lose your phone, each of these works once in place of a code.
        </ShownOnce>
      )}
      {turningOff && (
        <Confirm
          title="Turn off two-step sign-in?"
          action="Turn off"
          onConfirm={() => save(accessApi.totp.disable())}
          onClose={() => setTurningOff(false)}
        >
          Your password alone will sign you in, and your recovery codes stop working.
        </Confirm>
      )}
    </Section>
  );
}
