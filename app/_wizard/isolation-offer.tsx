import { useState } from 'react';
import { api } from '@/app/_client/api';
import { useSave, useSettings } from '@/app/_client/queries';
import { useTrial } from '@/app/_isolation/use-trial';
import { Field } from '@/app/_ui/field';
import { Switch } from '@/app/_ui/input';
import { Notice } from '@/app/_ui/notice';
import { Card } from '@/app/_ui/page-parts';
import { toast } from '@/app/_ui/toast';

/** Isolation is offered, ticked, once this browser has shown that it would work. `apply` saves the choice. */
export function useIsolationOffer() {
  const save = useSave();
  const isOn = useSettings().server.isolate_apps;
  const trial = useTrial(!isOn);
  const [isTicked, setTicked] = useState(true);
  const isOffered = !isOn && trial !== undefined && !trial.obstacle;

  async function apply(): Promise<void> {
    if (!isOffered || !isTicked) return;
    await save(api.settings.update({ server: { isolate_apps: true } })).catch(({ message }: Error) =>
      toast.error(`Apps are not isolated. ${message}`),
    );
  }
  return { isOffered, obstacle: trial?.obstacle, isTicked, setTicked, apply };
}

export function IsolationOffer({ isOffered, obstacle, isTicked, setTicked }: ReturnType<typeof useIsolationOffer>) {
  if (obstacle)
    return (
      <Notice tone="warning">
        Apps cannot be isolated yet, so a script in one could act as you. {obstacle} Then switch it on under Settings,
        Security.
      </Notice>
    );
  if (!isOffered) return null;
  return (
    <Card>
      <Field
        inline
        label="Isolate apps"
        hint="Each gets an address of its own, so one that is taken over cannot act as you. This browser can reach them."
      >
        {(control) => <Switch checked={isTicked} onChange={({ target }) => setTicked(target.checked)} {...control} />}
      </Field>
    </Card>
  );
}
