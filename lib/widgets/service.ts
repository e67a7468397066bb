import type { JSONValue } from '@jmespath-community/jmespath';
import { optionsForApp, probe, type ProbeResult } from '../backend/probe';
import { expandEnv, toMilliseconds, type App } from '../config';
import type { Widget } from '../config/entities/widget';
import { failureFor, isMissing, MOST_MEGABYTES, refused, TIMEOUT_MS, unreached, WidgetFailure } from './failure';
import { placeOf } from './place';
import type { Ask, Recipe, Reply, Secrets } from './recipe';
import { fill, fillJson, fillPairs, timesAround, type Blanks } from './templates';

const MOST_REDIRECTS = 3;
const MOST_COOKIES = 20;

export function asJson({ text }: Reply): JSONValue {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, '')) as JSONValue;
  } catch {
    const isPage = /^\s*</.test(text);
    throw new WidgetFailure(`The app’s answer is ${isPage ? 'a page, not JSON' : 'not JSON'}.`, 'missing');
  }
}

const isShutOut = ({ status }: Reply) => status === 401 || status === 403;

const versionsOf = (ask?: Ask): Ask[] => (ask ? [ask, ...versionsOf(ask.or)] : []);

function bodyOf({ json, form }: Ask, blanks: Blanks) {
  if (json !== undefined) return { body: JSON.stringify(fillJson(json, blanks)), type: 'application/json' };
  const filled = form && Object.entries(form).map(([name, value]) => [name, fill(value, blanks)]);
  return { body: filled && String(new URLSearchParams(filled)), type: form && 'application/x-www-form-urlencoded' };
}

/** One widget's line to its app. Nothing is ever sent to another origin. */
export class Service {
  /** The app's address, up to where its API begins, with no closing slash. */
  readonly base: string;
  /** The same place, as a path from the app's root on. */
  readonly folder: string;
  readonly url: URL;
  readonly secrets: Secrets;
  private readonly lastVersions = new WeakMap<Ask, Ask>();
  private readonly kept = new WeakMap<Ask, { until: number; answer: JSONValue }>();
  private readonly cookies = new Map<string, string>();
  private sessionHeaders?: Record<string, string>;
  private readonly closers: (() => void)[] = [];

  constructor(
    readonly app: App,
    private readonly widget: Widget,
    private readonly recipe: Recipe,
  ) {
    const { key = '', username = '', password = '' } = widget;
    this.secrets = { key: expandEnv(key), username: expandEnv(username), password: expandEnv(password) };
    const { url, path, folder } = placeOf(app, recipe);
    const isOwn = widget.type === 'json';
    this.url = url;
    this.base = url.origin + (isOwn ? '' : path);
    this.folder = isOwn ? '' : folder;
  }

  /** Gives the answer as it is, with no sign-in first. */
  async send(ask: Ask, more?: Blanks): Promise<Reply> {
    const blanks = { ...timesAround(Date.now()), ...this.secrets, ...this.recipe.blanks?.(this.secrets), ...more };
    const isOwn = this.widget.type === 'json';
    let url = new URL(this.base + (isOwn ? expandEnv(ask.path) : fill(ask.path, blanks, encodeURIComponent)));
    for (const [name, value] of fillPairs(this.recipe.query, blanks)) url.searchParams.set(name, value);

    const deadline = Date.now() + TIMEOUT_MS;
    for (let redirects = 0; ; redirects++) {
      const { status, headers, body } = await this.fetch(url, ask, blanks, deadline - Date.now());
      const next = status >= 300 && status < 400 && headers.location && URL.parse(headers.location, url.href);
      if (!next || next.origin !== url.origin || redirects === MOST_REDIRECTS)
        return { status, header: (name) => headers[name]?.toString(), text: body.toString() };
      url = next;
    }
  }

  /** Signs in if need be, and reads the answer. The version that answered last is tried first. */
  async ask(ask: Ask, more?: Blanks): Promise<JSONValue> {
    let missing: unknown;
    for (const version of new Set([this.lastVersions.get(ask) ?? ask, ...versionsOf(ask)])) {
      try {
        const reply = await this.sendSignedIn(version, more);
        if (reply.status >= 300) throw failureFor(reply.status, version.path);
        const answer = (version.read ?? asJson)(reply);
        this.lastVersions.set(ask, version);
        return answer;
      } catch (error) {
        if (!isMissing(error)) throw error;
        missing ??= error;
      }
    }
    throw missing;
  }

