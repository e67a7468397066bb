// One server block, for one of its names, as a site.
import { isDeepStrictEqual } from 'node:util';
import type { Changes } from '../../../config/validate';
import { INTERNAL_NAME } from '../../../config/values/host-name';
import { listOf, recordOf } from '../../values';
import { siteKeysFor } from '../site-keys';
import { serves } from './answer';
import { hostOf, mainOf } from './host';
import { handlingsIn, readLocations, type Handling } from './locations';
import { isSpelledOut } from './patterns';
import { Scope, vet, type Context } from './scope';
import type { Server } from './servers';
import { NO_LIMIT } from './tuning';
import { isDynamic, Variables } from './variables';

export const ONLY_UPGRADES = 'it only redirects to HTTPS';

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
    ...(INTERNAL_NAME.test(context.name) && { tls: 'internal' }),
    ...(isOwn && { tls: 'custom', tls_cert: cert, tls_key: key }),
    client_ca: verifies && isWholePath(ca) ? ca : undefined,
  };
}

function withRates(keys: Changes, main: Handling, serving: Handling[], context: Context): Changes {
  const paths = listOf(keys.paths).map(recordOf);
  for (const { tuning, patterns, place } of serving) {
    if (!tuning.rate || isDeepStrictEqual(tuning.rate, main.tuning.rate)) continue;
    for (const pattern of patterns) {
      context.work.spend(paths.length);
      const exact = pattern.rest === 'none' || undefined;
      const path = exact ? pattern.text : pattern.text.replace(/\/$/, '');
      const entry = paths.find((each) => each.path === path && each.exact === exact);
      // A new entry would take the site's answer, and not that of the path around it.
      const isFree =
        path.startsWith('/') &&
        isSpelledOut(pattern) &&
        !paths.some((each) => `${path}/`.startsWith(`${String(each.path)}/`));
      if (entry) entry.rate_limit = tuning.rate;
      else if (isFree) paths.push({ path, exact, rate_limit: tuning.rate });
      else context.leaveOut('limit_req', 'no path here matches as its location does', place);
    }
  }
  return { ...keys, paths: paths[0] && paths, rate_limit: main.tuning.rate };
}

/** Where a site's sign-in stands only for the methods that were refused, the others need none. */
function withOpenMethods(keys: Changes, serving: Handling[]): Changes {
  const guards = serving.flatMap((each) => each.guards);
  const [first, ...others] = guards.flatMap(({ exceptFor }) => (exceptFor ? [exceptFor] : []));
  const methods = first?.filter((method) => others.every((each) => each.includes(method)));
  if (!keys.require_auth || !methods?.[0] || guards.some(({ asksWho, exceptFor }) => asksWho && !exceptFor))
    return keys;
  return { ...keys, auth_bypass: [...listOf(keys.auth_bypass), { path: '/*', methods }] };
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

  const locations = readLocations({ scope, variables, place: server.place }, context);
  const [main, all] = [mainOf(locations), handlingsIn(locations)];
  const { answer } = main;
  // Without `location /`, the server's own block answers.
  const serving = all.filter((each) => serves(each.answer) && (each !== locations || main.place === each.place));
  if (serving.length === 0 && answer.kind === 'upgrade') return ONLY_UPGRADES;

  const { keys, doubt, losses } = siteKeysFor(hostOf(locations, context));
  if (!keys && answer.kind === 'unknown') return answer.why;
  if (!keys && answer.kind === 'nothing') return 'it has no backend, folder or redirect';
  if (doubt) context.doubt(doubt, server.place);
  // One pattern shows at every path that it might match.
  const kinds = new Map(losses.toReversed().map((loss) => [loss.replace(/^at \S+, /, ''), loss]));
  for (const loss of kinds.values()) context.leaveOut('part', `not carried over: ${loss}`, server.place);

  const tls = tlsOf(scope, variables, server, context);
  if (!keys) return { respond: answer.kind === 'respond' ? answer.status : 403, ...tls };
  const site = withOpenMethods(withRates(keys, main, serving, context), serving);
  if (site.max_body === NO_LIMIT) delete site.max_body;
  return {
    ...site,
    ...tls,
    backend_ca: answer.kind === 'proxy' && isWholePath(main.tuning.backendCa) ? main.tuning.backendCa : undefined,
  };
}
