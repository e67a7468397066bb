import { networkInterfaces } from 'node:os';
import { oncePer } from '../basics/once-per';
import { findInCatalogue } from '../catalogue';
import { readLabels } from '../catalogue/labels';
import { innerPortOf, webPortAmong } from '../catalogue/labels/ports';
import { Refusal } from '../config/refusal';
import { validate } from '../config/validate';
import { fields, integer } from '../config/values/fields';
import type { Container } from './container';
import type { Endpoint } from './endpoints';
import type { Place } from './memory';

/** What one scan of an endpoint saw, before `network_filter`. */
export interface Scene {
  endpoint: Endpoint;
  containers: Container[];
}

const portSchema = fields({ port: integer(1, 65_535) });
const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

const refuse = (why: string) => new Refusal('invalid', why);
const asHost = (address: string) => (address.includes(':') ? `[${address}]` : address);

export const labelsOf = oncePer(({ labels, variables }: Container) => readLabels(labels, variables));

/** The container whose network it uses: itself, or one such as a VPN's. */
export function carrierOf(container: Container, { containers }: Scene): Container {
  const [, named] = /^container:(.+)/.exec(container.networkMode) ?? [];
  if (!named) return container;
  return (
    containers.find(({ name }) => name === named) ?? containers.find(({ id }) => id.startsWith(named)) ?? container
  );
}

/** `self` is Mullion's own container, and `host` the machine that runs them all, as Mullion reaches it. */
const standpointIn = oncePer(({ endpoint: { endpoint, host_ip }, containers }: Scene) => {
  const named = endpoint.startsWith('unix:') ? undefined : new URL(endpoint).hostname;
  const own = new Set(Object.values(networkInterfaces()).flatMap((each = []) => each.map(({ address }) => address)));
  const isNamed = ({ name, service, networks }: Container) =>
    [name, service, ...Object.values(networks).map(({ IPAddress }) => IPAddress)].includes(named);
  const isLocal = !named || (!LOOPBACK.test(named) && containers.some(isNamed));
  const self = containers.find(
    ({ networks }) => isLocal && Object.values(networks).some(({ IPAddress }) => own.has(IPAddress ?? '')),
  );
  const gateway = Object.values(self?.networks ?? {}).find(({ Gateway }) => Gateway)?.Gateway;
  // A socket proxy's name is that of a container, not of the machine.
  return { self, host: host_ip ? asHost(host_ip) : (gateway ?? named ?? 'localhost') };
});

function portOf(container: Container, carrier: Container): number {
  const { own, routes } = labelsOf(container);
  const known = findInCatalogue({ name: container.name, image: container.image });
  // Podman lists a carrier's ports for all who share its network.
  const exposed = carrier === container ? container.ports.map(({ PrivatePort }) => PrivatePort) : [];
  const port = own.port ?? routes[0]?.port ?? webPortAmong(exposed, known) ?? innerPortOf(known) ?? exposed[0];
  if (port === undefined) throw refuse('It exposes no port. Label it with mullion.app.port.');
  return validate(portSchema, { port }).port;
}

/** A network that Mullion is on comes first, and then the one that a label names. */
function addressOf(container: Container, carrier: Container, scene: Scene): string {
  const { network_filter } = scene.endpoint;
  const shared = standpointIn(scene).self?.networks ?? {};
  const labelled = labelsOf(carrier).network ?? labelsOf(container).network;
  const rankOf = (name: string) => (name in shared ? 2 : 0) + (name === labelled ? 1 : 0);
  const address = Object.entries(carrier.networks)
    .filter(([name]) => !network_filter || name === network_filter)
    .sort(([a, one], [b, other]) => rankOf(b) - rankOf(a) || Number(!one.IPAddress) - Number(!other.IPAddress))
    .flatMap(([, { IPAddress, GlobalIPv6Address }]) => [IPAddress, GlobalIPv6Address])
    .find(Boolean);
  if (!address) throw refuse('It has no IP address.');
  return asHost(address);
}

/** Where Mullion reaches a container. `isInner` says that a browser on another machine cannot. */
export function locate(container: Container, scene: Scene, strategy = scene.endpoint.network_strategy) {
  const carrier = carrierOf(container, scene);
  const innerPort = portOf(container, carrier);
  const at = (place: Place, isInner: boolean) => ({ ...place, innerPort, isInner });
  const usesHostNetwork = 'host' in carrier.networks || carrier.networkMode === 'host';
  if (!usesHostNetwork && strategy === 'container_dns') return at({ host: carrier.name, port: innerPort }, true);
  if (!usesHostNetwork && strategy === 'container_ip') {
    return at({ host: addressOf(container, carrier, scene), port: innerPort }, true);
  }
  const binding = carrier.ports.find(({ PrivatePort, PublicPort }) => PrivatePort === innerPort && PublicPort);
  const port = usesHostNetwork ? innerPort : binding?.PublicPort;
  if (!port) throw refuse(`Its port ${innerPort} is not published on the host.`);
  if (strategy === 'host_docker_internal') return at({ host: 'host.docker.internal', port }, true);
  const bound = asHost(binding?.IP ?? '');
  if (!['', '0.0.0.0', '[::]'].includes(bound) && !LOOPBACK.test(bound)) return at({ host: bound, port }, false);
  const { host, self } = standpointIn(scene);
  return at({ host, port }, LOOPBACK.test(host) || (Boolean(self) && !scene.endpoint.host_ip));
}
