import { expandEnv, variablesIn, type Environment } from './env';
import { text } from './fields';

const MAX_LENGTH = 2048;
const BARE_IPV6 = /^[\da-f]*:[\da-f]*:[\da-f:.]*(?=$|\/)/i;

function withScheme(typed: string): string | undefined {
  // URL would skip a third slash, and so take the path for the host when `http://${HOST}/admin` has none.
  if (/^https?:\//i.test(typed)) return /^https?:[/\\]{3}/i.test(typed) ? undefined : typed;
  const rest = typed.replace(/^\/\//, '').replace(BARE_IPV6, '[$&]');
  const [host = ''] = rest.split(/[/\\?#]/);
  // Left to URL, these would pass as hosts: `ftp://nas`, `mailto:me@nas`, `/admin`, and a lone port.
  if (host.endsWith(':') || host.includes('@') || /^[\d.]*$/.test(host.replace(/^(\d+\.){3}\d+$/, 'ip'))) return;
  return `${host.endsWith(':443') ? 'https' : 'http'}://${rest}`;
}

/** Reads an HTTP or HTTPS address as people type it: `nas:8989`, ` HTTP://Nas/ `, `fd00::1`. */
export function parseAddress(typed: string): URL | undefined {
  const address = withScheme(typed.trim());
  return address !== undefined && URL.canParse(address) ? new URL(address) : undefined;
}

/** The URL that a stored address stands for now. Undefined when its `${VAR}`s do not make one. */
export function resolveAddress(stored: string, env?: Environment): URL | undefined {
  return parseAddress(expandEnv(stored, env));
}

function normalise(typed: string): string | undefined {
  if (variablesIn(typed).length > 0) return /^(?!https?:)[a-z]+:\/\//i.test(typed) ? undefined : typed;
  const url = parseAddress(typed);
  return url?.pathname === '/' && !/[?#]/.test(url.href) ? url.href.slice(0, -1) : url?.href;
}

/** An address in its usual spelling, or as written when it holds a `${VAR}`. */
export const address = text(MAX_LENGTH).transform((typed, context) => {
  const normalised = normalise(typed);
  if (normalised === undefined) context.addIssue('must be an http or https address, such as nas:8989');
  else if (normalised.length > MAX_LENGTH) context.addIssue(`must be at most ${MAX_LENGTH} characters once encoded`);
  return normalised ?? typed;
});
