import { isDeepStrictEqual } from 'node:util';
import { gatewayAddresses } from '../access/hosts/origins';
import { wantedCertificates } from '../certificates/wanted';
import { expandEnv, type Settings } from '../config';
import type { HttpsPlace } from '../config/api/https';
import { namesOf } from '../config/entities/site';
import { Refusal, refuseField } from '../config/refusal';
import { offersOidc } from '../config/settings/auth';
import type { Snapshot } from '../store/snapshot';

export const LISTENER_KEYS = { https: 'gateway_listen', http: 'gateway_http_listen' } as const;

/** The gateway's complaints name the setting that they are about. */
export const problemWith = (kind: keyof typeof LISTENER_KEYS, problems: string[]): string | undefined =>
  problems.find((problem) => problem.includes(`server.${LISTENER_KEYS[kind]}`));

export const addressesFor = (server: Settings['server'], { gateway_listen, gateway_http_listen }: HttpsPlace) =>
  gatewayAddresses({ ...server, gateway_listen, gateway_http_listen });

/** A trial must take nothing from what is being served. `problems` are the listeners' under the stored settings. */
export function refuseHarm(snapshot: Snapshot, place: HttpsPlace, problems: string[]): void {
  const { server } = snapshot.settings;
  if (server.tls.domain || server.tls.cert) throw new Refusal('clash', 'HTTPS is already set up for the dashboard.');
  const certificates = wantedCertificates(snapshot);
  if (certificates.has(place.domain) || snapshot.sites.some((site) => namesOf(site).includes(place.domain)))
    throw refuseField('clash', 'domain', 'is taken by a site or an app');

  const [stored, tried] = [gatewayAddresses(server), addressesFor(server, place)];
  const hasPlainNames = Boolean(server.gateway_http_listen && (server.public_url ?? server.apps_domain));
  const isInUse = {
    https: certificates.size > 0,
    http: hasPlainNames || snapshot.sites.some(({ enabled }) => enabled),
  };
  for (const kind of ['https', 'http'] as const) {
    const isServing = isInUse[kind] && stored[kind] && !problemWith(kind, problems);
    const isMoved = !isDeepStrictEqual({ host: undefined, ...stored[kind] }, { host: undefined, ...tried[kind] });
    if (isServing && isMoved) {
      const address = `${stored[kind]?.host ?? ''}:${stored[kind]?.port}`;
      throw refuseField('clash', LISTENER_KEYS[kind], `must stay ${address}, where sites or apps are being served`);
    }
  }
}

/** Why nobody could sign in at the new origin, to which gated sites and apps would send everyone. */
export function signInObstacle({ auth }: Settings, origin: string): string | undefined {
  if (auth.method === 'forward_auth')
    return 'Another proxy signs people in, and this address would go around it. Turn on HTTPS in that proxy, or choose another way to sign in under Settings → Security.';
  const returnsTo = URL.parse(expandEnv(auth.oidc.redirect_url ?? ''))?.origin;
  if (offersOidc(auth) && returnsTo && returnsTo !== origin)
    return `Your identity provider is told to send people back to ${returnsTo}. Clear the fixed redirect address under Settings → Security, so that it follows the name in use.`;
}
