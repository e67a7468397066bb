'use client';

import dynamic from 'next/dynamic';
import { Suspense, useEffect, useState } from 'react';
import { askForProofWith } from '@/app/_client/request';

const ProofDialog = dynamic(() => import('./proof-dialog').then((module) => module.ProofDialog));

/** Holds the saves that the server wants a recent sign-in for, until the user has given one or declined. */
export function ProofPrompt() {
  const [waiting, setWaiting] = useState<((proved: boolean) => void)[]>([]);
  const [needsSecondStep, setNeedsSecondStep] = useState(false);
  useEffect(
    () =>
      askForProofWith((isSecondStep) => {
        setNeedsSecondStep(isSecondStep);
        return new Promise((resume) => setWaiting((others) => [...others, resume]));
      }),
    [],
  );

  function answer(proved: boolean) {
    for (const resume of waiting) resume(proved);
    setWaiting([]);
  }

  return (
    <Suspense>{waiting.length > 0 && <ProofDialog needsSecondStep={needsSecondStep} onAnswer={answer} />}</Suspense>
  );
}
