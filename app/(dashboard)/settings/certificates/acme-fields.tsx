import { Disclosure } from '@/app/_ui/disclosure';
import { SelectField, TextField, useField } from '@/app/_ui/form/fields';
import { Notice } from '@/app/_ui/notice';
import type { DnsSettings } from '@/lib/config/settings/dns';

const PROOFS = [
  { value: '', label: 'HTTP, on port 80' },
  { value: 'cloudflare', label: 'DNS, through Cloudflare' },
  { value: 'hook', label: 'DNS, through a command' },
];

/** A blank field stands for its default. */
export const toDnsValues = (dns?: DnsSettings) => ({
  token: '',
  command_timeout: '',
  propagation_wait: '',
  cache_wait: '',
  ...dns,
  provider: dns?.provider ?? ('' as const),
  resolvers: dns?.resolvers?.join(', ') ?? '',
});

export function fromDnsValues({
  provider,
  resolvers,
  ...rest
}: ReturnType<typeof toDnsValues>): DnsSettings | undefined {
  return provider ? { ...rest, provider, resolvers: resolvers.match(/[^\s,]+/g) ?? undefined } : undefined;
}

export function AcmeFields({ command }: { command?: readonly string[] }) {
  const provider = useField<string>('server.tls.dns.provider').value;
  return (
    <>
      <SelectField
        name="server.tls.dns.provider"
        label="Prove the name by"
        options={PROOFS}
        hint="DNS needs no open port, and allows wildcards."
      />
      {provider === 'cloudflare' && (
        <TextField
          name="server.tls.dns.token"
          label="Cloudflare API token"
          type="password"
          autoComplete="new-password"
          hint="It must be allowed to read the zone and edit its DNS."
        />
      )}
      {provider === 'hook' && (
        <Notice tone={command ? 'info' : 'warning'}>
          {command && (
            <>
              Runs <code>{command.join(' ')}</code>.{' '}
            </>
          )}
          The command can be set in the config file only, as server.tls.dns.command.
        </Notice>
      )}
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
          </>
        )}
        {provider === 'hook' && (
          <TextField name="server.tls.dns.command_timeout" label="Command timeout" placeholder="2m" />
        )}
      </Disclosure>
    </>
  );
}
