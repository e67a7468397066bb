import dynamic from 'next/dynamic';
import { Suspense, useEffect, useState } from 'react';
import { useApps } from '@/app/_client/queries';

const AppDialog = dynamic(() => import('@/app/_app-form/app-dialog').then((module) => module.AppDialog));
const DiagnosisDialog = dynamic(() =>
  import('@/app/_doctor/diagnosis-dialog').then((module) => module.DiagnosisDialog),
);

interface Asked {
  kind: 'edit' | 'widget' | 'diagnose';
  slug: string;
  afterwards?: () => void;
}

let show: ((asked: Asked) => void) | undefined;

/** For admins. The dialog outlives whatever asked for it, which a save may move or remove. */
export const showAppDialog = (asked: Asked) => show?.(asked);

export function AppDialogs() {
  const [asked, setAsked] = useState<Asked>();
  const app = useApps().find(({ slug }) => slug === asked?.slug);
  useEffect(() => void (show = setAsked), []);
  if (!asked || !app) return null;

  const close = () => {
    setAsked(undefined);
    asked.afterwards?.();
  };
  return (
    <Suspense>
      {asked.kind !== 'diagnose' ? (
        <AppDialog app={app} opensWidget={asked.kind === 'widget'} onSaved={() => undefined} onClose={close} />
      ) : (
        <DiagnosisDialog app={app} onClose={close} />
      )}
    </Suspense>
  );
}
