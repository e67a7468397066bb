import { useSettings } from '@/app/_client/queries';
import { Disclosure } from '@/app/_ui/disclosure';
import { ChoiceField } from '@/app/_ui/form/choice-fields';
import { SwitchField, TextField } from '@/app/_ui/form/fields';
import { ListField } from '@/app/_ui/form/row-fields';
import type { App } from '@/lib/config';
import { useAppValue } from './use-app-value';

const MODES: Record<App['proxy_mode'], { label: string; hint: string }> = {
  virtual: { label: 'Virtual', hint: 'The app believes it is at the root of its own server. Suits any app.' },
  prefix: { label: 'Prefix', hint: 'The app sees its /proxy/ path. For apps that have a base URL setting.' },
  host: {
    label: 'Host',
    hint: 'The app gets a host name of its own. Nothing is rewritten. For apps that nothing else fits.',
  },
};

function IsolateField() {
  const usual = useSettings().server.isolate_apps ? 'on' : 'off';
  return (
    <ChoiceField
      name="isolate"
      label="Isolation"
      choices={[
        { value: '', label: `As the others (${usual})` },
        { value: 'true', label: 'On' },
        { value: 'false', label: 'Off' },
      ]}
      hint="Gives the app an origin of its own. After a change it asks to sign in again, and its browser storage is empty."
    />
  );
}

function ProxyOptions() {
  const mode = useAppValue('proxy_mode');
  return (
    <>
      <ChoiceField
        name="proxy_mode"
        label="Mode"
        choices={Object.entries(MODES).map(([value, { label }]) => ({ value, label }))}
        hint={MODES[mode].hint}
      />
      {mode !== 'host' && <IsolateField />}
      <ListField
        name="proxy_paths"
        label="Allowed paths"
        noun="path"
        placeholder="/admin"
        hint="Confines an app that shares its host with others. With none, the whole host can be reached."
      />
      <TextField
        name="proxy_timeout"
        label="Timeout"
        placeholder={useSettings().server.proxy_timeout}
        hint="How long to wait for the app to begin its answer, such as 45s or 2m."
      />
      <SwitchField
        name="proxy_skip_tls_verify"
        label="Accept any certificate"
        hint="Needed for a self-signed one. Switch it off for an app outside your own network."
      />
      <SwitchField
        name="proxy_legacy_tls"
        label="Allow old TLS"
        hint="TLS 1.0 and weak ciphers, for an old router or printer."
      />
    </>
  );
}

export function ProxySection() {
  const proxy = useAppValue('proxy');
  const mode = useAppValue('proxy_mode');
  return (
    <Disclosure title="Proxy" summary={proxy ? `On, ${mode} mode` : 'Off'}>
      <SwitchField
        name="proxy"
        label="Open through the proxy"
        hint="Without it, your browser must be able to reach the app, and the app must allow framing."
      />
      {proxy && <ProxyOptions />}
    </Disclosure>
  );
}
