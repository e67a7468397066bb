// One server block, for one of its names, as a site.
import type { Changes } from '../../../config/validate';
import { Layout } from './layout';
import { readLocations, type Handling } from './locations';
import { Scope, vet, type Context } from './scope';
import type { Server } from './servers';
import type { Headers } from './tuning';
import { isDynamic, Variables } from './variables';

/** Those of Certbot, acme.sh and SWAG. Mullion gets its own. */
const FROM_ACME = /letsencrypt|certbot|acme|^\/config\/keys\//;

const isWholePath = (path = '') => path.startsWith('/') && !isDynamic(path);

function tlsOf(scope: Scope, variables: Variables, { place }: Server, context: Context): Changes {
  if (context.scheme === 'http') return { tls: 'none' };
  const [cert = '', key, ca] = ['ssl_certificate', 'ssl_certificate_key', 'ssl_client_certificate'].map((name) =>
    variables.fill(scope.word(name)),
  );
  const isOwn = isWholePath(cert) && isWholePath(key) && !FROM_ACME.test(cert);
  const verifies = !['off', 'optional', 'optional_no_ca'].includes(scope.word('ssl_verify_client') ?? 'off');
  if (verifies && !isWholePath(ca))
    context.doubt("it asks for client certificates, and their CA's file has no whole path", place);
  if (verifies && scope.word('ssl_crl'))
    context.doubt('its list of revoked client certificates is not carried over', place);
  if (scope.word('ssl_reject_handshake') === 'on') context.doubt('it refuses every TLS connection', place);
  return {
    ...(isOwn && { tls: 'custom', tls_cert: cert, tls_key: key }),
    client_ca: verifies && isWholePath(ca) ? ca : undefined,
  };
}

/** A site's headers go to all its backends, so a value must be one that all of them got. */
function headersFor(proxies: Handling[], context: Context): Headers {
  const all = new Map<string, [string, string]>();
  for (const { tuning, place } of proxies)
    for (const [name, value] of Object.entries(tuning.toBackend)) {
      context.work.spend(proxies.length);
      const isEverywhere = proxies.every((other) => other.tuning.toBackend[name] === value);
      if (!isEverywhere && value)
        context.leaveOut(
          'proxy_set_header',
          'headers are set for a whole site here, and its other locations lack this one',
          place,
        );
      // Removing these in one location only tidies up.
      if (isEverywhere || !/^(?:host|authorization|cookie|origin|referer)$/i.test(name))
        all.set(name.toLowerCase(), [name, isEverywhere ? value : '']);
    }
  return Object.fromEntries(all.values());
}

function backendKeys(used: Handling[], scope: Scope, context: Context): Changes {
  const proxies = used.filter(({ answer }) => answer.kind === 'proxy');
  const secure = proxies.filter(
    ({ answer }) => 'servers' in answer && answer.servers.some((url) => url.startsWith('https:')),
  );
  const headers = headersFor(proxies, context);
  const ca = scope.word('proxy_ssl_trusted_certificate');
  return {
    proxy_headers: Object.keys(headers)[0] && headers,
    // Unless it is told to, nginx does not check a backend's certificate.
    backend_skip_tls_verify: (secure.length > 0 && !secure.some(({ tuning }) => tuning.verifiesBackend)) || undefined,
    backend_ca: secure[0] === used[0] && isWholePath(ca) ? ca : undefined,
  };
}

/** Gives the site's keys, or why there is no site. */
export function readSite(server: Server, http: Scope, context: Context): Changes | string {
  const { host, scheme } = context;
  const isSecure = scheme === 'https';
  const known = {
    host,
    http_host: host,
    server_name: server.names.length > 1 ? server.names[0] : host,
    scheme,
    server_port: isSecure ? '443' : '80',
  };
  const variables = new Variables(
    new Map(Object.entries({ ...known, https: isSecure ? 'on' : '' })),
    context.maps,
    context.work,
  );
  const scope = new Scope(server.block, http);
  vet(server.block, context);

  const layout = new Layout(readLocations({ scope, variables, place: server.place }, context), context);
  return (
    layout.whyEmpty ?? {
      ...layout.keys,
      ...backendKeys([...layout.used], scope, context),
      ...tlsOf(scope, variables, server, context),
    }
  );
}
