// Writes Caddyfiles by chance, from the directives that people use.
import type { Choices } from './oracle';

export const STEMS = ['/admin', '/api', '/api/admin', '/app'];

export const AUTHORIZATION = `Basic ${btoa('ada:open sesame')}`;

export interface Parts {
  addresses: string[];
  verifier: string;
  /** Of that password. */
  hash: string;
}

const RANGES = ['127.0.0.1', '127.0.0.2', '127.0.0.0/24', '127.0.1.0/24 10.0.0.0/8', 'private_ranges'];

/** Gives the text, and the host names to ask for. */
export function caddyfileFrom({ pick, some, below }: Choices, { addresses, verifier, hash }: Parts, count: number) {
  let matchers = 0;
  const path = () => pick(...STEMS) + pick('/*', '/*', '/*', '/*', '*', '');
  const condition = (): string =>
    pick(
      ...[`path ${path()}`, `path ${path()} ${path()}`, `not path ${path()}`, `path ${path()} ${path()}`],
      ...[`remote_ip ${pick(...RANGES)}`, `not remote_ip ${pick(...RANGES)}`, `not remote_ip ${pick(...RANGES)}`],
      pick('method POST', 'not method GET', 'path *.php', 'path_regexp ^/api/.*x', 'header Authorization *'),
    );

  /** Writes the directive with some matcher, or with none. */
  function matched(write: (matcher: string) => string, isNeeded = false): string {
    const kind = below(isNeeded ? 2 : 3);
    if (kind !== 1) return write(kind === 0 ? path() : '');
    const name = `@m${matchers++}`;
    return `${name} {\n${some(1, 2, condition).join('\n')}\n}\n${write(name)}`;
  }

  const proxy = (matcher = '') => `reverse_proxy ${matcher} ${pick(...addresses)}`;
  const guard = () =>
    pick(
      () => matched((matcher) => `basicauth ${matcher} {\nada ${hash}\n}`),
      () => matched((matcher) => `forward_auth ${matcher} ${verifier} {\nuri /verify\n}`),
      () => matched((matcher) => pick(`respond ${matcher} 403`, `abort ${matcher}`, `error ${matcher} 401`), true),
      () => pick(`import only ${pick(...RANGES).split(' ')[0]} m${matchers++}`, `import locked ${path()}`),
    )();

  function body(depth: number): string {
    const nested = () =>
      pick(
        () => matched((matcher) => `${pick('handle', 'handle', 'route')} ${matcher} {\n${body(depth + 1)}\n}`),
        () => `handle_path ${pick(...STEMS)}${pick('/*', '/*', '*')} {\n${body(depth + 1)}\n}`,
      )();
    const other = () =>
      pick(
        'encode gzip',
        'header X-A b',
        'redir /app /app/',
        'header /api/* X-B c',
        `uri ${pick('', '/app/*')} strip_prefix /app`,
        `rewrite ${pick('*', '/admin/*')} /api{uri}`,
      );
    const lines = some(0, 3 - depth, () =>
      pick(guard, guard, other, () => matched(proxy, true), ...(depth < 2 ? [nested, nested] : []))(),
    );
    if (below(6) > 0) lines.splice(pick(lines.length, below(lines.length + 1)), 0, proxy());
    return lines.join('\n');
  }

  const hosts: string[] = [];
  const blocks = some(count, count, (index) => {
    const [host, kind] = [`s${index}.test`, below(6)];
    const block = (address: string, lines = body(0)) => `http://${address} {\n${lines}\n}`;
    hosts.push(...(kind > 1 ? [host] : ['a', 'b', 'c'].map((label) => `${label}.${host}`)));
    if (kind === 0) return [block(`*.${host}`), block(`a.${host}${pick('', path())}`)];
    if (kind === 1)
      return block(
        `*.${host}`,
        ['a', 'b'].map((label) => `@${label} host ${label}.${host}\nhandle @${label} {\n${body(1)}\n}\n`).join('') +
          body(1),
      );
    return kind === 2 ? [block(host), block(host + path())] : block(host);
  });
  const snippets = [
    '(only) {\n@{args.1} not remote_ip {args.0}\nrespond @{args.1} {$REFUSAL:403}\n}',
    `(locked) {\nbasicauth {args.0} {\nada ${hash}\n}\n}`,
  ];
  return { text: [...snippets, ...blocks.flat()].join('\n'), hosts };
}
