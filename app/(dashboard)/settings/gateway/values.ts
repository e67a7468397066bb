import { useWatch } from 'react-hook-form';
import { headersOf } from '@/app/_app-form/values';
import type { Changes } from '@/app/_client/api';
import type { Pair } from '@/app/_ui/form/row-fields';
import type { Site } from '@/lib/config';

/** A site as the form holds it; with no site, the defaults for a new one. */
export function valuesOf(site?: Site) {
  return {
    domain: site?.domain ?? '',
    backend_url: site?.backend_url.join(' ') ?? '',
    tls: site?.tls ?? 'auto',
    tls_cert: site?.tls_cert ?? '',
    tls_key: site?.tls_key ?? '',
    require_auth: site?.require_auth ?? false,
    min_role: site?.min_role ?? 'user',
    allowed_groups: site?.allowed_groups ?? [],
    app_name: site?.app_name ?? '',
    trusted_networks: site?.trusted_networks ?? [],
    auth_bypass: site?.auth_bypass ?? [],
    allowed_ips: site?.allowed_ips ?? [],
    rate_limit: { requests: String(site?.rate_limit?.requests ?? ''), per: site?.rate_limit?.per ?? '1m' },
    client_ca: site?.client_ca ?? '',
    paths: site?.paths ?? [],
    proxy_headers: Object.entries(site?.proxy_headers ?? {}) as Pair[],
    response_headers: Object.entries(site?.response_headers ?? {}) as Pair[],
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

/** A comma alone does not part them, since an address may hold one. */
export const splitAddresses = (typed: string) => typed.split(/,?\s/);

export function changesOf(values: SiteValues): Changes<Site> {
  const { require_auth, min_role, rate_limit } = values;
  return {
    ...values,
    backend_url: splitAddresses(values.backend_url),
    min_role: require_auth && min_role !== 'user' ? min_role : null,
    allowed_groups: require_auth ? values.allowed_groups : [],
    rate_limit: rate_limit.requests.trim() ? { requests: Number(rate_limit.requests) || 0, per: rate_limit.per } : null,
    proxy_headers: headersOf('proxy_headers', values.proxy_headers),
    response_headers: headersOf('response_headers', values.response_headers),
  };
}
