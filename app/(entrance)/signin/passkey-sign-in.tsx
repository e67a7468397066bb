'use client';

import { useEffect, useReducer, useState } from 'react';
import { PasskeyButton } from '@/app/_account/passkey-button';
import { offersAutofill, pickPasskey, signInWithPasskey } from '@/app/_account/passkeys';
import { Notice } from '@/app/_ui/notice';
import { leaveFor } from '../leave';

/** Well within the life of the server's challenge. */
const RENEW_MS = 5 * 60_000;

/** A button, and the same offer among the browser's suggestions for the name field. */
export function PasskeySignIn({ returnTo }: { returnTo: string }) {
  const [failure, setFailure] = useState<string>();
  const [round, nextRound] = useReducer((count: number) => count + 1, 0);

  useEffect(() => {
    async function offer() {
      // Nobody asked for the offer, so only what follows from taking it is told of.
      const proof = (await offersAutofill()) && (await pickPasskey({ byAutofill: true }).catch(() => undefined));
      if (proof)
        await signInWithPasskey(proof).then(
          () => leaveFor(returnTo),
          ({ message }: Error) => setFailure(message),
        );
    }
    void offer();
    const timer = setInterval(() => void offer(), RENEW_MS);
    return () => clearInterval(timer);
  }, [returnTo, round]);

  async function ask() {
    setFailure(undefined);
    // Asking ends the standing offer, which then has to be made again.
    await pickPasskey()
      .then(signInWithPasskey)
      .then(() => leaveFor(returnTo))
      .finally(nextRound);
  }

  return (
    <>
      <PasskeyButton run={ask}>Use a passkey</PasskeyButton>
      {failure && <Notice tone="danger">{failure}</Notice>}
    </>
  );
}
