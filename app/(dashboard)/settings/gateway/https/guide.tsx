import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { useSave } from '@/app/_client/queries';
import { Button } from '@/app/_ui/button';
import { Dialog, DialogBody } from '@/app/_ui/dialog';
import { Loaded } from '@/app/_ui/loaded';
import { toast } from '@/app/_ui/toast';
import type { HttpsTrial } from '@/lib/config/api/https';
import { trialApi, useTrial } from './api';
import { CertificateStep } from './certificate-step';
import { MoveStep } from './move-step';
import { NameStep } from './name-step';
import { WayStep } from './way-step';

function Steps({ trial, onClose }: { trial: HttpsTrial | null; onClose: () => void }) {
  const save = useSave();
  const [step, setStep] = useState<'name' | 'way' | 'certificate' | 'move'>(trial?.way ? 'certificate' : 'way');
  const abandon = useMutation({
    mutationFn: () => save(trialApi.abandon()),
    onSuccess: onClose,
    onError: ({ message }) => toast.error(message),
  });
  const cancel = (
    <Button
      variant="ghost"
      className="mr-auto"
      busy={abandon.isPending}
      onClick={() => (trial ? abandon.mutate() : onClose())}
    >
      Cancel
    </Button>
  );

  // Saving ends the trial, and the last step must stay on screen while the browser leaves.
  const [reached, setReached] = useState<HttpsTrial>();
  if (step === 'move' && reached) return <MoveStep trial={trial ?? reached} cancel={cancel} />;
  if (!trial || step === 'name') return <NameStep trial={trial} cancel={cancel} onNext={() => setStep('way')} />;
  if (step === 'way' || !trial.certificate) {
    return (
      <WayStep
        key={trial.check.name_under}
        trial={trial}
        cancel={cancel}
        onBack={() => setStep('name')}
        onNext={() => setStep('certificate')}
      />
    );
  }
  return (
    <CertificateStep
      trial={trial}
      certificate={trial.certificate}
      cancel={cancel}
      onBack={() => setStep('way')}
      onNext={() => (setReached(trial), setStep('move'))}
    />
  );
}

/** Closing it keeps the trial, so that a setting can be mended elsewhere. Cancel ends it. */
export function Guide({ onClose }: { onClose: () => void }) {
  const query = useTrial();
  return (
    <Dialog title="Turn on HTTPS" onClose={onClose}>
      {query.data === undefined ? (
        <DialogBody>
          <Loaded query={query}>{() => null}</Loaded>
        </DialogBody>
      ) : (
        <Steps trial={query.data} onClose={onClose} />
      )}
    </Dialog>
  );
}
