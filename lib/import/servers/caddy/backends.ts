// `reverse_proxy` and `php_fastcgi`.
import { duration } from '../../../config/values/duration';
import type { Outcome } from '../host';
import { rootFor, withoutAnswer } from './answers';
import { requestHeader, responseHeader } from './headers';
import { hasPlaceholder, whyUnfilled, type Reading } from './reading';
import { rewrite } from './rewrites';
import { allIn, argumentsOf, nameOf, optionsOf, type Directive } from './syntax';
import type { Handler } from './visit';

const MOST_BACKENDS = 20;

const READ =
  /^(to|transport|header_up|header_down|rewrite|flush_interval|lb_policy|health_(uri|path|status)|tls|tls_insecure_skip_verify|tls_trust(ed_ca_certs|_pool)|tls_client_auth|response_header_timeout|@.*)$/;
/** Losing one of these lets nobody in. */
const TUNING =
  /^(lb_\w+|health_\w+|\w+_(timeout|duration|buffers?|delay)|buffer_\w+|max_\w+|unhealthy_\w+|keepalive\w*|tls_\w+|versions|compression|resolvers|trusted_proxies|proxy_protocol|verbose_logs|replace_status|handle_response)$/;

const BALANCES = new Map(
  Object.entries({ least_conn: 'least_connections', cookie: 'sticky', ip_hash: 'sticky', client_ip_hash: 'sticky' }),
);

/** `unix//run/app.sock` names a socket, and `:8080` this machine. */
function addressOf(upstream: string, scheme: string): string[] {
  const [, socket] = /^unix\/(\/[^|]*)/.exec(upstream) ?? [];
  if (socket) return [`${scheme === 'fastcgi' ? 'fastcgi+' : ''}unix:${socket}`];
  const [, own = scheme, rest = ''] = /^(?:(\w+):\/\/|tcp[46]?\/)?(.*)$/s.exec(upstream) ?? [];
  const address = `${own}://${rest.replace(/^:/, 'localhost:')}`;
  const [, start, first, last] = /^(.*:)(\d{1,5})-(\d{1,5})$/.exec(address) ?? [];
  const length = Math.min(Number(last) - Number(first), MOST_BACKENDS) + 1;
  return start ? Array.from({ length }, (_, index) => `${start}${Number(first) + index}`) : [address];
}

function backendsOf(line: Directive, args: string[], scheme: string, reading: Reading) {
  const upstreams = [...args, ...argumentsOf(line, 'to')].slice(0, MOST_BACKENDS + 1).map((each) => reading.fill(each));
  const backend_url = upstreams.flatMap((upstream) => addressOf(upstream, scheme));
  const unfilled = upstreams.find(hasPlaceholder);
  if (unfilled) return { backend_url, fault: whyUnfilled(unfilled) };
  if (backend_url.length === 0) return { backend_url, fault: 'it names no fixed backend' };
  const isSpoken = backend_url.every((url) => /^(https?:|unix:|fastcgi)/.test(url) && !url.includes('+h2c'));
  return { backend_url, fault: isSpoken ? undefined : 'a site speaks HTTP/1.1 or FastCGI to its backend' };
}

/** Written out, `forward_auth` is a `reverse_proxy` that lets the request go on when the answer is good. */
export function isForwardAuth(line: Directive): boolean {
  const answers = (handler: Directive) =>
    allIn(handler.block).some(({ words: [name = ''] }) =>
      /^(respond|error|redir|abort|file_server|reverse_proxy|copy_response)$/.test(name),
    );
  return (
    optionsOf(line, 'rewrite').length > 0 && optionsOf(line, 'handle_response').some((handler) => !answers(handler))
  );
}

/** A handler for a backend's errors only dresses them. One for its good answers may hold them back. */
function holdsAnswersBack(line: Directive): boolean {
  const isForErrors = (name = '') => {
    const words = allIn(optionsOf(line, name))
      .flatMap((each) => each.words)
      .filter((word) => word !== name);
    return words[0] === 'status' && words.slice(1).every((word) => /^[345]/.test(word));
  };
  return optionsOf(line, 'handle_response', 'replace_status')
    .slice(0, 50)
    .some(({ words }) => !isForErrors(words[1]));
}

