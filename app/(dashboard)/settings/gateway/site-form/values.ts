import { useWatch } from 'react-hook-form';
import { headersOf } from '@/app/_app-form/headers';
import type { Changes } from '@/app/_client/api';
import type { Pair } from '@/app/_ui/form/row-fields';
import type { Site } from '@/lib/config';
import type { SubPath } from '@/lib/config/entities/site';
import { answerChangesOf, answerValuesOf, type Kind } from './answer-values';

/** What a site and a path have in common. */
function sharedValuesOf(entry?: Site | SubPath) {
  const { requests = '', per = '1m', burst = '' } = entry?.rate_limit ?? {};
  return {
    ...answerValuesOf(entry),
    min_role: entry?.min_role ?? 'user',
    allowed_groups: entry?.allowed_groups ?? [],
    require_second_step: entry?.require_second_step ?? false,
    trusted_networks: entry?.trusted_networks ?? [],
    allowed_ips: entry?.allowed_ips ?? [],
    rate_limit: { requests: String(requests), per, burst: String(burst) },
    max_body: entry?.max_body ?? '',
    timeout: entry?.timeout ?? '',
    response_headers: Object.entries(entry?.response_headers ?? {}) as Pair[],
  };
}

/** With no path, the defaults for a new one. */
export function pathValuesOf(entry?: SubPath) {
  return {
    ...sharedValuesOf(entry),
    ...(!entry && { kind: 'site' as Kind }),
    path: entry?.path ?? '',
    exact: entry?.exact ?? false,
    prefix: entry?.prefix ?? false,
    strip_path: entry?.strip_path ?? false,
    require_auth: Boolean(
      entry?.require_auth || entry?.min_role || entry?.allowed_groups?.length || entry?.require_second_step,
    ),
  };
}

export type PathValues = ReturnType<typeof pathValuesOf>;

/** A site as the form holds it; with no site, the defaults for a new one. */
export function valuesOf(site?: Site) {
  return {
    ...sharedValuesOf(site),
    domain: site?.domain ?? '',
    aliases: site?.aliases ?? [],
    tls: site?.tls ?? 'auto',
    tls_cert: site?.tls_cert ?? '',
    tls_key: site?.tls_key ?? '',
    require_auth: site?.require_auth ?? false,
    app_name: site?.app_name ?? '',
    basic_auth: site?.basic_auth ?? false,
    auth_bypass: site?.auth_bypass ?? [],
    client_ca: site?.client_ca ?? '',
    client_name_header: site?.client_name_header ?? '',
    paths: site?.paths.map(pathValuesOf) ?? [],
    proxy_headers: Object.entries(site?.proxy_headers ?? {}) as Pair[],
    forwarded_headers: site?.forwarded_headers ?? true,
    enabled: site?.enabled ?? true,
    strip_frame_blockers: site?.strip_frame_blockers ?? false,
    streaming: site?.streaming ?? false,
    backend_skip_tls_verify: site?.backend_skip_tls_verify ?? false,
    backend_legacy_tls: site?.backend_legacy_tls ?? false,
  };
}

export type SiteValues = ReturnType<typeof valuesOf>;

export const useSiteValue = <Name extends keyof SiteValues>(name: Name) => useWatch<SiteValues, Name>({ name });

/** `at` is like `paths.0.` for a path. */
function sharedChangesOf(values: SiteValues | PathValues, at: string) {
  const { require_auth, min_role, rate_limit } = values;
  return {
    ...values,
    ...answerChangesOf(values, at),
    kind: undefined,
    min_role: require_auth && min_role !== 'user' ? min_role : null,
    allowed_groups: require_auth ? values.allowed_groups : [],
    require_second_step: (require_auth && values.require_second_step) || null,
    rate_limit: rate_limit.requests.trim() ? rate_limit : null,
    response_headers: headersOf(`${at}response_headers`, values.response_headers),
  };
}

const isSet = (value: unknown) => Boolean(value) && (typeof value !== 'object' || Object.keys(value ?? {}).length > 0);

/** A path is replaced whole, so it names only what it sets. */
const pathChangesOf = (values: PathValues, index: number) =>
  Object.fromEntries(Object.entries(sharedChangesOf(values, `paths.${index}.`)).filter(([, value]) => isSet(value)));

export const hasSignIn = ({ require_auth, paths }: Pick<SiteValues, 'require_auth' | 'paths'>): boolean =>
  require_auth || paths.some((entry) => entry.require_auth);

/** Numbers go as they were typed, for the server to judge. */
export function changesOf(values: SiteValues): Changes<Site> {
  return {
    ...sharedChangesOf(values, ''),
    aliases: values.aliases.length > 0 ? values.aliases : null,
    basic_auth: (values.basic_auth && hasSignIn(values)) || null,
    client_name_header: values.client_ca ? values.client_name_header : null,
    paths: values.paths.map(pathChangesOf),
    proxy_headers: headersOf('proxy_headers', values.proxy_headers),
  } as unknown as Changes<Site>;
}
