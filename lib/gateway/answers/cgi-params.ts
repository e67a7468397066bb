/** https://www.rfc-editor.org/rfc/rfc3875#section-4.1, and what PHP apps expect of nginx beyond it. */
import { unescape } from 'node:querystring';
import type { Question } from '../../backend';
import { expandEnv } from '../../config';
import { addressForBackends, hostnameOf } from '../../http/client';
import { isSignedIn } from '../../http/identity';
import { pathOf } from '../../http/paths';
import type { Passage } from '../../pipeline/door';
import type { Script } from './scripts';

const asBytes = (text: string) => Buffer.from(text).toString('latin1');

/** As a variable, `X_User` could not be told from `X-User`. */
const PASSED_ON = /^(?!(?:connection|upgrade|transfer-encoding|content-length|content-type)$)[a-z\d-]+$/;

interface Run {
  script: Script;
  /** As the FastCGI server knows it. */
  root: string;
  bodyBytes: number;
  own: Record<string, string>;
}

export function paramsFor(passage: Passage, { method, headers }: Question, { script, root, bodyBytes, own }: Run) {
  const { request, client, identity, destination } = passage;
  const url = request.url ?? '/';
  const path = pathOf(url);
  const isSecure = client.scheme === 'https';
  const hasFinalSlash = path.endsWith('/') && (script.rest.length > 0 || path.endsWith(`${script.name}/`));
  const texts = {
    GATEWAY_INTERFACE: 'CGI/1.1',
    SERVER_SOFTWARE: 'Mullion',
    SERVER_PROTOCOL: `HTTP/${request.httpVersion}`,
    SERVER_NAME: hostnameOf(client),
    SERVER_PORT: new URL(client.origin).port || (isSecure ? '443' : '80'),
    REQUEST_SCHEME: client.scheme,
    ...(isSecure && { HTTPS: 'on' }),
    REQUEST_METHOD: method,
    REMOTE_ADDR: addressForBackends(client),
    ...(isSignedIn(identity) &&
      !identity.isNameUnconfirmed &&
      destination.guards.length > 0 && { REMOTE_USER: identity.username }),
    DOCUMENT_ROOT: root,
    SCRIPT_FILENAME: root + script.name,
    SCRIPT_NAME: unescape(destination.strips) + script.name,
    PATH_INFO: script.rest.map((name) => `/${name}`).join('') + (hasFinalSlash ? '/' : ''),
    CONTENT_LENGTH: bodyBytes > 0 ? `${bodyBytes}` : '',
    // php-cgi runs nothing without it.
    REDIRECT_STATUS: '200',
    ...Object.fromEntries(Object.entries(own).map(([name, value]) => [name, expandEnv(value)])),
  };
  const told = Object.entries(headers).filter(([name]) => PASSED_ON.test(name));
  return {
    ...Object.fromEntries(
      told.map(([name, value]) => [`HTTP_${name.toUpperCase().replaceAll('-', '_')}`, String(value)]),
    ),
    CONTENT_TYPE: String(headers['content-type'] ?? ''),
    REQUEST_URI: url,
    QUERY_STRING: url.slice(path.length + 1),
    ...Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, asBytes(text)])),
  };
}
