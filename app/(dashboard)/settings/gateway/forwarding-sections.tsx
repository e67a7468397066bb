import { countOf, lineOf } from '@/app/_client/text';
import { Disclosure } from '@/app/_ui/disclosure';
import { Field } from '@/app/_ui/field';
import { SwitchField } from '@/app/_ui/form/fields';
import { KeyValueField, Rows } from '@/app/_ui/form/row-fields';
import { Input, Switch } from '@/app/_ui/input';
import type { Site } from '@/lib/config';
import { splitAddresses, useSiteValue } from './values';

type SubPath = Site['paths'][number];

const NEW_PATH: SubPath = { path: '', backend_url: [], strip_path: false };

export function PathsSection() {
  const { length } = useSiteValue('paths');
  return (
    <Disclosure title="Sub-paths" summary={length ? countOf(length, 'sub-path') : 'None'}>
      <Rows<SubPath> name="paths" label="Paths with a backend of their own" noun="sub-path" blank={NEW_PATH}>
        {(row, setRow, { title, added }) => (
          <div
            role="group"
            aria-label={title}
            className="rounded-control grid min-w-0 flex-1 grid-cols-2 gap-3 border p-3"
          >
            <Input
              aria-label={`Path of ${title}`}
              autoFocus={added}
              autoCapitalize="none"
              placeholder="/api"
              value={row.path}
              onChange={({ target }) => setRow({ ...row, path: target.value })}
            />
            <Input
              aria-label={`Backend of ${title}`}
              autoCapitalize="none"
              placeholder="nas:4000"
              value={row.backend_url.join(' ')}
              onChange={({ target }) => setRow({ ...row, backend_url: splitAddresses(target.value) })}
            />
            <div className="col-span-2">
              <Field inline label="Take the path off for the backend">
                {(control) => (
                  <Switch
                    checked={row.strip_path}
                    onChange={({ target }) => setRow({ ...row, strip_path: target.checked })}
                    {...control}
                  />
                )}
              </Field>
            </div>
          </div>
        )}
      </Rows>
    </Disclosure>
  );
}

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
  return (
    <Disclosure
      title="Options"
      summary={lineOf(enabled ? 'On' : 'Off', framed && 'May be framed', streaming && 'Streaming')}
    >
      <SwitchField name="enabled" label="Serve this site" />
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
