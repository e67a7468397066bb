import { Field } from '@/app/_ui/field';
import { SelectField, TextField, useField } from '@/app/_ui/form/fields';
import { Select } from '@/app/_ui/input';
import { Notice } from '@/app/_ui/notice';
import {
  TOKEN_HOSTS,
  TSIG_ALGORITHMS,
  USUAL_TSIG_ALGORITHM,
  type DnsProviderName,
} from '@/lib/config/dashboard/dns-providers';
import type { DnsSettings } from '@/lib/config/settings/dns';

export const PROVIDER_OPTIONS = [
  ...Object.entries(TOKEN_HOSTS).map(([value, label]) => ({ value, label })),
  { value: 'rfc2136', label: 'your name server (RFC 2136)' },
  { value: 'hook', label: 'a command' },
];

const TOKEN_HINTS: Partial<Record<DnsProviderName, string>> = {
  cloudflare: 'It must be allowed to read the zone and edit its DNS.',
  desec: 'It must be allowed to write TXT records in the domain.',
  duckdns: 'For names under duckdns.org, or names whose _acme-challenge is a CNAME to one.',
};

export const SECRET_INPUT = { type: 'password', autoComplete: 'new-password' } as const;

export const toAccessValues = (dns?: DnsSettings) => ({
  token: dns?.token ?? '',
  server: dns?.server ?? '',
  tsig_key_name: dns?.tsig_key_name ?? '',
  tsig_algorithm: dns?.tsig_algorithm ?? USUAL_TSIG_ALGORITHM,
  tsig_secret: dns?.tsig_secret ?? '',
});

/** Only what the provider uses, so that a field that is off screen is neither kept nor refused. */
export function fromAccessValues(provider: DnsProviderName, values: ReturnType<typeof toAccessValues>) {
  const { token, server, tsig_key_name, tsig_algorithm, tsig_secret } = values;
  if (provider === 'rfc2136') return { provider, server, tsig_key_name, tsig_algorithm, tsig_secret };
  return provider === 'hook' ? { provider } : { provider, token };
}

function NameServerFields({ at }: { at: string }) {
  return (
    <>
      <TextField
        name={`${at}.server`}
        label="Name server"
        placeholder="ns1.example.com:53"
        autoCapitalize="none"
        hint="The zone’s primary. Mullion reaches it over TCP."
      />
      <div className="grid grid-cols-1 items-start gap-4 sm:grid-cols-2">
        <TextField name={`${at}.tsig_key_name`} label="TSIG key name" autoCapitalize="none" />
        <SelectField
          name={`${at}.tsig_algorithm`}
          label="TSIG algorithm"
          options={TSIG_ALGORITHMS.map((value) => ({ value, label: value }))}
        />
      </div>
      <TextField
        name={`${at}.tsig_secret`}
        label="TSIG secret"
        hint="In base64, as in the key’s file."
        {...SECRET_INPUT}
      />
    </>
  );
}

interface DnsProviderFieldsProps {
  /** Where the form keeps them. */
  at: string;
  label: string;
  hint?: string;
  options: { value: string; label: string }[];
  stored?: DnsSettings;
}

/** The choice of a DNS provider, and what it needs to get in. */
export function DnsProviderFields({ at, options, stored, ...text }: DnsProviderFieldsProps) {
  const { value: provider, setValue: setProvider, error } = useField<string>(`${at}.provider`);
  const token = useField<string>(`${at}.token`);
  const host = TOKEN_HOSTS[provider as DnsProviderName];

  function choose(next: string) {
    setProvider(next);
    // One host's token must not go to another.
    token.setValue(next === stored?.provider ? (stored.token ?? '') : '');
  }

  return (
    <>
      <Field {...text} error={error}>
        {(control) => (
          <Select
            name={`${at}.provider`}
            value={provider}
            onChange={(event) => choose(event.target.value)}
            {...control}
          >
            {options.map(({ value, label }) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </Select>
        )}
      </Field>
      {host && (
        <TextField
          name={`${at}.token`}
          label={`${host} API token`}
          hint={TOKEN_HINTS[provider as DnsProviderName]}
          {...SECRET_INPUT}
        />
      )}
      {provider === 'rfc2136' && <NameServerFields at={at} />}
      {provider === 'hook' && (
        <Notice tone={stored?.command ? 'info' : 'warning'}>
          {stored?.command && (
            <>
              Runs <code>{stored.command.join(' ')}</code>.{' '}
            </>
          )}
          The command can be set in the config file only, as server.tls.dns.command.
        </Notice>
      )}
    </>
  );
}
