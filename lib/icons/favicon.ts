import { parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import type { App } from '../config';
import { optionsForApp, probe, type ProbeResult } from '../backend/probe';
import { imageBytesOf, LIMITS } from './download';
import { imageOf } from './image';

const MAX_LINKS = 3;
const MAX_REDIRECTS = 4;
const MAX_HEAD_BYTES = 64 * 1024;

type Attributes = Partial<Record<string, string>>;

function tagsInHead(html: string, name: string): Attributes[] {
  const childrenOf = (parents: Tree.ParentNode[], tag: string) =>
    parents.flatMap(({ childNodes }) => childNodes.filter((node): node is Tree.Element => node.nodeName === tag));
  const tags = ['html', 'head'].reduce<Tree.ParentNode[]>(childrenOf, [parse(html)]);
  return childrenOf(tags, name).map(({ attrs }) => Object.fromEntries(attrs.map(({ name, value }) => [name, value])));
}

/** In pixels. A drawing beats any picture, and Apple's icons are 180 wide unless they say otherwise. */
function sharpness({ rel = '', sizes = '', type = '', href = '' }: Attributes): number {
  if (type.includes('svg') || /\.svg(\?|$)/i.test(href)) return 1000;
  return Math.min(parseInt(sizes) || (/apple/i.test(rel) ? 180 : 32), 256);
}

/** The icons that a page names, the sharpest first. */
export function iconLinks(html: string, page: URL): URL[] {
  const base = URL.parse(tagsInHead(html, 'base').find(({ href }) => href)?.href ?? '', page.href) ?? page;
  return tagsInHead(html, 'link')
    .filter(({ rel = '', href }) => href && /(^|\s)(icon|apple-touch-icon(-precomposed)?)(\s|$)/i.test(rel))
    .sort((a, b) => sharpness(b) - sharpness(a))
    .flatMap(({ href = '' }) => URL.parse(href, base.href) ?? []);
}

/** A page must not steer the server elsewhere, nor a login portal lend its icon. A move to HTTPS is let through. */
const isOwn = (url: URL, home: URL) =>
  url.origin === home.origin || (url.protocol === 'https:' && url.hostname === home.hostname);

async function ask(app: App, home: URL, url: URL, redirects = MAX_REDIRECTS): Promise<ProbeResult | undefined> {
  if (!isOwn(url, home)) return;
  const answer = await probe(url, { ...LIMITS, ...optionsForApp(app, url) });
  const next = answer.headers.location && URL.parse(answer.headers.location, url.href);
  return next && redirects > 0 ? ask(app, home, next, redirects - 1) : answer;
}

async function inlineImage(url: URL): Promise<Buffer | undefined> {
  return imageOf(Buffer.from(await (await fetch(url)).arrayBuffer()))?.bytes;
}

/** Rejects when the app cannot be reached. */
export async function findFavicon(app: App, home: URL): Promise<Buffer | undefined> {
  const page = await ask(app, home, home);
  const linked = page ? iconLinks(page.body.toString('utf8', 0, MAX_HEAD_BYTES), page.url) : [];
  for (const url of [...linked.slice(0, MAX_LINKS), new URL('/favicon.ico', home)]) {
    const found = url.protocol === 'data:' ? inlineImage(url) : ask(app, home, url).then(imageBytesOf);
    const bytes = await found.catch(() => undefined);
    if (bytes) return bytes;
  }
}
