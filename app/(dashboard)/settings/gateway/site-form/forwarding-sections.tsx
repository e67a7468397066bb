import { countOf, lineOf } from '@/app/_client/text';
import { Disclosure } from '@/app/_ui/disclosure';
import { SwitchField } from '@/app/_ui/form/fields';
import { KeyValueField, ListField } from '@/app/_ui/form/row-fields';
import { useSiteValue } from './values';

export function HeadersSection() {
  const count = useSiteValue('proxy_headers').length + useSiteValue('response_headers').length;
  return (
    <Disclosure title="Headers" summary={count ? countOf(count, 'extra header') : 'None added'}>
      <KeyValueField
        name="proxy_headers"
        label="Sent to the backend"
        noun="request header"
        hint="Saved secrets are shown masked. Leave a mask as it is to keep its value."
      />
      <KeyValueField
        name="response_headers"
        label="Sent to visitors"
        noun="response header"
        hint="An empty value removes the backend’s header."
      />
      <SwitchField
        name="forwarded_headers"
        label="Send forwarded headers"
        hint="Tells the backend the visitor’s address."
      />
    </Disclosure>
  );
}

export function OptionsSection() {
  const [enabled, framed, streaming] = [
    useSiteValue('enabled'),
    useSiteValue('strip_frame_blockers'),
    useSiteValue('streaming'),
  ];
  const aliases = useSiteValue('aliases').length;
  return (
    <Disclosure
      title="Options"
      summary={lineOf(
        enabled ? 'On' : 'Off',
        aliases > 0 && countOf(aliases, 'other name'),
        framed && 'May be framed',
        streaming && 'Streaming',
      )}
    >
      <SwitchField name="enabled" label="Serve this site" />
      <ListField name="aliases" label="Other names" noun="alias" placeholder="www.example.com" />
      <SwitchField
        name="strip_frame_blockers"
        label="Let the dashboard frame it"
        hint="Replaces the app’s rules against frames. Other sites still may not frame it."
      />
      <SwitchField name="streaming" label="Streaming" hint="Turns compression off, so that nothing is held back." />
      <SwitchField
        name="backend_skip_tls_verify"
        label="Accept any certificate from the backend"
        hint="For self-signed ones."
      />
      <SwitchField
        name="backend_legacy_tls"
        label="Allow old TLS"
        hint="TLS 1.0 and weak ciphers, for an old router or printer."
      />
    </Disclosure>
  );
}
