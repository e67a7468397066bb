import { oneAtATime } from '../basics/one-at-a-time';
import type { Certificates } from '../certificates';
import { toMilliseconds } from '../config';
import type { HttpsCheck, HttpsExtras, HttpsOrder, HttpsPlace, HttpsTrial, Way } from '../config/api/https';
import { Refusal, refuseField } from '../config/refusal';
import type { Store } from '../store/store';
import { checkName, type Opening } from './check';
import { dnsToTry } from './dns-to-try';
import { addressesFor, problemWith, refuseHarm, signInObstacle } from './obstacles';
import type { Rehearsal, Tried } from './rehearsal';

/** Time enough to add a DNS record, or to install a root and restart the browser. */
const LAPSES_AFTER = toMilliseconds('2h');
const USUAL_PORTS = { https: 443, http: 80 };

interface Parts {
  store: Pick<Store, 'snapshot' | 'updateSettings'>;
  rehearsal: Rehearsal;
  certificates: Pick<Certificates, 'list' | 'ready' | 'renew'>;
  listeners: { problems: string[]; settled: Promise<void> };
}

interface Progress {
  place: HttpsPlace;
  origin: string;
  httpPort?: number;
  check: HttpsCheck;
  way?: Way;
}

/** "Turn on HTTPS": tries a name for the dashboard, and saves nothing until `finish`. There is one trial at a time. */
export class HttpsGuide {
  readonly #inTurn = oneAtATime();
  #progress?: Progress;
  #lapse?: NodeJS.Timeout;

  constructor(private readonly parts: Parts) {}

  get #trial(): HttpsTrial | null {
    const { store, rehearsal, certificates } = this.parts;
    if (!this.#progress || !rehearsal.tried) return null;
    const { place, origin, httpPort, check, way } = this.#progress;
    const certificate = way && certificates.list().find(({ domain }) => domain === place.domain);
    const obstacle = signInObstacle(store.snapshot.settings, origin);
    return { ...place, origin, http_port: httpPort, check, way, certificate, obstacle };
  }

  /** In turn, so that a name that is being checked again is never taken for abandoned. */
  read(): Promise<HttpsTrial | null> {
    return this.#inTurn(async () => this.#trial);
  }

  /** Opens the listeners, and looks at the name. */
  begin(place: HttpsPlace): Promise<HttpsTrial> {
    return this.#inTurn(async () => {
      const { store, listeners } = this.parts;
      await this.#try(undefined);
      this.#progress = undefined;
      refuseHarm(store.snapshot, place, listeners.problems);
      await this.#try(place);

      const { server } = store.snapshot.settings;
      const addresses = addressesFor(server, place);
      const portOf = (kind: 'https' | 'http', port: number) => (place.forwarded ? USUAL_PORTS[kind] : port);
      function openingOf(kind: 'https' | 'http', port: number): Opening {
        const problem = problemWith(kind, listeners.problems);
        return problem ? { problem } : { port: portOf(kind, port) };
      }
      const https = openingOf('https', addresses.https.port);
      const http = addresses.http && openingOf('http', addresses.http.port);
      const check = await checkName({ domain: place.domain, tls: server.tls, https, http });
      const { origin } = new URL(`https://${place.domain}:${portOf('https', addresses.https.port)}`);
      this.#progress = { place, origin, httpPort: http?.port, check };
      return this.#current().trial;
    });
  }

  /** The local CA's certificate is there when this ends. An ACME order has only begun. */
  order(order: HttpsOrder): Promise<HttpsTrial> {
    return this.#inTurn(async () => {
      const { certificates } = this.parts;
      const { progress } = this.#current();
      const { place, check } = progress;
      const fault = check.findings.find(({ level }) => level === 'fault');
      if (fault) throw new Refusal('clash', fault.text);
      if (!check.ways.some(({ way }) => way === order.way))
        throw refuseField('invalid', 'way', 'cannot work for this name');
      const source = this.#sourceFor(order);

      // Without this step, the certificate of a way tried earlier would pass for this one's.
      await this.#try(place);
      await this.#try({ ...place, ...source });
      progress.way = order.way;
      await certificates.ready;
      // An earlier failure is remembered with a wait, which someone who has just mended its cause need not sit out.
      if (this.#trial?.certificate?.state === 'failed') await certificates.renew(place.domain);
      return this.#current().trial;
    });
  }

  /** Saves what was tried, which ends the trial. The caller vouches that a browser has reached the name. */
  finish({ app_names, isolate_apps }: HttpsExtras): Promise<void> {
    return this.#inTurn(async () => {
      const { store, listeners } = this.parts;
      const { trial, tried } = this.#current();
      const obstacle = trial.obstacle ?? problemWith('https', listeners.problems);
      if (obstacle) throw new Refusal('clash', obstacle);
      if (trial.certificate?.state !== 'valid') throw new Refusal('clash', `${trial.domain} has no certificate yet.`);

      const { domain, issuer, account, gateway_listen = null, gateway_http_listen = null } = tried;
      const tls = { ...store.snapshot.settings.server.tls, ...account, domain, issuer };
      const apps = { ...(app_names && { apps_domain: domain }), ...(isolate_apps && { isolate_apps }) };
      // A public address would outrank the new name as the place to sign in.
      await store.updateSettings({ server: { tls, gateway_listen, gateway_http_listen, public_url: null, ...apps } });
    });
  }

  abandon(): Promise<void> {
    return this.#inTurn(() => this.#try(undefined));
  }

  #current(): { trial: HttpsTrial; progress: Progress; tried: Tried } {
    const [trial, progress, tried] = [this.#trial, this.#progress, this.parts.rehearsal.tried];
    if (!trial || !progress || !tried) throw new Refusal('missing', 'No name is being tried. Start again.');
    return { trial, progress, tried };
  }

  #sourceFor(order: HttpsOrder): Pick<Tried, 'issuer' | 'account'> {
    const { way, email } = order;
    if (way === 'local') return { issuer: 'internal' };
    if (way === 'http') return { issuer: 'acme', account: { email, dns: undefined } };
    const dns = dnsToTry(order, this.parts.store.snapshot.settings.server.tls.dns);
    return { issuer: 'acme', account: { email, dns } };
  }

  #try(tried: Tried | undefined): Promise<void> {
    clearTimeout(this.#lapse);
    if (tried) this.#lapse = setTimeout(() => void this.abandon(), LAPSES_AFTER).unref();
    this.parts.rehearsal.try(tried);
    return this.parts.listeners.settled;
  }
}
