// A loopback server that plays a service, for the tests of the built-in widgets.
import type { IncomingHttpHeaders, RequestListener } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { appSchema } from '../../lib/config';
import { Reader } from '../../lib/widgets/reader';
import { serve } from '../server';

/** With characters that an address, a form or a template could mangle. */
export const SECRET = 's3cret+&{key}=/';
export const KEY = { key: SECRET };
export const LOGIN = { username: 'ada', password: SECRET };

export interface Asked {
  method?: string;
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  /** From JSON or a form. */
  body: Record<string, unknown>;
}

export class Raw {
  /** It counts as a failed sign-in. */
  isDenial = false;
  constructor(
    readonly status: number,
    readonly body: unknown = '',
    readonly headers: Record<string, string> = {},
  ) {}
}

export const denial = (status: number, body?: unknown) => Object.assign(new Raw(status, body), { isDenial: true });

/** Answers in the service's place, or lets the request through. */
export type Gate = (asked: Asked, sessions: Set<string>) => Raw | false;

export const byHeader =
  (name: string, value = SECRET, status = 401): Gate =>
  ({ headers }) =>
    headers[name] !== value && denial(status);

export const byBasic = (name = 'ada') => byHeader('authorization', `Basic ${btoa(`${name}:${SECRET}`)}`);

export function openSession(sessions: Set<string>): string {
  const id = crypto.randomUUID();
  sessions.add(id);
  return id;
}

/** A sign-in at `path` that takes `fields`, and sets a cookie. */
export const byCookie =
  (path: string, fields: object, cookie: string, answers: { right: Raw; wrong: Raw; without: Raw }): Gate =>
  (asked, sessions) => {
    if (asked.path !== path && asked.body.method !== path)
      return !sessions.has(asked.headers.cookie?.replace(`${cookie}=`, '') ?? '') && answers.without;
    const isRight = Object.entries(fields).every(([name, value]) => String(asked.body[name]) === value);
    if (!isRight) return answers.wrong;
    return new Raw(answers.right.status, answers.right.body, {
      'set-cookie': `${cookie}=${openSession(sessions)}; Path=/`,
    });
  };

export interface Case {
  /** The widget's type, and after a space perhaps the version played. */
  name: string;
  widget: Record<string, string>;
  /** Where in the interface the app's address leads. */
  at?: string;
  gate?: Gate;
  /** By `path?parameters#method`, of which a request must have all. */
  answers: Record<string, unknown>;
  figures: Record<string, unknown>;
  alarming?: string[];
  items?: object[];
}

function matches(route: string, { path, query, body }: Asked): boolean {
  const { pathname, searchParams, hash } = new URL(route, 'http://stand-in.test');
  const hasQuery = [...searchParams].every(([name, value]) => (value ? query.get(name) === value : query.has(name)));
  return pathname === path && hasQuery && (!hash || hash === `#${body.method}`);
}

export function play({ gate, answers }: Pick<Case, 'gate' | 'answers'>, folder = '') {
  const state = {
    asked: [] as Asked[],
    denials: 0,
    sessions: new Set<string>(),
    /** May change any answer on its way out. */
    tamper: (answer: Raw, _: Asked) => answer,
  };
  const listener: RequestListener = async (request, response) => {
    const { method, headers } = request;
    const { pathname, searchParams: query } = new URL(request.url!, 'http://stand-in.test');
    const sent = await text(request);
    const isJson = headers['content-type'] === 'application/json';
    const body = isJson ? JSON.parse(sent) : Object.fromEntries(new URLSearchParams(sent));
    const asked = {
      method,
      path: pathname.startsWith(folder) ? pathname.slice(folder.length) : '',
      query,
      headers,
      body,
    };
    const found = Object.entries(answers).find(([route]) => matches(route, asked))?.[1] ?? new Raw(404);
    const meant = gate?.(asked, state.sessions) || (found instanceof Raw ? found : new Raw(200, found));
    const answer = state.tamper(meant, asked);
    state.asked.push(asked);
    if (answer.isDenial) state.denials++;
    response.writeHead(answer.status, answer.headers);
    response.end(typeof answer.body === 'string' ? answer.body : JSON.stringify(answer.body));
  };
  return { state, listener };
}

/** A widget's reader, and `read`, which has it read once more. */
export function readerOf(url: string, widget: object, more = {}) {
  const app = { slug: 'app', ...appSchema.parse({ name: 'App', url, widget, ...more }) };
  const reader = new Reader(app, app.widget!);
  onTestFinished(() => reader.close());
  async function read() {
    await reader.refresh();
    const reading = reader.reading(true);
    return { ...reading, figures: Object.fromEntries(reading.fields.map(({ label, value }) => [label, value])) };
  }
  return { reader, read };
}

export const widgetOf = ({ name, widget }: Case) => ({ type: name.split(' ')[0], ...widget });

/** Starts a case's stand-in, and points its widget at it. */
export async function stage(played: Case, widget = {}) {
  const { state, listener } = play(played);
  const origin = await serve(listener);
  return { state, origin, ...readerOf(origin + (played.at ?? ''), { ...widgetOf(played), ...widget }) };
}
