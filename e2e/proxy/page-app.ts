import type { IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocketServer } from 'ws';
import { launchBackend } from '../support/backend';
import type { BrowserName } from '../support/browsers';

/** A response. Unless it is `raw`, it is a page whose `check` is the body of an async function that passes by returning. */
export interface Page {
  check?: string;
  head?: string;
  body?: string;
  raw?: string | Buffer;
  type?: string;
  status?: number;
  headers?: Record<string, string | string[]>;
}

export interface PageCase extends Page {
  /** Where the app lands. */
  path?: string;
  routes?: Record<string, string | Page | ((request: IncomingMessage) => Page)>;
  /** Another app that is opened first, in the same browser. */
  neighbour?: PageCase;
  /** Needs a secure context. Other cases run at a plain-HTTP name, as most homes do. */
  secure?: boolean;
  /** Shows something that only happens behind the proxy. */
  proxiedOnly?: boolean;
  /** Holds on one kind of origin alone. */
  only?: 'shared' | 'isolated';
  /** Why a browser cannot pass it at the app's own address either. */
  notIn?: Partial<Record<BrowserName, string>>;
}

const PATIENCE_MS = 20_000;

const HELPERS = `
function verdict(text) { navigator.sendBeacon('/verdict', text) }
function equal(got, want) { if (JSON.stringify(got) !== JSON.stringify(want)) throw new Error('got ' + JSON.stringify(got)) }
function once(target, name) { return new Promise((ok, no) => { target.addEventListener(name, ok); target.addEventListener('error', () => no(new Error('error before ' + name))) }) }
async function until(test) { while (!(await test())) await new Promise((ok) => setTimeout(ok, 20)) }
async function echo(...args) { return (await fetch(...args)).json() }
function requested(path) { const end = Date.now() + ${PATIENCE_MS / 2}; return until(async () => { if (Date.now() > end) throw new Error('never asked for ' + path); return (await echo('/seen')).includes(path) }) }
function $(selector) { return document.querySelector(selector) }
var leaving = new Promise(() => {});`;

const PIXEL = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';
const TYPES: Record<string, string> = { js: 'text/javascript', css: 'text/css', json: 'application/json' };

function render({ head = '', body = '', check }: Page): string {
  const run = `onload = () => setTimeout(() => (async () => {${check}\n})().then(() => verdict('pass'), (e) => verdict(e.message)))`;
  const script = check === undefined ? '' : `<script>${run}</script>`;
  return `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script>${HELPERS}</script>${head}<body>${body}${script}`;
}

/** Serves a case as an app that refuses framing. `{self}` in any text is its own address. */
export async function launchPageApp(pageCase: PageCase) {
  let announce: (verdict: string) => void;
  const announced = new Promise<string>((resolve) => (announce = resolve));

  async function pageFor(request: IncomingMessage, path: string): Promise<Page> {
    const route = pageCase.routes?.[path];
    if (typeof route === 'string') return { raw: route, type: TYPES[path.split('.').pop() ?? ''] };
    if (route) return typeof route === 'function' ? route(request) : route;
    if (path === (pageCase.path ?? '/')) return pageCase;
    if (path === '/verdict')
      return text(request)
        .then(announce)
        .then(() => ({ status: 204 }));
    if (path === '/done') return { check: '' };
    if (path.endsWith('.img')) return { raw: PIXEL, type: 'image/svg+xml' };
    const { method, url, headers } = request;
    const json =
      path === '/seen' ? backend.requests.map(({ url }) => url) : { method, url, headers, body: await text(request) };
    return { raw: JSON.stringify(json), type: TYPES.json };
  }

  const backend = await launchBackend((request, response) => {
    void pageFor(request, request.url?.split('?')[0] ?? '').then((page) => {
      const body = page.raw ?? render(page);
      response.writeHead(page.status ?? 200, {
        'content-type': page.type ?? 'text/html',
        'x-frame-options': 'SAMEORIGIN',
        ...page.headers,
      });
      response.end(typeof body === 'string' ? body.replaceAll('{self}', backend.origin) : body);
    });
  });
  new WebSocketServer({ server: backend.server }).on('connection', (socket, { url, headers }) =>
    socket.send(JSON.stringify({ url, cookie: headers.cookie })),
  );
  return {
    ...backend,
    url: backend.origin + (pageCase.path ?? ''),
    verdict: () => Promise.race([announced, sleep(PATIENCE_MS, 'none given', { ref: false })]),
  };
}
