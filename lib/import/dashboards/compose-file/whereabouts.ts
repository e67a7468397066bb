import { innerPortOf, schemeAt, webPortAmong } from '../../../catalogue/labels/ports';
import { addressOf, type Route } from '../../../catalogue/labels/route';
import { parseAddress } from '../../../config/values/address';
import { textOf } from '../../values';
import type { Binding } from './ports';
import type { Service } from './service';

/** These serve other apps' pages on 80 and 443. */
const PROXIES = ['Traefik', 'Nginx Proxy Manager'];

const labelledPort = ({ labelled }: Service) => Number(labelled.own.port ?? labelled.routes[0]?.port) || undefined;

/** The services of one file, and who uses whose network. */
export class Stack {
  private readonly carriers = new Map<Service, Service>();
  /** By carrier, the ports that those behind it are known to listen on. */
  private readonly claimed = new Map<Service, Set<number | undefined>>();

  constructor(services: Service[]) {
    const byMode = new Map<string, Service>();
    for (const each of services) byMode.set(`service:${each.name}`, each).set(`container:${each.containerName}`, each);
    for (const service of services) {
      const carrier = byMode.get(service.networkMode);
      if (!carrier) continue;
      this.carriers.set(service, carrier);
      const claimed = this.claimed.get(carrier) ?? new Set();
      this.claimed.set(carrier, claimed.add(labelledPort(service) ?? innerPortOf(service.known)));
    }
  }

  carrierOf(service: Service): Service {
    return this.carriers.get(service) ?? service;
  }

  /** Its own, or the one on its carrier that has its name or its port. */
  routeOf(service: Service): Route | undefined {
    const { routes } = this.carrierOf(service).labelled;
    const port = String(labelledPort(service) ?? innerPortOf(service.known));
    const candidates = [
      service.labelled.routes[0],
      routes.find(({ name }) => name === service.name),
      routes.find((route) => route.port === port),
    ];
    return candidates.find((route) => route?.domains.length) ?? candidates.find(Boolean);
  }

  /** The address that a label gives in full. */
  labelledAddress(service: Service): string | undefined {
    const { own, homepage } = service.labelled;
    const route = this.routeOf(service);
    const routed = route && addressOf({ ...route, path: route.path || (own.path ?? service.known?.path ?? '') });
    return [textOf(own.app.url), homepage.href, routed].find((each) => each && parseAddress(each));
  }

  bindingOf(service: Service): Binding | undefined {
    const carrier = this.carrierOf(service);
    const { known } = service;
    const said = labelledPort(service) ?? (Number(this.routeOf(service)?.port) || undefined);
    const usual = said ?? innerPortOf(known);
    if (carrier.networkMode === 'host') {
      const inner = usual ?? webPortAmong(carrier.bindings.map((each) => each.inner));
      return inner ? { inner, published: inner } : undefined;
    }
    const bindings = carrier.bindings.toSorted((a, b) => Number(!a.published) - Number(!b.published));
    const exact = bindings.find(({ inner }) => inner === usual);
    // Behind a VPN, whose ports are those of several services, a guess would be some other app's.
    if (exact || said || carrier !== service) return exact;
    const free = bindings
      .map(({ inner }) => inner)
      .filter((port) => !this.claimed.get(service)?.has(port))
      .filter((port) => !PROXIES.includes(known?.name ?? '') || (port !== 80 && port !== 443));
    const chosen = webPortAmong(free, known);
    return bindings.find(({ inner }) => inner === chosen);
  }

  /** The Docker host's name, where a label's address has the service's published port. */
  hostNamedBy(service: Service): string | undefined {
    const url = parseAddress(this.labelledAddress(service) ?? '');
    const isInner = [service.name, service.containerName].includes(url?.hostname ?? '');
    return url?.port && !isInner && Number(url.port) === this.bindingOf(service)?.published ? url.hostname : undefined;
  }
}

export function addressAt(host: string, { inner, published }: Binding, { labelled, known }: Service): string {
  const { own, routes } = labelled;
  const scheme = own.scheme ?? routes[0]?.scheme ?? schemeAt(inner, known);
  return `${scheme}://${host}:${published}${own.path ?? known?.path ?? ''}`;
}
