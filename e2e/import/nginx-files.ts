// Server blocks, made from a seed.
import type { Choices } from './oracle';

export const STEMS = ['/admin', '/api', '/api/v1', '/admin/open'];

const ADDRESS_RULES = [
  'allow 127.0.0.1; deny all;',
  'allow 127.0.0.0/24; deny all;',
  'deny 127.0.0.2;',
  'deny 127.0.0.2; allow 127.0.0.0/24; deny all;',
  'allow all;',
];

interface Surroundings {
  backends: string[];
  verifier: string;
  passwords: string;
}

export function serverBlock(
  { pick, below, some }: Choices,
  host: string,
  { backends, verifier, passwords }: Surroundings,
) {
  const basic = `auth_basic "Private"; auth_basic_user_file ${passwords};`;
  const guard = () =>
    pick(
      '',
      '',
      pick(...ADDRESS_RULES),
      pick(basic, 'auth_request /verify;'),
      pick('auth_basic off;', 'auth_request off;', 'satisfy any;', 'satisfy all;'),
      `satisfy ${pick('any', 'all')}; ${pick(...ADDRESS_RULES)} ${basic}`,
    );
  const proxy = (path = '') => `proxy_pass http://${pick(...backends)}${path};`;

  function body(isPrefix: boolean): string {
    if (below(5) === 0)
      return pick('return 403;', 'return 444;', `deny all; ${proxy()}`, 'return 302 https://elsewhere.test/;', '');
    const limit = below(8) === 0 ? `limit_except GET { ${pick('deny all;', basic, pick(...ADDRESS_RULES))} }` : '';
    return `${guard()} ${limit} ${proxy(isPrefix ? pick('', '', '/', '/inner/') : '')}`;
  }

  function location(stem: string): string {
    const nested = `location ${pick(`${stem}/x/`, `= ${stem}/x`, '~ \\.php$')} { ${body(false)} }`;
    const kinds = [
      () => `location ${pick('', '^~')} ${stem}/ { ${body(true)} ${pick('', '', nested)} }`,
      () => `location ${pick('', '^~')} ${stem}/ { ${body(true)} }`,
      () => `location ${pick('', '^~')} ${stem} { ${body(false)} }`,
      () => `location = ${stem}${pick('', '/')} { ${body(false)} }`,
      () => `location ${pick('~', '~*')} ^${stem}${pick('/', '(/|$)', '/.*$', '/.+', '/(x|y)$')} { ${body(false)} }`,
      () => `location ~ ${pick('\\.php$', `${stem}/`, `^${stem}/[a-z]+$`)} { ${body(false)} }`,
      () =>
        `location ${stem}/ { ${pick(`internal; ${proxy()}`, `rewrite ^${stem}/(.*)$ /$1 break; ${guard()} ${proxy()}`)} }`,
    ];
    return pick(...kinds)();
  }

  const stems = new Set(some(1, 3, () => pick(...STEMS)));
  return `server {
    listen 80;
    server_name ${host};
    ${guard()}
    ${below(10) === 0 ? pick('if ($request_method !~ ^(GET|HEAD)$) { return 405; }', 'if ($uri ~ ^/admin/) { return 403; }') : ''}
    location = /verify { internal; auth_request off; proxy_pass http://${verifier}; }
    location / { ${pick(body(true), `${guard()} ${proxy()}`)} }
    ${[...stems].map(location).join('\n    ')}
  }`;
}
