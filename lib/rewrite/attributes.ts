import { rewriteCss } from './css';
import { mapRefresh, mapSpaceSeparated, mapSrcset } from './url-lists';
import type { MapUrl } from './url-map';

/** How each language inside markup is rewritten. The interceptor also supplies the inverse, for reading back. */
export interface Rewriters {
  url: MapUrl;
  script(code: string): string;
  /** A whole document, as in `srcdoc`. */
  document(html: string): string;
  /** Marks the mapped address of a page that will have no origin. */
  sandboxed?: MapUrl;
}

/** Looks up another attribute of the same element. */
export type Sibling = (name: string) => string | undefined;

type Rule = (value: string, rewriters: Rewriters, sibling: Sibling) => string;

const JAVASCRIPT_URL = /^\s*javascript:/i;

/** Maps a URL, or rewrites the code of a `javascript:` one. */
export const rewriteUrl = (value: string, { url, script }: Rewriters): string => {
  const scheme = value[0] !== '/' && JAVASCRIPT_URL.exec(value)?.[0];
  return scheme ? scheme + script(value.slice(scheme.length)) : url(value);
};

/** These would hide the path that the stray-request rescue reads. */
export const keepOwnReferrer = (policy: string): string =>
  policy.replace(/(?<![\w-])(?:no-referrer|never|origin|strict-origin)(?![\w-])/gi, 'same-origin');

const srcset: Rule = (value, { url }) => mapSrcset(value, url);
const css: Rule = (value, { url }) => rewriteCss(value, url);
const handler: Rule = (value, { script }) => script(value);

export const isElsewhere = (address: string, url: MapUrl): boolean =>
  /^\s*(?:https?:)?\/\//i.test(address) && url(address) === address;

/** A hash stays only on another site's file, whose bytes we do not change. */
const integrity: Rule = (value, { url }, sibling) =>
  isElsewhere(sibling('src') ?? sibling('href') ?? '', url) ? value : '';

/** Does this `sandbox` attribute or directive leave a page with no origin? Browsers then send no cookies for its files. */
export const takesOriginAway = (sandbox: string | null | undefined): boolean =>
  typeof sandbox === 'string' && !/(?:^|\s)allow-same-origin(?:\s|$)/i.test(sandbox);

const frameSource: Rule = (value, rewriters, sibling) => {
  const address = rewriteUrl(value, rewriters);
  return (takesOriginAway(sibling('sandbox')) && rewriters.sandboxed?.(address)) || address;
};

const metaContent: Rule = (value, { url }, sibling) => {
  if (sibling('name')?.toLowerCase() === 'referrer') return keepOwnReferrer(value);
  const header = sibling('http-equiv')?.toLowerCase();
  if (header === 'content-security-policy') return '';
  return header === 'refresh' ? mapRefresh(value, url) : value;
};

const on = (tags: string, rule: Rule) => new Map(tags.split(' ').map((tag) => [tag, rule]));

const SVG_REFERRERS = 'use image feimage pattern textpath mpath filter lineargradient radialgradient';

/** Attribute → element → rule. Anything that is not here is the app's data. */
const RULES = new Map<string, Map<string, Rule>>([
  ['href', on(`a area base link script xsl:import xsl:include ${SVG_REFERRERS}`, rewriteUrl)],
  ['xlink:href', on(`a script ${SVG_REFERRERS}`, rewriteUrl)],
  ['src', on('audio embed frame image img input script source track video', rewriteUrl).set('iframe', frameSource)],
  ['action', on('form', rewriteUrl)],
  ['formaction', on('button input', rewriteUrl)],
  ['poster', on('video', rewriteUrl)],
  ['data', on('object', rewriteUrl)],
  ['background', on('body table td th tr', rewriteUrl)],
  ['data-src', on('audio iframe img source video', rewriteUrl)],
  ['srcset', on('img source', srcset)],
  ['data-srcset', on('img source', srcset)],
  ['imagesrcset', on('link', srcset)],
  ['ping', on('a area', (value, { url }) => mapSpaceSeparated(value, url))],
  ['srcdoc', on('iframe', (value, { document }) => document(value))],
  ['integrity', on('link script', integrity)],
  ['content', on('meta', metaContent)],
]);

/** SVG's presentation attributes take `url()` as `style` does. */
const CSS_ATTRIBUTES = new Set(['style', 'fill', 'stroke', 'filter', 'mask', 'clip-path']);

export const URL_ATTRIBUTES = ['href', 'src', 'srcset', 'action', 'formaction', 'poster', 'data'];

/** Matches the name of every attribute that may have a rule. */
export const RULED_ATTRIBUTES = [...RULES.keys(), ...CSS_ATTRIBUTES, 'on[a-z]+'].join('|');

/** The rule for an attribute, if it has one. Both names are in lower case. */
export function ruleFor(tag: string, attribute: string): Rule | undefined {
  const rules = RULES.get(attribute);
  if (rules) return rules.get(tag);
  if (CSS_ATTRIBUTES.has(attribute)) return css;
  return isEventName(attribute) ? handler : undefined;
}

const isEventName = (attribute: string) => /^on(?!ce$|ly|e$|line$)[a-z]{3,}$/.test(attribute);
