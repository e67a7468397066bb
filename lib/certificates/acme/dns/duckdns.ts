// https://www.duckdns.org/spec.jsp
import { callHost } from './call-host';
import type { DnsProvider } from './provider';

const API = 'https://www.duckdns.org/update';

const subnameOf = (name: string) => /(?:^|\.)([a-z\d-]+)\.duckdns\.org$/.exec(name)?.[1];

/** A domain there has one TXT value, which every name under it shares. */
export function duckDns(token: string, api = API): DnsProvider {
  async function update(subname: string, change: Record<string, string>): Promise<void> {
    const query = new URLSearchParams({ domains: subname, token, ...change });
    const { status, text } = await callHost('DuckDNS', `${api}?${query.toString()}`);
    if (status === 200 && text.startsWith('OK')) return;
    // The reply is never quoted, since an error page may repeat the address.
    throw new Error(
      text.startsWith('KO')
        ? `DuckDNS refused the change. Check the token, and that ${subname}.duckdns.org belongs to its account.`
        : `DuckDNS answered with status ${status}, and neither OK nor KO.`,
    );
  }

  function requireSubname(name: string): string {
    const subname = subnameOf(name);
    if (subname) return subname;
    throw new Error(`DuckDNS cannot write ${name}. Make that a CNAME to your name under duckdns.org.`);
  }

  return {
    holderOf: (name) => `${requireSubname(name)}.duckdns.org`,

    add: async ({ name, value }) => update(requireSubname(name), { txt: value }),

    async remove({ name, value }) {
      const subname = subnameOf(name);
      // Without `txt`, `clear` would erase the domain's IP addresses.
      if (subname) await update(subname, { txt: value, clear: 'true' });
    },
  };
}