  /** Gives the last answer while the request's `keptFor` lasts. */
  async keep(ask: Ask, renew: () => Promise<JSONValue>): Promise<JSONValue> {
    const kept = this.kept.get(ask);
    if (kept && performance.now() < kept.until) return kept.answer;
    const answer = await renew();
    if (ask.keptFor && answer !== null)
      this.kept.set(ask, { until: performance.now() + toMilliseconds(ask.keptFor), answer });
    return answer;
  }

  /** A request that was refused is not made again, since the app may count each one towards a ban. */
  forgo(ask: Ask): void {
    this.kept.set(ask, { until: Infinity, answer: null });
  }

  /** For what a recipe keeps open between readings. */
  onClose(close: () => void): void {
    this.closers.push(close);
  }

  async close(): Promise<void> {
    for (const close of this.closers.splice(0)) close();
    const { close } = this.recipe.session ?? {};
    if (close && this.sessionHeaders) await this.send(close).catch(() => {});
    this.sessionHeaders = undefined;
  }

  /** A session that has run out is opened again, once. One that is refused as soon as it is opened was never good. */
  private async sendSignedIn(ask: Ask, more?: Blanks): Promise<Reply> {
    const { session } = this.recipe;
    if (!session || (session.needs && !this.secrets[session.needs])) return this.send(ask, more);
    const { isOver = isShutOut } = session;
    if (this.sessionHeaders) {
      const reply = await this.send(ask, more);
      if (!isOver(reply)) return reply;
    }
    this.sessionHeaders = undefined;
    this.cookies.clear();
    this.sessionHeaders = (await session.open(this)) ?? {};
    const reply = await this.send(ask, more);
    if (isOver(reply)) throw refused();
    return reply;
  }

  private headersFor(ask: Ask, blanks: Blanks): Record<string, string> {
    const { key, username, password } = this.secrets;
    const pair = this.recipe.basic === 'key' ? `:${key}` : `${username}:${password}`;
    // Pi-hole refuses its own cookie where no CSRF token comes with it.
    const usesCookies = Object.keys(this.sessionHeaders ?? {}).length === 0;
    return {
      ...(this.recipe.basic && pair !== ':' && { authorization: `Basic ${Buffer.from(pair).toString('base64')}` }),
      ...(usesCookies && this.cookies.size > 0 && { cookie: [...this.cookies.values()].join('; ') }),
      ...Object.fromEntries(fillPairs({ ...this.recipe.headers, ...ask.headers }, blanks)),
      ...this.sessionHeaders,
      ...Object.fromEntries(Object.entries(this.widget.headers ?? {}).map(([name, value]) => [name, expandEnv(value)])),
    };
  }

  private async fetch(url: URL, ask: Ask, blanks: Blanks, timeoutMs: number): Promise<ProbeResult> {
    const { body, type = '' } = bodyOf(ask, blanks);
    const options = optionsForApp(this.app, url);
    const result = await probe(url, {
      ...options,
      method: ask.method ?? (body === undefined ? 'GET' : 'POST'),
      headers: {
        ...options.headers,
        accept: 'application/json',
        'content-type': type,
        ...this.headersFor(ask, blanks),
      },
      body,
      timeoutMs,
      maxBytes: MOST_MEGABYTES * 1024 * 1024,
    }).catch((error: unknown) => Promise.reject(unreached(error, url)));
    if (result.isCut) throw new WidgetFailure(`The app’s answer is larger than ${MOST_MEGABYTES} MB.`);
    if (this.recipe.session) this.keepCookies(result.headers['set-cookie']);
    return result;
  }

  private keepCookies(lines: string | string[] = []): void {
    for (const line of [lines].flat()) {
      const [pair = ''] = line.split(';');
      const [name = ''] = pair.split('=');
      if (this.cookies.has(name) || this.cookies.size < MOST_COOKIES) this.cookies.set(name, pair);
    }
  }
}
