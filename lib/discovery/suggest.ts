import { findInCatalogue, presetOf } from '../catalogue';
import { ownWidget } from '../catalogue/labels';
import { withoutAbsent } from '../catalogue/labels/labels';
import { schemeAt } from '../catalogue/labels/ports';
import { addressOf } from '../catalogue/labels/route';
import { appSchema, type App } from '../config/entities/app';
import { groupSchema } from '../config/entities/group';
import { siteSchema } from '../config/entities/site';
import { Refusal } from '../config/refusal';
import { validate, type Changes } from '../config/validate';
import { variablesIn } from '../config/values/env';
import { choice, fields } from '../config/values/fields';
import type { Container } from './container';
import { modeOf, type DockerSettings } from './endpoints';
import { carrierOf, labelsOf, locate, type Scene } from './locate';

export interface Setting extends Scene {
  /** Without a sign-in, Mullion has nothing to put in the place of another proxy's guard. */
  hasSignIn: boolean;
}

const schemeSchema = fields({ scheme: choice(['http', 'https']) });

/** An image brings labels of its own, and must not have Mullion's environment sent to an address that it names. */
function refuseVariables({ url, external_url, health_url, icon, widget, http_action_headers }: App): void {
  const [name] = variablesIn(JSON.stringify([url, external_url, health_url, icon?.url, widget, http_action_headers]));
  if (name) throw new Refusal('invalid', `One of its labels holds \${${name}}. Write the value out.`);
}

/** A VPN's container bears the proxy's labels for those behind it. */
const isGuarded = (container: Container, scene: Scene) =>
  labelsOf(container).isGuarded || labelsOf(carrierOf(container, scene)).isGuarded;

function siteFor(container: Container, setting: Setting, backend_url: string): Changes | undefined {
  const { own, routes } = labelsOf(container);
  const [domain, ...aliases] = own.domain ? [own.domain] : routes[0]?.path === '' ? routes[0].domains : [];
  if (!domain) return;
  const site = {
    domain,
    ...(aliases.length > 0 && { aliases }),
    backend_url,
    // No certificate names a container's address.
    ...(backend_url.startsWith('https:') && !own.scheme && { backend_skip_tls_verify: true }),
    require_auth: true,
    ...own.site,
    ...(isGuarded(container, setting) && { require_auth: true, ...(!setting.hasSignIn && { enabled: false }) }),
  };
  return { ...site, domain: validate(siteSchema, site).domain };
}

/** How the app opens: through the proxy where a browser cannot reach it, but never past a guard. */
function wayIn(app: Changes, container: Container, setting: Setting, isInner: boolean): Changes {
  const { own, routes } = labelsOf(container);
  const { min_role = 'user', allowed_groups, proxy, open_mode, external_url } = validate(appSchema, app);
  const isUnreachable = isInner && !external_url && !own.app.url && open_mode !== 'http_action';
  const hasRule = min_role !== 'user' || allowed_groups.length > 0;
  const wouldOpen = !setting.hasSignIn && isGuarded(container, setting);
  if (wouldOpen && (proxy || open_mode === 'http_action')) return { enabled: false };
  if (!isUnreachable || 'proxy' in own.app) return {};
  if (!wouldOpen && (setting.hasSignIn || !hasRule)) return { proxy: true };
  const front = routes[0] && addressOf(routes[0]);
  return front ? { external_url: front, open_mode: own.app.open_mode ?? 'new_tab' } : { proxy: true, enabled: false };
}

/** What the labels and the catalogue make of a container. Throws a refusal that says what is wrong. */
export function suggest(container: Container, setting: Setting, strategy?: App['docker_strategy']) {
  const labelled = labelsOf(container);
  const { own, homepage, routes } = labelled;
  const known = findInCatalogue({ name: container.name, image: container.image });
  const { host, port, innerPort, isInner } = locate(container, setting, strategy);
  const routed = (routes[0]?.port ?? String(innerPort)) === String(innerPort) ? routes[0]?.scheme : undefined;
  const { scheme } = validate(schemeSchema, { scheme: own.scheme || routed || schemeAt(innerPort, known) });
  const origin = `${scheme}://${host}:${port}`;
  const published = container.ports.flatMap(({ PublicPort }) => PublicPort ?? []);
  const reading = ownWidget(labelled, [container.name, container.service ?? ''], [innerPort, port, ...published]);
  const fields: Changes = withoutAbsent({
    name: container.name,
    ...(known && presetOf(known)),
    url: origin + (own.path ?? reading?.path ?? known?.path ?? ''),
    external_url: homepage.href,
    widget: reading?.widget,
    ...homepage.app,
    ...own.app,
  });
  const app = { ...fields, ...wayIn(fields, container, setting, isInner) };
  const valid = validate(appSchema, app);
  refuseVariables(valid);
  const { icon } = validate(groupSchema, { name: 'group', ...own.group });
  refuseVariables({ ...valid, icon });
  const unread = homepage.widget && !reading ? ['homepage.widget.url'] : [];
  return { app, valid, site: siteFor(container, setting, origin), group: own.group, place: { host, port }, unread };
}

export type Suggestion = ReturnType<typeof suggest>;

export function asksForImport(container: Container, settings: DockerSettings): boolean {
  const { isEnabled, names } = labelsOf(container).own;
  if (isEnabled !== undefined || settings.require_explicit_enable) return isEnabled ?? false;
  const isEnough = (name: string) => name.startsWith('app.') || modeOf(settings) !== 'add';
  return names.some(isEnough) || 'homepage.name' in container.labels;
}
