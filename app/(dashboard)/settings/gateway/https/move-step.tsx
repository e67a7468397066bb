import type { ReactNode } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import { canReach } from '@/app/_client/can-reach';
import { useSettings } from '@/app/_client/queries';
import { ownUrl } from '@/app/_client/urls';
import { SwitchField } from '@/app/_ui/form/fields';
import { SubmitButton } from '@/app/_ui/form/form';
import { Notice } from '@/app/_ui/notice';
import type { HttpsExtras, HttpsTrial } from '@/lib/config/api/https';
import { trialApi } from './api';
import { Consequences } from './consequences';
import { Finding, Findings } from './findings';
import { Step } from './step';
import { plainOrigin, useReach } from './use-reach';

function NamesUnder({ trial }: { trial: HttpsTrial }) {
  const { domain, check } = trial;
  const plain = plainOrigin(check.name_under, trial);
  const { reached } = useReach(plain);
  const cure = `Apps will not open at such names until a DNS record for *.${domain} leads to Mullion.`;
  if (!plain) {
    return check.name_under_resolves ? (
      <Finding level="good">Names under {domain} resolve on the server.</Finding>
    ) : (
      <Finding level="doubt">
        Names under {domain} do not resolve on the server. {cure}
      </Finding>
    );
  }
  if (reached === undefined) return <Finding level="waiting">This browser is trying a name under {domain}.</Finding>;
  return reached ? (
    <Finding level="good">This browser reaches names under {domain}.</Finding>
  ) : (
    <Finding level="doubt">
      This browser does not reach names under {domain}. {cure}
    </Finding>
  );
}

export function MoveStep({ trial, cancel }: { trial: HttpsTrial; cancel: ReactNode }) {
  const { domain, origin, way, check, obstacle } = trial;
  const { apps_domain, isolate_apps } = useSettings().server;
  const form = useForm({
    defaultValues: { app_names: check.name_under_resolves && !apps_domain, isolate_apps: false },
  });
  const hasNames = useWatch({ control: form.control, name: 'app_names' });

  async function move(extras: HttpsExtras) {
    // This step may have stood open for a while.
    if (!(await canReach(origin))) throw new Error(`This browser no longer reaches ${origin}, so nothing was saved.`);
    await trialApi.finish({
      ...extras,
      isolate_apps: (extras.app_names || apps_domain === domain) && extras.isolate_apps,
    });
    location.assign(origin + ownUrl('/settings/gateway'));
  }

  const each = way === 'http' ? ' Each gets a certificate of its own.' : '';
  const instead = apps_domain && apps_domain !== domain ? ` This replaces ${apps_domain}.` : '';
  return (
    <Step
      title="4 of 4: apps, and the move"
      form={form}
      onSubmit={move}
      buttons={
        <>
          {cancel}
          {!obstacle && <SubmitButton>Save and move there</SubmitButton>}
        </>
      }
    >
      <Findings>
        <NamesUnder trial={trial} />
      </Findings>
      {apps_domain !== domain && (
        <SwitchField
          name="app_names"
          label="Let apps have names under it"
          hint={`Such as wiki.${domain}.${each}${instead}`}
        />
      )}
      {(hasNames || apps_domain === domain) && !isolate_apps && (
        <SwitchField
          name="isolate_apps"
          label="Move every proxied app to its own name"
          hint="Its scripts then cannot reach the dashboard. Apps will ask you to sign in again, and start with empty browser storage."
        />
      )}
      {obstacle ? <Notice tone="danger">{obstacle}</Notice> : <Consequences trial={trial} />}
    </Step>
  );
}
