import type { Changes } from '@/app/_client/api';
import type { Pair } from '@/app/_ui/form/row-fields';
import type { App } from '@/lib/config';
import { headersOf } from './headers';
import { widgetOf, widgetValuesOf } from './widget/values';

/** An app as the form holds it; with no app, the defaults for a new one. */
export function valuesOf(app?: App) {
  return {
    name: app?.name ?? '',
    description: app?.description ?? '',
    url: app?.url ?? '',
    group: app?.group ?? '',
    slug: app?.slug ?? '',
    color: app?.color ?? '',
    icon: app?.icon ?? null,
    force_icon_background: app?.force_icon_background ?? false,
    enabled: app?.enabled ?? true,
    default: app?.default ?? false,
    scale: String(app?.scale ?? 1),
    permissions: app?.permissions ?? [],
    open_mode: app?.open_mode ?? 'iframe',
    external_url: app?.external_url ?? '',
    shortcut: String(app?.shortcut || ''),
    allow_notifications: app?.allow_notifications ?? false,
    http_action_method: app?.http_action_method ?? 'POST',
    http_action_headers: Object.entries(app?.http_action_headers ?? {}) as Pair[],
    http_action_confirm: app?.http_action_confirm ?? false,
    http_action_show_toast: app?.http_action_show_toast ?? true,
    proxy: app?.proxy ?? true,
    proxy_mode: app?.proxy_mode ?? 'virtual',
    isolate: String(app?.isolate ?? ''),
    proxy_paths: app?.proxy_paths ?? [],
    proxy_timeout: app?.proxy_timeout ?? '',
    proxy_skip_tls_verify: app?.proxy_skip_tls_verify ?? true,
    proxy_legacy_tls: app?.proxy_legacy_tls ?? false,
    proxy_headers: Object.entries(app?.proxy_headers ?? {}) as Pair[],
    forwarded_headers: app?.forwarded_headers ?? true,
    health_check: app?.health_check ?? true,
    health_url: app?.health_url ?? '',
    health_codes: app?.health_codes.join(', ') ?? '',
    widget: widgetValuesOf(app?.widget),
    min_role: app?.min_role ?? 'user',
    allowed_groups: app?.allowed_groups ?? [],
    access: app?.access ?? { roles: [], users: [] },
    require_second_step: app?.require_second_step ?? false,
    auth_bypass: app?.auth_bypass ?? [],
  };
}

export type AppValues = ReturnType<typeof valuesOf>;

export function changesOf(values: AppValues): Changes<App> {
  return {
    ...values,
    description: values.description || null,
    widget: widgetOf(values.widget),
    group: values.group || null,
    slug: values.slug || null,
    color: values.color || null,
    scale: Number(values.scale),
    isolate: values.isolate ? values.isolate === 'true' : null,
    proxy_timeout: values.proxy_timeout || null,
    health_url: values.health_url || null,
    health_codes: values.health_codes.split(','),
    proxy_headers: headersOf('proxy_headers', values.proxy_headers),
    external_url: values.external_url || null,
    shortcut: Number(values.shortcut) || null,
    http_action_headers: headersOf('http_action_headers', values.http_action_headers),
    // Proxied, an action's whole server would be open to whoever may run it.
    proxy: values.proxy && values.open_mode !== 'http_action',
    require_second_step: values.require_second_step || null,
    min_role: values.min_role === 'user' ? null : values.min_role,
    access: [...values.access.roles, ...values.access.users].some((name) => name.trim()) ? values.access : null,
  };
}
