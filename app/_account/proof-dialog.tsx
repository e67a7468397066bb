import { useEffect } from 'react';
import { ownUrl } from '@/app/_client/urls';
import { Button } from '@/app/_ui/button';
import { Dialog, DialogBody, DialogFooter } from '@/app/_ui/dialog';
import { TextField } from '@/app/_ui/form/fields';
import { FormDialog } from '@/app/_ui/form/form-dialog';
import { Notice } from '@/app/_ui/notice';
import { accessApi, type Account } from './api';
import { CodeField } from './code-fields';
import { PasskeyButton } from './passkey-button';
import { proveWithPasskey } from './passkeys';
import { openProofChannel } from './proof-channel';
import { useAccount } from './queries';

const TITLE = 'Confirm that it is you';
const BLANK = { password: '', code: '' };

interface ProofProps {
  onAnswer: (proved: boolean) => void;
}

/** A passkey does for either. Otherwise the server wants the password, or a code as the second step. */
function OwnProof({
  account,
  needsSecondStep,
  onAnswer,
}: ProofProps & { account?: Account; needsSecondStep: boolean }) {
  const proved = () => onAnswer(true);
  const decline = () => onAnswer(false);
  const byPasskey = account?.passkeys && (
    <PasskeyButton run={() => proveWithPasskey().then(proved)}>Use a passkey</PasskeyButton>
  );

  if (needsSecondStep ? !account?.totp : account?.passwordless) {
    return (
      <Dialog narrow title={TITLE} onClose={decline}>
        <DialogBody>{byPasskey ?? <Notice>This needs a second step. Set one up under My account.</Notice>}</DialogBody>
        <DialogFooter>
          <Button onClick={decline}>Cancel</Button>
        </DialogFooter>
      </Dialog>
    );
  }

  const submit = ({ password, code }: typeof BLANK) =>
    (needsSecondStep ? accessApi.account.giveCode(code) : accessApi.account.prove(password)).then(proved);
  return (
    <FormDialog narrow title={TITLE} action="Confirm" values={BLANK} onSubmit={submit} onClose={decline}>
      {needsSecondStep ? (
        <CodeField />
      ) : (
        <TextField
          name="password"
          label="Your password"
          type="password"
          autoComplete="current-password"
          hint="This change affects who can get in. You will not be asked again for five minutes."
        />
      )}
      {byPasskey}
    </FormDialog>
  );
}

/** The sign-in has a window of its own, so that the waiting save and the open apps outlive it. */
function ProviderProof({ onAnswer }: ProofProps) {
  useEffect(() => {
    const channel = openProofChannel();
    channel.onmessage = () => onAnswer(true);
    return () => channel.close();
  }, [onAnswer]);

  return (
    <Dialog narrow title={TITLE} onClose={() => onAnswer(false)}>
      <DialogBody>
        <p className="text-muted">
          This change affects who can get in. Sign in at your provider again, and it is saved.
        </p>
      </DialogBody>
      <DialogFooter>
        <Button onClick={() => onAnswer(false)}>Cancel</Button>
        <Button variant="primary" onClick={() => open(ownUrl('/confirm'), '_blank', 'width=520,height=680')}>
          Sign in again
        </Button>
      </DialogFooter>
    </Dialog>
  );
}

export function ProofDialog(props: ProofProps & { needsSecondStep: boolean }) {
  const { data, isPending } = useAccount();
  if (isPending) return null;
  return data?.kind === 'oidc' ? <ProviderProof {...props} /> : <OwnProof account={data} {...props} />;
}
