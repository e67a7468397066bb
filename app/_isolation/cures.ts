const THROUGH_A_PROXY =
  'Behind a tunnel or another proxy, set a public address and a domain for apps under Settings, Gateway, and route every name under that domain to Mullion.';

/** What to do when the browser does not get to an app's origin, or when there can be none. */
export function cureForUnreached(origin: string | undefined): string {
  if (!origin) return THROUGH_A_PROXY;
  const { hostname, port, protocol } = new URL(origin);
  if (protocol !== location.protocol) return THROUGH_A_PROXY;
  if (hostname === location.hostname)
    return `Publish port ${port} in Docker, and allow it in the firewall, with the rest of the apps’ range. ${THROUGH_A_PROXY}`;
  const certificate = protocol === 'https:' ? ', and have a certificate that this browser trusts' : '';
  return `Names under ${hostname.replace(/^[^.]*\./, '')} must lead to Mullion${certificate}. A wildcard record in DNS covers them all.`;
}
