import { readFile } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import * as z from 'zod';
import { isProxyVariable } from '../catalogue/labels/nginx-proxy';
import { containerSchema, type Container } from './container';
import type { Endpoint } from './endpoints';

const TIMEOUT_MS = 30_000;
const MAX_CONTAINERS = 5000;
const INSPECTED_AT_ONCE = 8;
/** The oldest that Docker 29 takes. A daemon that differs names its own in its refusal. */
const USUAL_VERSION = 'v1.44';

export type Action = 'start' | 'stop' | 'restart';
type Details = Partial<Pick<Container, 'variables' | 'networkMode'>>;

const detailsSchema = z.object({
  Config: z.object({ Env: z.array(z.string()).nullish() }),
  HostConfig: z.object({ NetworkMode: z.string().nullish() }).nullish(),
});

const statusOf = (error: unknown) => (error as { statusCode?: number }).statusCode;

/** The files are read for each connection, so a renewed certificate needs no restart. */
async function tlsOptions({ endpoint, tls = {} }: Endpoint) {
  const isOn = endpoint.startsWith('https:') || (tls.enabled ?? Boolean(tls.ca_cert ?? tls.client_cert));
  if (!isOn) return;
  const read = async (key: 'ca_cert' | 'client_cert' | 'client_key') =>
    tls[key] &&
    readFile(tls[key]).catch(({ code }: { code?: string }) => {
      throw new Error(`the file in tls.${key} cannot be read (${code})`);
    });
  return { ca: await read('ca_cert'), cert: await read('client_cert'), key: await read('client_key') };
}

/** The client of one daemon. */
export class Engine {
  private version?: string;
  /** By container id. What it holds cannot change without a new container. */
  private details = new Map<string, Details>();

  constructor(private readonly endpoint: Endpoint) {}

  /** Every option is stated, so that DOCKER_HOST and its kin cannot choose another daemon. */
  private async connect(version = this.version) {
    const { default: Docker } = await import('dockerode');
    const { endpoint } = this.endpoint;
    const plain = { protocol: 'http' as const, version, ca: undefined, cert: undefined, key: undefined };
    if (endpoint.startsWith('unix://')) {
      return new Docker({ ...plain, host: undefined, socketPath: endpoint.slice('unix://'.length) });
    }
    const { hostname, port } = new URL(endpoint.replace(/^https?/, 'tcp'));
    const tls = await tlsOptions(this.endpoint);
    const place = { host: hostname.replace(/^\[|\]$/g, ''), port: port || (tls ? 2376 : 2375), socketPath: undefined };
    return new Docker({ ...plain, ...place, ...(tls && { ...tls, protocol: 'https' }) });
  }

  /** A path without a version suits every daemon, but some socket proxies let only `/v1.xx/` through. */
  private async listInAnyVersion(abortSignal: AbortSignal): Promise<unknown> {
    const tried = new Set<string | undefined>();
    for (let version = this.version; ;) {
      tried.add(version);
      try {
        const reply = await (await this.connect(version ?? '')).listContainers({ all: true, abortSignal });
        this.version = version;
        return reply;
      } catch (error) {
        const named = /supported API version is (1\.\d\d)/.exec((error as Error).message)?.[1];
        const isRefused = [400, 403, 404].includes(statusOf(error) ?? 0);
        version = named ? `v${named}` : version ? undefined : USUAL_VERSION;
        if (!isRefused || tried.has(version)) throw error;
      }
    }
  }

  /** Undefined after a failure that may pass. Of the environment, only what nginx-proxy routes by is kept. */
  private async inspect(id: string, abortSignal: AbortSignal): Promise<Details | undefined> {
    try {
      const { data } = detailsSchema.safeParse(await (await this.connect()).getContainer(id).inspect({ abortSignal }));
      if (!data) return {};
      const pairs = (data.Config.Env ?? []).map((line) => line.split(/=(.*)/s, 2) as [string, string]);
      const variables = Object.fromEntries(pairs.filter(([name]) => isProxyVariable(name)));
      // Podman's list has no network mode.
      return { variables, ...(data.HostConfig?.NetworkMode && { networkMode: data.HostConfig.NetworkMode }) };
    } catch (error) {
      return [401, 403, 404, 405].includes(statusOf(error) ?? 0) ? {} : undefined;
    }
  }

  async listContainers(): Promise<Container[]> {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const { data } = z
      .array(containerSchema)
      .max(MAX_CONTAINERS)
      .safeParse(await this.listInAnyVersion(signal));
    if (!data) throw new Error(`the answer is not a list of at most ${MAX_CONTAINERS} containers`);
    const details = new Map<string, Details>();
    const waiting = data.values();
    const work = async () => {
      for (const { id } of waiting) {
        const found = this.details.get(id) ?? (await this.inspect(id, signal));
        if (found) details.set(id, found);
      }
    };
    await Promise.all(Array.from({ length: INSPECTED_AT_ONCE }, work));
    this.details = details;
    return data.map((container) => ({ ...container, ...(details.get(container.id) ?? { isHalfRead: true }) }));
  }

  /** Calls `onEvent` until the stream ends. Rejects when events are forbidden. */
  async followEvents(abortSignal: AbortSignal, onEvent: () => void): Promise<void> {
    // Podman says `remove` for `destroy`.
    const event = ['start', 'die', 'destroy', 'remove', 'rename', 'connect', 'disconnect'];
    const filters = { type: ['container' as const, 'network' as const], event };
    const stream = (await (await this.connect()).getEvents({ filters, abortSignal })) as Readable;
    await new Promise((resolve, reject) => stream.on('data', onEvent).on('close', resolve).on('error', reject));
  }

  async actOn(id: string, action: Action): Promise<void> {
    const container = (await this.connect()).getContainer(id);
    try {
      await (container[action] as (options: object) => Promise<unknown>)({
        abortSignal: AbortSignal.timeout(TIMEOUT_MS),
      });
    } catch (error) {
      const isAlreadySo = statusOf(error) === 304;
      if (!isAlreadySo) throw error;
    }
  }
}
