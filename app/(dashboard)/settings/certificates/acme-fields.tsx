import { Disclosure } from '@/app/_ui/disclosure';
import { SelectField, TextField, useField } from '@/app/_ui/form/fields';
import type { Settings } from '@/lib/config';
import type { DnsSettings } from '@/lib/config/settings/dns';
import {
  DnsProviderFields,
  fromAccessValues,
  PROVIDER_OPTIONS,
  SECRET_INPUT,
  toAccessValues,
} from './dns-provider-fields';

const PROOFS = [
  { value: '', label: 'HTTP, on port 80' },
  ...PROVIDER_OPTIONS.map(({ value, label }) => ({ value, label: `DNS, through ${label}` })),
];

const CNAME_OPTIONS = [
  { value: 'auto', label: 'Automatically' },
  { value: 'always', label: 'Always' },
  { value: 'never', label: 'Never' },
];

/** A blank field stands for its default. */
export const toDnsValues = (dns?: DnsSettings) => ({
  command_timeout: '',
  propagation_wait: '',
  cache_wait: '',
  ...dns,
  ...toAccessValues(dns),
  provider: dns?.provider ?? ('' as const),
  resolvers: dns?.resolvers?.join(', ') ?? '',
  follow_cname: dns?.follow_cname ?? 'auto',
});

export function fromDnsValues(values: ReturnType<typeof toDnsValues>): DnsSettings | undefined {
  const { provider, command, command_timeout, propagation_wait, cache_wait, follow_cname } = values;
  if (!provider) return undefined;
  const resolvers = values.resolvers.match(/[^\s,]+/g) ?? undefined;
  const access = fromAccessValues(provider, values);
  return { ...access, command, command_timeout, propagation_wait, cache_wait, resolvers, follow_cname };
}

export function AcmeFields({ stored }: { stored: Settings['server']['tls'] }) {
  const provider = useField<string>('server.tls.dns.provider').value;
  return (
    <>
      <DnsProviderFields
        at="server.tls.dns"
        label="Prove the name by"
        hint="DNS needs no open port, and allows wildcards."
        options={PROOFS}
        stored={stored.dns}
      />
      <Disclosure title="More ACME options">
        <TextField name="server.tls.email" label="Email" hint="Optional. Given to the CA as the account’s contact." />
        <TextField name="server.tls.acme_directory" label="Directory" hint="Leave it empty for Let’s Encrypt." />
        {provider && (
          <>
            <TextField
              name="server.tls.dns.propagation_wait"
              label="Wait for DNS"
              placeholder="1m"
              hint="The time a new record gets to spread."
            />
            <TextField
              name="server.tls.dns.resolvers"
              label="Resolvers"
              hint="IP addresses, with commas between. The wait ends once they all have the record."
            />
            <SelectField
              name="server.tls.dns.follow_cname"
              label="Follow a CNAME at _acme-challenge"
              options={CNAME_OPTIONS}
              hint="The record is written where it leads. Choose Always if a command should get that name, or a wildcard’s CNAME should count."
            />
          </>
        )}
        {provider === 'hook' && (
          <TextField name="server.tls.dns.command_timeout" label="Command timeout" placeholder="2m" />
        )}
      </Disclosure>
      <Disclosure title="External account" summary={stored.eab_key_id ? 'In use' : 'For ZeroSSL and others'}>
        <TextField
          name="server.tls.eab_key_id"
          label="EAB key ID"
          hint="From your account at the CA. Its directory goes under More ACME options; ZeroSSL’s is https://acme.zerossl.com/v2/DV90."
          {...SECRET_INPUT}
        />
        <TextField name="server.tls.eab_hmac_key" label="EAB HMAC key" {...SECRET_INPUT} />
      </Disclosure>
    </>
  );
}
