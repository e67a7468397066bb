// A site as requests need it, worked out once per save.
import { ADMINS, type Rules } from '../access/decide';
import type { Guarded } from '../access/gate';
import { poolOf, type Pool } from '../backend/pool';
import type { Site } from '../config';
import { asksForSignIn, mostSpecificFirst, plainMatcherFor, stemOf, type SubPath } from '../config/entities/site';
import { answersIn, type AnswerFields } from '../config/entities/site-answer';
import { resolveBackend } from '../config/values/backend-address';
import { toBytes } from '../config/values/size';
import { foldName } from '../config/values/fold-name';
import { slugFromName } from '../config/values/slug';
import { headerPairs } from '../http/headers';
import type { Destination } from '../pipeline/door';
import type { Limits } from '../pipeline/limits';
import { isWithin } from '../rewrite/url-map';
import type { Snapshot } from '../store/snapshot';
import { foldedStem } from './readings';

/** One of a site's `paths`, or the rest of it. */
export interface Part {
  /** Its path as a browser sends it, with no final slash. */
  stem: string;
  /** The stem in the form that readings have, with and without its percent-encoding undone. */
  folded: string;
  undecoded: string;
  reach: 'exact' | 'below' | 'prefix';
  holdsPlainly(path: string): boolean;
  /** Where its redirect leads, if that is in another spelling of its own path, as `/app/` is of `/app`. */
  spares?: string;
  /** Its answer keeps requests from a backend, so it holds for every spelling. */
  closes: boolean;
  answer: AnswerFields;
  responseHeaders: [string, string][];
  /** With the site's rules alone. */
  destination: Destination;
  /** What it adds to those. */
  rules?: { guards: Guarded[]; limits: Limits };
}

export interface SiteRoute {
  site: Site;
  /** Longest path first, ending with the site's own. */
  parts: Part[];
  /** Some part has rules or a body limit, or closes. */
  mindsSpellings: boolean;
}

/** A renamed app is found by its slug. One that is gone must not take its protection with it. */
function rulesOfApp(wanted: string, { apps, appsBySlug }: Snapshot): Rules {
  const name = foldName(wanted);
  const named = apps.find((app) => foldName(app.name) === name || app.slug === name);
  return named ?? appsBySlug.get(slugFromName(wanted)) ?? ADMINS;
}

/** The site's own rules, and those of the app that it names. */
function guardsOf(site: Site, snapshot: Snapshot): Guarded[] {
  const { require_auth, app_name, auth_bypass, trusted_networks } = site;
  if (!require_auth) return [];
  return app_name ? [site, { ...rulesOfApp(app_name, snapshot), auth_bypass, trusted_networks }] : [site];
}

const reachOf = ({ exact, prefix }: SubPath): Part['reach'] => (exact ? 'exact' : prefix ? 'prefix' : 'below');

function rulesOf(entry: SubPath, { domain }: Site): Part['rules'] {
  const { allowed_ips, rate_limit } = entry;
  if (!asksForSignIn(entry) && !allowed_ips?.length && !rate_limit) return undefined;
  const key = `${domain} ${entry.path} ${reachOf(entry)}`;
  return { guards: asksForSignIn(entry) ? [entry] : [], limits: { key, allowed_ips, rate_limit } };
}

function poolFor(answer: AnswerFields, timeout: string | undefined, site: Site, { settings }: Snapshot): Pool {
  const { backend_url, balance, check, root } = answer;
  const own = answer.backend_cert ? answer : site;
  const [ca, cert, key] = [answer.backend_ca ?? site.backend_ca, own.backend_cert, own.backend_key];
  // A variable cannot change what a backend speaks.
  const addresses = backend_url
    .flatMap((address) => resolveBackend(address) ?? [])
    .filter(({ isFastCgi }) => !isFastCgi === !root);
  return poolOf(
    addresses,
    {
      ...{ name: site.domain, timeout, balance, check },
      legacyTls: site.backend_legacy_tls,
      skipTlsVerify: site.backend_skip_tls_verify,
      tlsFiles: ca || cert ? { ca, cert, key } : undefined,
      headers: headerPairs(site.proxy_headers),
    },
    settings.server,
  );
}

export function createRoute(site: Site, snapshot: Snapshot): SiteRoute {
  const { domain, allowed_ips, client_ca, rate_limit } = site;
  const revoked = snapshot.settings.server.revoked_certificates;
  const limits = [{ key: domain, allowed_ips, client_ca, rate_limit, revoked }];
  const guards = guardsOf(site, snapshot);
  const hasSignIn = site.require_auth || site.paths.some(asksForSignIn);

  const limited = site.paths.filter(({ max_body, exact }) => max_body && !exact).sort(mostSpecificFirst);
  const limitAround = (entry: SubPath) => limited.find((other) => isWithin(stemOf(entry), stemOf(other)))?.max_body;

  function createPart(entry: SubPath): Part {
    const answer = answersIn(entry).length > 0 ? entry : site;
    const isFixed = Boolean(answer.respond ?? answer.redirect);
    const stem = stemOf(entry);
    const maxBody = entry.max_body ?? limitAround(entry) ?? site.max_body;
    const to = entry.redirect && new URL(entry.redirect.to, 'http://own').pathname;
    const [folded, holdsPlainly] = [foldedStem(stem), plainMatcherFor(entry)];
    return {
      stem,
      folded,
      undecoded: stem.toLowerCase(),
      holdsPlainly,
      spares: to && !holdsPlainly(to) && isWithin(foldedStem(to), folded) ? to : undefined,
      reach: reachOf(entry),
      closes: isFixed,
      answer,
      responseHeaders: [...headerPairs(site.response_headers), ...headerPairs(entry.response_headers ?? {})],
      destination: {
        kind: 'site',
        key: domain,
        limits,
        guards,
        hasSignIn,
        takesAppPasswords: site.basic_auth,
        isFixed,
        maxBody: maxBody ? toBytes(maxBody) : undefined,
        pool: poolFor(answer, entry.timeout ?? site.timeout, site, snapshot),
        strips: entry.strip_path ? stem : '',
        tellsOfClient: site.forwarded_headers,
      },
      rules: rulesOf(entry, site),
    };
  }

  const parts = [...site.paths, { path: '/', strip_path: false, backend_url: [] }]
    .sort(mostSpecificFirst)
    .map(createPart);
  const mindsSpellings = parts.some(({ rules, closes }) => rules ?? closes) || site.paths.some((each) => each.max_body);
  return { site, parts, mindsSpellings };
}
