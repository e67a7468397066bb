import ipaddr from 'ipaddr.js';
import { resolveAddress, type Settings } from '../config';
import type { HttpsCheck } from '../config/api/https';
import { INTERNAL_NAME } from '../config/values/host-name';

export const isPrivate = (address: string): boolean => ipaddr.process(address).range() !== 'unicast';

type Tls = Settings['server']['tls'];

/** Another CA may be a private one, which takes any name and calls from inside the network. */
const asksLetsEncrypt = ({ acme_directory }: Tls): boolean =>
  Boolean(resolveAddress(acme_directory)?.hostname.endsWith('.letsencrypt.org'));

export const onlyLocalCaWill = (domain: string, tls: Tls): boolean =>
  asksLetsEncrypt(tls) && INTERNAL_NAME.test(domain);

export interface Facts {
  domain: string;
  tls: Tls;
  addresses: string[];
  /** The port at which the plain listener is found. Absent if it is not open. */
  httpPort?: number;
  /** Something that is not Mullion answered there. */
  isHttpPortForeign: boolean;
}

function doubtAboutHttp({ tls, addresses, httpPort, isHttpPortForeign }: Facts): string | undefined {
  if (addresses.length === 0) return 'The CA must find the name in DNS, and this server does not.';
  if (asksLetsEncrypt(tls) && addresses.every(isPrivate))
    return 'Let’s Encrypt cannot call a private address. This works only if public DNS gives another one for the name.';
  if (isHttpPortForeign) return `The CA would not meet Mullion on port ${httpPort}, if it sees what this server does.`;
  // https://letsencrypt.org/docs/challenge-types/#http-01-challenge
  if (asksLetsEncrypt(tls) && httpPort !== 80)
    return `Let’s Encrypt calls port 80 only, so that must be forwarded to ${httpPort}.`;
}

/** The ways to a certificate that may work, and the best of them. */
export function weighWays(facts: Facts): Pick<HttpsCheck, 'ways' | 'proposed'> {
  const { domain, tls, httpPort } = facts;
  if (onlyLocalCaWill(domain, tls)) return { ways: [{ way: 'local' }], proposed: 'local' };
  const http = httpPort === undefined ? undefined : { way: 'http' as const, doubt: doubtAboutHttp(facts) };
  const ways: HttpsCheck['ways'] = [...(http ? [http] : []), { way: 'dns' }, { way: 'local' }];
  // What has been set up already serves the sites too.
  if (tls.issuer === 'internal') return { ways, proposed: 'local' };
  return { ways, proposed: http && !http.doubt && !tls.dns ? 'http' : 'dns' };
}
