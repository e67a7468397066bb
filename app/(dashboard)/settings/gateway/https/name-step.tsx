import type { ReactNode } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import { useSave, useSettings } from '@/app/_client/queries';
import { Disclosure } from '@/app/_ui/disclosure';
import { SwitchField, TextField } from '@/app/_ui/form/fields';
import { SubmitButton } from '@/app/_ui/form/form';
import type { HttpsTrial } from '@/lib/config/api/https';
import { trialApi } from './api';
import { Step } from './step';

interface NameStepProps {
  trial: HttpsTrial | null;
  cancel: ReactNode;
  onNext: () => void;
}

export function NameStep({ trial, cancel, onNext }: NameStepProps) {
  const { server } = useSettings();
  const save = useSave();
  const { gateway_listen = '', gateway_http_listen = '' } = trial ?? server;
  const form = useForm({
    defaultValues: { domain: trial?.domain ?? '', gateway_listen, gateway_http_listen, forwarded: !!trial?.forwarded },
  });
  const [https, http] = useWatch({ control: form.control, name: ['gateway_listen', 'gateway_http_listen'] });

  return (
    <Step
      title="1 of 4: the name"
      form={form}
      onSubmit={(place) => save(trialApi.begin(place)).then(onNext)}
      buttons={
        <>
          {cancel}
          <SubmitButton>Check the name</SubmitButton>
        </>
      }
    >
      <TextField
        name="domain"
        label="Name"
        placeholder="home.example.com"
        autoCapitalize="none"
        spellCheck={false}
        hint="One under a domain that you own, or one that only your network knows, such as home.lan."
      />
      <Disclosure title="Ports" summary={`HTTPS ${https || ':443'} · HTTP ${http || (https ? 'none' : ':80')}`}>
        <TextField name="gateway_listen" label="Listen for HTTPS on" placeholder=":443" hint="A port or host:port." />
        <TextField
          name="gateway_http_listen"
          label="Listen for HTTP on"
          placeholder={https ? 'None' : ':80'}
          hint="For redirects, and for a CA’s check by HTTP."
        />
        <SwitchField
          name="forwarded"
          label="Ports 443 and 80 are forwarded to these"
          hint="By a router or a container, so that the address needs no port."
        />
      </Disclosure>
    </Step>
  );
}
