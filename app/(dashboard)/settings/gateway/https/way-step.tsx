import { useMutation } from '@tanstack/react-query';
import { Globe, House, Network } from 'lucide-react';
import type { ReactNode } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import { useSave, useSettings } from '@/app/_client/queries';
import { shortAddress } from '@/app/_client/text';
import { Button } from '@/app/_ui/button';
import { CardsField } from '@/app/_ui/form/choice-fields';
import { TextField } from '@/app/_ui/form/fields';
import { SubmitButton } from '@/app/_ui/form/form';
import { Notice } from '@/app/_ui/notice';
import type { HttpsTrial } from '@/lib/config/api/https';
import type { DnsProviderName } from '@/lib/config/dashboard/dns-providers';
import {
  DnsProviderFields,
  fromAccessValues,
  PROVIDER_OPTIONS,
  toAccessValues,
} from '../../certificates/dns-provider-fields';
import { trialApi } from './api';
import { Finding, Findings } from './findings';
import { Step } from './step';
import { plainOrigin, useReach } from './use-reach';

const WAYS = {
  http: { label: 'Let’s Encrypt by HTTP', icon: Globe, about: 'The internet must reach port 80 at this name.' },
  dns: { label: 'Let’s Encrypt by DNS', icon: Network, about: 'Needs no open port, but access to your DNS host.' },
  local: { label: 'Local CA', icon: House, about: 'For any name. Each device installs its root once.' },
};

function likelyProvider(domain: string): DnsProviderName {
  if (domain.endsWith('.duckdns.org')) return 'duckdns';
  return domain.endsWith('.dedyn.io') ? 'desec' : 'cloudflare';
}

function BrowserFinding({ origin }: { origin: string }) {
  const { reached } = useReach(origin);
  if (reached === undefined) return <Finding level="waiting">This browser is trying {origin}.</Finding>;
  return (
    <Finding level={reached ? 'good' : 'doubt'}>
      This browser {reached ? 'reaches' : 'does not reach'} Mullion at {origin}.
    </Finding>
  );
}

function AccountFields({ byDns }: { byDns: boolean }) {
  const { dns, acme_directory } = useSettings().server.tls;
  const options = PROVIDER_OPTIONS.filter(({ value }) => value !== 'hook' || dns?.command);
  return (
    <>
      {byDns && (
        <DnsProviderFields
          at="dns"
          label="Write the DNS record"
          hint={dns?.command ? undefined : 'For another DNS host, set server.tls.dns.command in the config file.'}
          options={options.map(({ value, label }) => ({ value, label: `Through ${label}` }))}
          stored={dns}
        />
      )}
      <TextField
        name="email"
        label="Email"
        hint={`Optional. Mullion asks the CA at ${shortAddress(acme_directory).split('/')[0]}. Using it accepts its terms of service.`}
      />
    </>
  );
}

interface WayStepProps {
  trial: HttpsTrial;
  cancel: ReactNode;
  onBack: () => void;
  onNext: () => void;
}

export function WayStep({ trial, cancel, onBack, onNext }: WayStepProps) {
  const { domain, gateway_listen, gateway_http_listen, forwarded, check, obstacle } = trial;
  const { auth, server } = useSettings();
  const save = useSave();
  const form = useForm({
    defaultValues: {
      way: trial.way ?? check.proposed,
      email: server.tls.email ?? '',
      dns: { provider: server.tls.dns?.provider ?? likelyProvider(domain), ...toAccessValues(server.tls.dns) },
    },
  });
  const chosen = useWatch({ control: form.control, name: 'way' });
  const recheck = useMutation({
    mutationFn: () => save(trialApi.begin({ domain, gateway_listen, gateway_http_listen, forwarded })),
  });
  const plain = plainOrigin(domain, trial);
  const isStuck = check.findings.some(({ level }) => level === 'fault');
  const doubt = check.ways.find(({ way }) => way === chosen)?.doubt;
  const cards = check.ways.map(({ way }) => ({
    ...WAYS[way],
    value: way,
    about: way === check.proposed ? `Proposed. ${WAYS[way].about}` : WAYS[way].about,
  }));

  return (
    <Step
      title="2 of 4: the way to a certificate"
      form={form}
      onSubmit={({ way, email, dns }) =>
        save(trialApi.order({ way, email, dns: way === 'dns' ? fromAccessValues(dns.provider, dns) : undefined })).then(
          onNext,
        )
      }
      buttons={
        <>
          {cancel}
          <Button onClick={onBack}>Back</Button>
          {!isStuck && <SubmitButton>Get certificate</SubmitButton>}
        </>
      }
    >
      <Findings>
        {check.findings.map(({ level, text }) => (
          <Finding key={text} level={level}>
            {text}
          </Finding>
        ))}
        {plain && <BrowserFinding origin={plain} />}
        {obstacle && <Finding level="fault">{obstacle}</Finding>}
      </Findings>
      <div className="flex items-center justify-between gap-4">
        <p className="text-muted text-xs">
          {isStuck
            ? 'To choose other ports, go back.'
            : 'These checks cannot show what the internet reaches. Only the CA’s own check does.'}
        </p>
        <Button size="small" busy={recheck.isPending} onClick={() => recheck.mutate()}>
          Check again
        </Button>
      </div>
      {recheck.error && <Notice tone="danger">{recheck.error.message}</Notice>}
      {!isStuck && (
        <>
          <CardsField name="way" label="Get it from" cards={cards} />
          {doubt && <Notice tone="warning">{doubt}</Notice>}
          {chosen !== 'local' && <AccountFields byDns={chosen === 'dns'} />}
          {auth.method === 'none' && (
            <Notice tone="warning">Sign-in is off, so whoever reaches the new address will be an admin.</Notice>
          )}
        </>
      )}
    </Step>
  );
}
