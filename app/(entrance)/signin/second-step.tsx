'use client';

import { useState, useTransition } from 'react';
import { useForm } from 'react-hook-form';
import { accessApi } from '@/app/_account/api';
import { CodeField } from '@/app/_account/code-fields';
import { PasskeyButton } from '@/app/_account/passkey-button';
import { proveWithPasskey } from '@/app/_account/passkeys';
import { signInWithOidc, signOut } from '@/app/_client/session';
import { ownUrl } from '@/app/_client/urls';
import { Button, buttonClass } from '@/app/_ui/button';
import { Form, FormError, SubmitButton } from '@/app/_ui/form/form';
import { Notice } from '@/app/_ui/notice';
import { leaveFor, withHash } from '../leave';
import { Or } from '../or';
import { useWindow } from '../use-window';
import { PasswordForm } from './password-form';
import { SetUpSecondStep } from './set-up-second-step';

/** What the session's owner has to give a second step with. */
export interface Means {
  isOidc: boolean;
  totp: boolean;
  passkey: boolean;
  /** They gave their password lately enough to set one up. */
  isFresh: boolean;
}

function GiveSecondStep({ totp, passkey, goOn }: Means & { goOn: () => Promise<never> }) {
  const form = useForm({ defaultValues: { code: '' } });
  return (
    <>
      {passkey && (
        <PasskeyButton variant="primary" run={() => proveWithPasskey().then(goOn)}>
          Use a passkey
        </PasskeyButton>
      )}
      {passkey && totp && <Or />}
      {totp && (
        <Form form={form} onSubmit={({ code }) => accessApi.account.giveCode(code).then(goOn)} className="grid gap-4">
          <CodeField />
          <FormError />
          <SubmitButton>Continue</SubmitButton>
        </Form>
      )}
    </>
  );
}

function AtProvider({ returnTo }: { returnTo: string }) {
  const [isBusy, whileBusy] = useTransition();
  const [failure, setFailure] = useState<string>();
  const start = () =>
    whileBusy(() => signInWithOidc({ returnTo, fresh: true }).catch(({ message }: Error) => setFailure(message)));
  return (
    <>
      <p>Your provider did not report a second step. Set one up there if you have none, then sign in with it.</p>
      {failure && <Notice tone="danger">{failure}</Notice>}
      <Button variant="primary" busy={isBusy} onClick={start}>
        Sign in at your provider
      </Button>
    </>
  );
}

function Step({ means, returnTo }: { means: Means; returnTo: string }) {
  const goOn = () => leaveFor(returnTo);
  if (means.isOidc) return <AtProvider returnTo={returnTo} />;
  if (means.totp || means.passkey) return <GiveSecondStep {...means} goOn={goOn} />;
  if (means.isFresh) return <SetUpSecondStep goOn={goOn} />;
  return (
    <>
      <p>You have no second step yet. Sign in again, and you can set one up.</p>
      <PasswordForm returnTo={returnTo} />
    </>
  );
}

interface SecondStepProps {
  means: Means;
  returnTo: string;
  /** The dashboard itself asks for no second step. */
  isIn: boolean;
  problem?: string;
}

export function SecondStep({ means, returnTo, isIn, problem }: SecondStepProps) {
  const view = useWindow();
  if (!view) return <div className="h-48" />;
  // A password or a code is only ever asked for under the browser's own address bar.
  if (view.top !== view) {
    return (
      <Button
        variant="primary"
        onClick={() => view.top?.postMessage({ type: 'mullion:signed-out', step: 2 }, view.origin)}
      >
        Continue
      </Button>
    );
  }
  return (
    <>
      {problem && <Notice tone="danger">{problem}</Notice>}
      <Step means={means} returnTo={withHash(returnTo, view)} />
      {isIn ? (
        <a href={ownUrl('/')} className={buttonClass({ variant: 'ghost' })}>
          Back to the dashboard
        </a>
      ) : (
        <Button variant="ghost" onClick={() => void signOut()}>
          Sign out
        </Button>
      )}
    </>
  );
}
