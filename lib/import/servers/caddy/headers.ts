// `header`, `request_header`, and `header_up` and `header_down` of a `reverse_proxy`.
import { headers as headersSchema } from '../../../config/values/headers';
import { hasPlaceholder, whyUnfilled, type Reading } from './reading';
import { argumentsOf, type Directive } from './syntax';
import type { Visit } from './visit';

type Change = (visit: Visit) => void;

/** The gateway sets these itself, or passes them on. */
const SET_ANYWAY = /^(host|connection|upgrade|origin|x-real-ip|x-forwarded-(for|host|port|proto))$/i;
const SIGNED_IN_USER = /^\{http\.auth\.user\.id\}$/;

/** What a sign-in service tells a backend, by the end of the header's name. */
const USER_FIELDS: [RegExp, string][] = [
  [/-(user|username|login)$/i, '${user}'],
  [/-e?mail$/i, '${email}'],
  [/-groups$/i, '${groups}'],
  [/-name$/i, '${display_name}'],
];

const isValid = (name: string, value: string) =>
  !name.includes('*') && headersSchema.safeParse({ [name]: value }).success;

function read(line: Directive, words: string[]) {
  const [field = '', value = '', replacement] = words;
  const [, sign = '', name = ''] = /^([-+?>]?)(.*?):?$/s.exec(field) ?? [];
  return { line, sign, name, value: sign === '-' ? '' : value, isEdit: replacement !== undefined };
}

/** `words` begin with the header's name. */
export function responseHeader(line: Directive, words: string[], reading: Reading): Change {
  const { sign, name, value, isEdit } = read(line, words);
  const leaveOut = (why: string) => reading.leaveOut(line, why, 'a response header');
  if (words.length === 0 || (words.length === 1 && name === 'defer')) return () => undefined;
  const isAdded = sign === '?' || (sign === '+' && /^set-cookie$/i.test(name));
  if (isEdit || isAdded || line.block?.length || !isValid(name, value))
    return () => leaveOut('a site can only set a header to a fixed value, or remove it');
  return (visit) => {
    const filled = visit.fill(value);
    if (hasPlaceholder(filled)) leaveOut(whyUnfilled(filled));
    else visit.setHeaders('responseHeaders', [[reading.headerName(name), filled]]);
  };
}

/** A backend may trust a header that Caddy overwrote. So where the value cannot be had, the visitor's own is removed. */
export function requestHeader(line: Directive, words: string[], reading: Reading, upstream?: string): Change {
  const { sign, name, value, isEdit } = read(line, words);
  const leaveOut = (why: string) => reading.leaveOut(line, why, 'a header for the backend');
  if (sign === '-' && name.includes('*'))
    return (visit) => visit.doubt('it removes headers by a pattern, which a site cannot');
  if (isEdit || !isValid(name, value))
    return () => leaveOut('a site can only set a header to a fixed value, or remove it');
  const isPassedOn = [`{header.${name}}`, `{http.request.header.${name}}`, `{>${name}}`].some(
    (each) => each.toLowerCase() === value.toLowerCase(),
  );
  const fixed = value.replace(
    /\{(?:upstream_hostport|http\.reverse_proxy\.upstream\.hostport)\}/,
    (whole) => upstream ?? whole,
  );
  if (
    isPassedOn ||
    (SET_ANYWAY.test(name) && !/^origin$/i.test(name) && hasPlaceholder(fixed.replace(/\{(env\.|\$)/g, '')))
  )
    return () => undefined;

  return (visit) => {
    const set = (text: string) => visit.setHeaders('proxyHeaders', [[reading.headerName(name), text]]);
    const filled = visit.fill(fixed);
    if (SIGNED_IN_USER.test(filled)) return set('${user}');
    if (!hasPlaceholder(filled)) return set(filled);
    leaveOut(whyUnfilled(filled));
    if (!SET_ANYWAY.test(name)) set('');
  };
}

/** The headers that `forward_auth` copies. They now tell of Mullion's user, or are removed. */
export function identityHeaders(directive: Directive, reading: Reading): [string, string][] {
  const listed = (directive.block ?? []).flatMap(({ words, block = [] }) => (words[0] === 'copy_headers' ? block : []));
  return [...argumentsOf(directive, 'copy_headers'), ...listed.flatMap(({ words }) => words)]
    .map((each) => each.slice(each.indexOf('>') + 1))
    .filter((name) => isValid(name, '') && !/^(authorization|cookie)$/i.test(name))
    .map((name) => [reading.headerName(name), USER_FIELDS.find(([ending]) => ending.test(name))?.[1] ?? '']);
}
