import { findInCatalogue, presetOf } from '../catalogue';
import { appSchema, type App } from '../config/entities/app';
import { variablesIn } from '../config/values/env';
import { choice, fields, integer } from '../config/values/fields';
import { Refusal } from '../config/refusal';
import type { Settings } from '../config/settings';
import { siteSchema } from '../config/entities/site';
import { validate, type Changes } from '../config/validate';
import type { Container } from './engine';
import { fromTraefik, own, pick, under } from './labels';

export type DockerSettings = Settings['discovery']['docker'];

const LOOK = ['name', 'group', 'icon'];
const ACCESS = ['min_role', 'allowed_groups'];
const APP_KEYS = [...LOOK, ...ACCESS, 'url', 'color', 'order', 'open_mode', 'proxy', 'health_check', 'health_url'];
const SITE_KEYS = [...ACCESS, 'require_auth', 'streaming', 'strip_frame_blockers'];
const portSchema = fields({ port: integer(1, 65_535) });
const schemeSchema = fields({ scheme: choice(['http', 'https']).default('http') });

const refuse = (why: string) => new Refusal('invalid', why);

function portOf({ labels, ports, name, image }: Container): number {
  const usual = findInCatalogue({ name, image })?.port;
  const exposed = ports.find(({ PrivatePort }) => PrivatePort === usual) ?? ports[0];
  const port = own(labels, 'app.').port ?? fromTraefik(labels).port ?? exposed?.PrivatePort ?? usual;
  if (port === undefined) throw refuse('It exposes no port. Label it with mullion.app.port.');
  return validate(portSchema, { port }).port;
}

/** The host and port at which Mullion reaches a container. */
export function locate(container: Container, settings: DockerSettings): { host: string; port: number } {
  const { network_strategy: strategy, network_filter: filter, endpoint } = settings;
  const port = portOf(container);
  const usesHostNetwork = 'host' in container.networks;
  if (!usesHostNetwork && strategy === 'container_dns') return { host: container.name, port };
  if (!usesHostNetwork && strategy === 'container_ip') {
    const networks = filter ? [container.networks[filter]] : Object.values(container.networks);
    const host = networks.find((network) => network?.IPAddress)?.IPAddress;
    if (!host) throw refuse('It has no IP address.');
    return { host, port };
  }
  const published = usesHostNetwork
    ? port
    : container.ports.find((each) => each.PrivatePort === port && each.PublicPort)?.PublicPort;
  if (!published) throw refuse(`Its port ${port} is not published on the host.`);
  const daemonHost = endpoint.startsWith('unix:') ? 'localhost' : new URL(endpoint).hostname;
  return { host: strategy === 'host_docker_internal' ? 'host.docker.internal' : daemonHost, port: published };
}

function siteFor({ labels }: Container, backend_url: string, app_name: string): Changes | undefined {
  const traefik = fromTraefik(labels);
  const domain = own(labels, 'app.gateway.').domain ?? traefik.domain;
  if (!domain) return;
  const site = { domain, backend_url, app_name, require_auth: true, ...pick(own(labels, 'gateway.'), SITE_KEYS) };
  // A middleware may be all that kept strangers out.
  if (traefik.isGuarded) site.require_auth = true;
  validate(siteSchema, site);
  return site;
}

/** An image brings labels of its own, and must not have Mullion's environment sent to an address that it names. */
function refuseVariables({ url, external_url, health_url, icon }: App): void {
  const [name] = variablesIn([url, external_url, health_url, icon?.url].join(' '));
  if (name) throw refuse(`An address in its labels holds \${${name}}. Write the value out.`);
}

/** Throws a refusal that says what is wrong. */
export function suggest(container: Container, settings: DockerSettings) {
  const labelled = own(container.labels, 'app.');
  const homepage = under(container.labels, 'homepage.');
  const known = findInCatalogue({ name: container.name, image: container.image });
  const { host, port } = locate(container, settings);
  const origin = `${validate(schemeSchema, { scheme: labelled.scheme }).scheme}://${host}:${port}`;
  const app: Changes = {
    name: container.name,
    ...(known && presetOf(known)),
    url: origin + (labelled.path ?? '').replace(/^(?=[^/])/, '/'),
    external_url: homepage.href,
    ...pick(homepage, LOOK),
    ...pick(labelled, APP_KEYS),
    docker_key: container.key,
    docker_endpoint: settings.endpoint,
    docker_strategy: settings.network_strategy,
  };
  const valid = validate(appSchema, app);
  refuseVariables(valid);
  const { name, slug, url } = valid;
  return { name, url, app, site: siteFor(container, origin, slug), host, port };
}

export function asksForImport({ labels }: Container): boolean {
  const enabled = own(labels, '').enabled ?? own(labels, 'app.').enabled;
  return enabled ? enabled === 'true' : Object.keys(own(labels, 'app.')).length > 0 || 'homepage.name' in labels;
}
