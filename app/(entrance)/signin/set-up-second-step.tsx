'use client';

import { useState } from 'react';
import { useForm } from 'react-hook-form';
import { accessApi, type TotpOffer } from '@/app/_account/api';
import { TotpSetUpFields } from '@/app/_account/code-fields';
import { PasskeyButton } from '@/app/_account/passkey-button';
import { addPasskey, nameForPasskey, passkeyObstacle } from '@/app/_account/passkeys';
import { Button } from '@/app/_ui/button';
import { CopyBox } from '@/app/_ui/copy-box';
import { Form, FormError, SubmitButton } from '@/app/_ui/form/form';
import { Notice } from '@/app/_ui/notice';

export function SetUpSecondStep({ goOn }: { goOn: () => Promise<never> }) {
  const form = useForm({ defaultValues: { code: '' } });
  const [offer, setOffer] = useState<TotpOffer>();
  const [failure, setFailure] = useState<string>();
  const [recoveryCodes, setRecoveryCodes] = useState<string[]>();

  if (recoveryCodes) {
    return (
      <>
        <p>If you lose your phone, each of these works once in place of a code.</p>
        <CopyBox label="Recovery codes" text={recoveryCodes.join('\n')} hint="Mullion cannot show them again." />
        <Button variant="primary" onClick={() => void goOn()}>
          Continue
        </Button>
      </>
    );
  }
  if (offer) {
    const submit = async ({ code }: { code: string }) =>
      setRecoveryCodes((await accessApi.totp.enable(code)).recovery_codes);
    return (
      <Form form={form} onSubmit={submit} className="grid grid-cols-1 gap-4">
        <TotpSetUpFields offer={offer} />
        <FormError />
        <SubmitButton>Turn on</SubmitButton>
      </Form>
    );
  }

  const hasPasskeys = !passkeyObstacle();
  const begin = () =>
    accessApi.totp.offer().then(setOffer, ({ message }: Error) => setFailure(`${message} Reload this page.`));
  return (
    <>
      <p>You have no second step yet. Choose one, which takes a minute.</p>
      <PasskeyButton
        variant={hasPasskeys ? 'primary' : 'secondary'}
        run={() => addPasskey(nameForPasskey()).then(goOn)}
      >
        Add a passkey
      </PasskeyButton>
      <Button variant={hasPasskeys ? 'secondary' : 'primary'} onClick={() => void begin()}>
        Use an authenticator app
      </Button>
      {failure && <Notice tone="danger">{failure}</Notice>}
    </>
  );
}
