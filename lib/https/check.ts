import { randomBytes } from 'node:crypto';
import type { Settings } from '../config';
import type { HttpsCheck, HttpsFinding } from '../config/api/https';
import { knock, type Answerer } from './knock';
import { lookUp, type Lookup } from './look-up';
import { isPrivate, onlyLocalCaWill, weighWays } from './ways';

/** One of the gateway's listeners: the port that browsers come to, or why it is not open. */
export type Opening = { port: number; problem?: undefined } | { port?: undefined; problem: string };

interface Subject {
  domain: string;
  tls: Settings['server']['tls'];
  https: Opening;
  /** Absent when no plain listener is wanted. */
  http?: Opening;
}

const good = (text: string): HttpsFinding => ({ level: 'good', text });
const doubt = (text: string): HttpsFinding => ({ level: 'doubt', text });

/** Never a fault: the devices that will use the name may ask another DNS server than this one does. */
function aboutName(domain: string, { addresses, failure }: Lookup): HttpsFinding {
  if (addresses.length > 0) {
    const remark = addresses.every(isPrivate) ? ', which the internet cannot reach' : '';
    return good(`${domain} resolves to ${addresses.join(', ')}${remark}.`);
  }
  const cause = failure ? `the look-up ended with ${failure}` : 'DNS has no address for it';
  return doubt(`${domain} does not resolve on this server: ${cause}. Add a DNS record that leads it to Mullion.`);
}

function aboutNamesUnder(domain: string, own: Lookup, { addresses }: Lookup): HttpsFinding {
  const cure = `For apps to have names of their own, add a DNS record for *.${domain} that leads to Mullion.`;
  if (addresses.length === 0) return doubt(`Names under it do not resolve. ${cure}`);
  if (addresses.some((address) => own.addresses.includes(address))) return good('Names under it resolve there too.');
  return doubt(`Names under it resolve elsewhere, to ${addresses.join(', ')}. ${cure}`);
}

function aboutPort(scheme: 'HTTPS' | 'HTTP', { port, problem }: Opening, answerer?: Answerer): HttpsFinding {
  if (problem) return { level: scheme === 'HTTPS' ? 'fault' : 'doubt', text: problem };
  const where = `port ${port} (${scheme}) at that address`;
  if (!answerer) return good(`Mullion listens for ${scheme}.`);
  if (answerer === 'nothing')
    return doubt(`Nothing answers this server on ${where}. Check the firewall and the forwarding of ports.`);
  if (answerer === 'mullion') return good(`Mullion answers on ${where}.`);
  return scheme === 'HTTPS' ? good(`Something answers on ${where}.`) : doubt(`Another server answers on ${where}.`);
}

/** What this server can see of a name. It stands inside the network, so none of it proves what the internet sees. */
export async function checkName({ domain, tls, https, http }: Subject): Promise<HttpsCheck> {
  // New each time, so that no resolver remembers it as missing once the record has been added.
  const nameUnder = `check-${randomBytes(4).toString('hex')}.${domain}`;
  const [own, under] = await Promise.all([lookUp(domain), lookUp(nameUnder)]);
  const [address] = own.addresses;
  const knockAt = async (port?: number, hostname?: string) =>
    address && port ? knock(address, port, hostname) : undefined;
  const [atHttps, atHttp] = await Promise.all([knockAt(https.port), knockAt(http?.port, domain)]);

  const findings = [aboutName(domain, own), aboutNamesUnder(domain, own, under), aboutPort('HTTPS', https, atHttps)];
  if (http) findings.push(aboutPort('HTTP', http, atHttp));
  else findings.push(doubt('No plain HTTP listener is set, so a CA cannot check the name by HTTP.'));
  if (onlyLocalCaWill(domain, tls))
    findings.push(doubt(`${domain} is not a public name, so only the local CA can give it a certificate.`));

  const isHttpPortForeign = atHttp === 'something';
  return {
    findings,
    name_under: nameUnder,
    name_under_resolves: under.addresses.some((each) => own.addresses.includes(each)),
    ...weighWays({ domain, tls, addresses: own.addresses, httpPort: http?.port, isHttpPortForeign }),
  };
}