function poolKeys(options: Pick<Directive, 'block'>) {
  const first = (...names: string[]) => argumentsOf(options, ...names)[0];
  const [path, status] = [first('health_uri', 'health_path'), first('health_status')?.replace(/^(\d)xx$/, '$100-$199')];
  const [backend_cert, backend_key] = argumentsOf(options, 'tls_client_auth');
  const pool = argumentsOf(options, 'tls_trust_pool');
  const keys = {
    balance: BALANCES.get(first('lb_policy') ?? ''),
    check: path?.startsWith('/') ? { path, ...(status && { status }) } : undefined,
    backend_ca: first('tls_trusted_ca_certs') ?? (pool[0] === 'file' ? pool[1] : undefined),
    ...(backend_key && { backend_cert, backend_key }),
  };
  return Object.fromEntries(
    Object.entries(keys).filter(([, value]) => value && !hasPlaceholder(JSON.stringify(value))),
  );
}

export function reverseProxy(line: Directive, args: string[], reading: Reading): Handler {
  const transports = optionsOf(line, 'transport');
  const options = { block: [...(line.block ?? []), ...transports.flatMap(({ block = [] }) => block)] };
  const usesTls =
    options.block.some(({ words: [name = ''] }) => /^tls(_|$)/.test(name)) ||
    args.some((each) => each.endsWith(':443'));
  const { backend_url, fault } = backendsOf(line, args, usesTls ? 'https' : 'http', reading);
  if (fault || transports.some(({ words }) => !/^http(_ntlm)?$/.test(words[1] ?? '')))
    return (visit) => withoutAnswer(visit, line, fault ?? 'its transport is not HTTP');

  const lost = options.block.filter(({ words: [name = ''] }) => !READ.test(name));
  const unknown =
    lost.find(({ words: [name = ''] }) => !TUNING.test(name)) ??
    (holdsAnswersBack(line) ? optionsOf(line, 'handle_response', 'replace_status')[0] : undefined);
  for (const option of lost) reading.leaveOut(option, 'a site has no such option');

  const upstream = backend_url.length === 1 ? URL.parse(backend_url[0] ?? '')?.host : undefined;
  const changes: Handler[] = [
    ...optionsOf(line, 'header_up').map((each) => requestHeader(each, each.words.slice(1), reading, upstream)),
    ...optionsOf(line, 'header_down').map((each) => responseHeader(each, each.words.slice(1), reading)),
    ...optionsOf(line, 'rewrite').map((each) => rewrite(each, each.words.slice(1))),
  ];
  const siteFlags: Outcome['siteFlags'] = [];
  if (optionsOf(options, 'tls_insecure_skip_verify').length > 0) siteFlags.push('backend_skip_tls_verify');
  if (argumentsOf(line, 'flush_interval')[0]?.startsWith('-')) siteFlags.push('streaming');
  const timeout = duration().safeParse(argumentsOf(options, 'response_header_timeout')[0]).data;
  const answer = { backend_url, ...poolKeys(options) };

  return (visit) => {
    if (unknown) visit.doubt(`${nameOf(unknown)} in its reverse_proxy (line ${unknown.line}) may limit access`);
    reading.spend(changes.length);
    for (const change of changes) {
      const outcome = change(visit);
      if (outcome) return outcome;
    }
    return { ...visit.end(answer), siteFlags, timeout };
  };
}

export function phpFastCgi(line: Directive, args: string[], reading: Reading): Handler {
  const backends = backendsOf(line, args, 'fastcgi', reading);
  const [own] = argumentsOf(line, 'root');
  const split = argumentsOf(line, 'split');
  const params = optionsOf(line, 'env').flatMap((option) => {
    const [, name = '', written = ''] = option.words;
    const value = reading.fill(written);
    // Listings and exports show these.
    const isKept =
      /^\w+$/.test(name) &&
      value &&
      !hasPlaceholder(value) &&
      !/^(SCRIPT_FILENAME|PHP_.*)$|key|token|secret|pass|auth|dsn|url/i.test(name);
    if (!isKept) reading.leaveOut(option, 'it may be a secret or is not fixed, so set it under fastcgi.params');
    return isKept ? [[name, value] as const] : [];
  });
  for (const option of line.block ?? [])
    if (!/^(root|split|env|to)$/.test(option.words[0] ?? '')) reading.leaveOut(option, 'a site has no such option');

  return (visit) => {
    const [local, remote] = [rootFor(visit, visit.root ?? own), rootFor(visit, own)];
    const fault = backends.fault ?? local.fault ?? remote.fault;
    if (fault) return withoutAnswer(visit, line, fault);
    if (optionsOf(line, 'import', 'handle_response').length > 0)
      visit.doubt('its php_fastcgi has an option that may limit access');
    const fastcgi = {
      scripts: split.length > 0 ? split : ['.php'],
      ...(remote.root !== local.root && { root: remote.root }),
      ...(params.length > 0 && { params: Object.fromEntries(params) }),
    };
    visit.scripts ??= { backend_url: backends.backend_url, root: local.root, fastcgi };
  };
}
