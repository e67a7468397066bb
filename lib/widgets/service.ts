import type { JSONValue } from '@jmespath-community/jmespath';
import { optionsForApp, probe, type ProbeResult } from '../backend/probe';
import { expandEnv, resolveAddress, type App } from '../config';
import type { Widget } from '../config/entities/widget';
import { refused, TIMEOUT_MS, unreached, WidgetFailure } from './failure';
import type { Ask, Recipe, Reply } from './recipe';
import { fill, fillJson, fillPairs, timesAround, type Blanks } from './templates';

const MOST_MEGABYTES = 5;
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

function failureFor(status: number, path: string): WidgetFailure {
  if (status === 401 || status === 403) return refused();
  if (status < 400)
    return new WidgetFailure(
      'The app led the widget to another address. Use the app’s inner address, or its final one.',
    );
  const message = `The app answered with status ${status}`;
  return new WidgetFailure(`${message} at ${path}.`, status === 404 ? 'missing' : undefined, `${message}.`);
}

function bodyOf({ json, form }: Ask, blanks: Blanks) {
  if (json !== undefined) return { body: JSON.stringify(fillJson(json, blanks)), type: 'application/json' };
  const filled = form && Object.entries(form).map(([name, value]) => [name, fill(value, blanks)]);
  return { body: filled && String(new URLSearchParams(filled)), type: form && 'application/x-www-form-urlencoded' };
}

/** One widget's line to its app. Nothing is ever sent to another origin. */
export class Service {
  /** The app's address, up to where its API begins, with no closing slash. */
  readonly base: string;
  readonly url: URL;
  readonly secrets: { key: string; username: string; password: string };
  private readonly cookies = new Map<string, string>();
  private sessionHeaders?: Record<string, string>;
  private readonly closers: (() => void)[] = [];

  constructor(
    readonly app: App,
    private readonly widget: Widget,
    private readonly recipe: Recipe,
  ) {
    const url = resolveAddress(app.url);
    if (!url) throw new WidgetFailure('The app’s address needs an environment variable that is not set.');
    const { key = '', username = '', password = '' } = widget;
    this.secrets = { key: expandEnv(key), username: expandEnv(username), password: expandEnv(password) };
    this.url = url;
    const folder = url.pathname.replace(/\/([^/]*\.(html?|php))?$/, '');
    const { interfacePath } = recipe;
    const path = interfacePath && folder.endsWith(interfacePath) ? folder.slice(0, -interfacePath.length) : folder;
    this.base = url.origin + (widget.type === 'json' ? '' : path);
  }

  /** Gives the answer as it is, with no sign-in first. */
  async send(ask: Ask, more?: Blanks): Promise<Reply> {
    const blanks = { ...timesAround(Date.now()), ...this.secrets, ...more };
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

  /** Signs in if need be, and reads the answer. */
  async ask(ask: Ask, more?: Blanks): Promise<JSONValue> {
    try {
      const reply = await this.sendSignedIn(ask, more);
      if (reply.status >= 300) throw failureFor(reply.status, ask.path.replace(/\?.*/, ''));
      return (ask.read ?? asJson)(reply);
    } catch (error) {
      if (ask.or && error instanceof WidgetFailure && error.kind === 'missing') return this.ask(ask.or, more);
      throw error;
    }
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
    if (!session) return this.send(ask, more);
    const isOver = (reply: Reply) => reply.status === 401 || reply.status === 403 || session.isOver?.(reply);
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
    const { username, password } = this.secrets;
    const basic = `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
    return {
      ...(this.recipe.basic && (username || password) && { authorization: basic }),
      ...(this.cookies.size > 0 && { cookie: [...this.cookies.values()].join('; ') }),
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
