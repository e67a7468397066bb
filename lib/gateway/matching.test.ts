import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { property, soupOf, takesLinearTime } from '@/test-support/property';
import { siteSchema } from '../config/entities/site';
import { settingsSchema } from '../config/settings';
import { climbsOut } from '../http/paths';
import { destinationFor, partFor } from './matching';
import { readingsOf } from './readings';
import { createRoute } from './site-route';

const routeWith = (...paths) =>
  createRoute(siteSchema.parse({ domain: 'a.test', backend_url: 'nas:1', paths }), {
    settings: settingsSchema.parse({}),
  });

const route = routeWith(
  { path: '/admin', require_auth: true },
  { path: '/admin/files', backend_url: 'nas:2' },
  { path: '/api/metrics', respond: 404 },
  { path: '/api/metrics/public' },
  { path: '/café', respond: 403 },
);

function reachesBackend(path: string, within = route): boolean {
  const part = partFor(within, path);
  return !climbsOut(path) && !part.closes && destinationFor(within, part, [path]).guards.length === 0;
}

test.each([
  ...['/admin', '/admin/', '/admin/files/a', '/ADMIN', '//admin', '/./admin', '/%61dmin', '/%2561dmin', '/\\admin'],
  ...['/admin;a=b/c', '/;a/admin', '/;a%2Fb/admin', '/admin%2fx', '/admin%00', '/admin%3f', '/admin.', '/admin%20'],
  ...['//host/admin', '/%u0061dmin', '/%c1%a1dmin', '/adm%C4%B1n', '/%EF%BD%81dmin', '/x/%2%65%2%65/admin', '/admin#a'],
  ...[
    '/api//metrics',
    '/api/Metrics/x',
    '/api;v=1/metrics',
    '/api%5Cmetrics',
    '/api/metrics/PUBLIC',
    '/api/metrics/%70ublic',
  ],
  ...['/caf%C3%A9', '/CAF%C3%89', '/cafe%CC%81'],
])('%s is closed', (path) => expect(reachesBackend(path)).toBe(false));

test.each([
  ...['/', '/administration', '/x/admin', '/admin.css', '/api/metrics/public/a%20b', '/api/metricsx', '/cafe'],
  ...['/files/100%25%3Ba%5Cb%3F%23.txt', '/a%2520b;jsessionid=1', '/%F0%9F%98%80', '/a..b/...'],
])('%s is open', (path) => expect(reachesBackend(path)).toBe(true));

test('an exact path holds nothing below it, and wins over one that does', () => {
  const exact = routeWith(
    { path: '/a', respond: 410 },
    { path: '/a', exact: true, respond: 404 },
    { path: '/', exact: true, redirect: '/b' },
  );
  expect(
    ['/a', '/A/', '/a/b', '/', '/b'].map((path) => partFor(exact, path).answer.respond ?? partFor(exact, path).closes),
  ).toEqual([404, 404, 410, true, false]);
});

test('a redirect may lead to another spelling of its own path', () => {
  const redirect = (to) => ({ to, keep_path: false });
  const tidy = routeWith(
    { path: '/app', exact: true, redirect: redirect('/app/') },
    { path: '/Wiki', redirect: redirect('/wiki') },
  );
  expect(['/app', '/APP', '/app/', '/Wiki', '/wiki/a'].map((path) => partFor(tidy, path).closes)).toEqual([
    true,
    true,
    false,
    true,
    false,
  ]);
});

test.each([
  ['/a/my%20files/x', { path: '/a/my files' }],
  ['/a/caf%C3%A9', { path: '/a/café' }],
  ['/a', { path: '/a', exact: true }],
])('%s may be opened inside a closed path', (path, entry) =>
  expect(reachesBackend(path, routeWith({ path: '/a', respond: 404 }, entry))).toBe(true),
);

test('a redirect may lead below another spelling of its own path', () => {
  const moved = routeWith({ path: '/Docs', redirect: { to: '/docs/intro', keep_path: false } });
  expect(reachesBackend('/docs/intro', moved)).toBe(true);
});

test('a site’s own status closes like a path’s', () => {
  const routeOf = (...paths) =>
    createRoute(siteSchema.parse({ domain: 'a.test', respond: 404, paths }), { settings: settingsSchema.parse({}) });
  const closed = routeOf({ path: '/a', backend_url: 'nas:1' }, { path: '/a/b' });
  expect(['/a/c', '/a/B', '/a/%2%65%2%65/c'].map((path) => reachesBackend(path, closed))).toEqual([true, false, false]);
  expect(reachesBackend('/a', routeOf({ path: '/', backend_url: 'nas:1' }))).toBe(true);
});

test('a body limit holds below its path, and a lower one for every spelling', () => {
  const limited = routeWith({ path: '/a', max_body: 10 }, { path: '/a/b' }, { path: '/a/c', max_body: 20 });
  const limitAt = (path) => destinationFor(limited, partFor(limited, path), [path]).maxBody;
  expect(['/a', '//A', '/a/b', '/a/c', '/a/C', '/b'].map(limitAt)).toEqual([10, 10, 10, 20, 10, undefined]);
});

test('a path that is written twice keeps its answer and its rules, in either order', () => {
  const twice = routeWith({ path: '/a', require_auth: true }, { path: '/a', backend_url: 'nas:2' });
  const { pool, guards } = destinationFor(twice, partFor(twice, '/a'), ['/a']);
  expect([pool.targets[0].server, guards.length]).toEqual(['http://nas:2', 1]);
});

test('the rules of every shorter path hold too, and those of a WebDAV copy’s destination', () => {
  const nested = routeWith(
    { path: '/a', min_role: 'admin' },
    { path: '/a/b', allowed_ips: '10.0.0.1' },
    { path: '/c', allowed_groups: 'x' },
  );
  const { guards, limits } = destinationFor(nested, partFor(nested, '/a/b'), ['/a/b', '/c/d']);
  expect([guards.map(({ path }) => path), limits.flatMap(({ allowed_ips = [] }) => allowed_ips)]).toEqual([
    ['/a', '/c'],
    ['10.0.0.1'],
  ]);
});

const withoutParameters = (path) => path.replace(/;[^/]*/g, '');
const withSlashes = (path) => path.replaceAll('\\', '/');
const byUrl = (path) => URL.parse(path, 'http://backend')?.pathname ?? '/';

/** What servers and frameworks do to a path before they route it. A backend does some of these, in any order. */
const HABITS = [
  unescape,
  withoutParameters,
  withSlashes,
  byUrl,
  posix.normalize,
  (path) => path.toLowerCase(),
  (path) => path.split('\0')[0],
  (path) => path.replace(/[. ]+(?=\/|$)/g, (end, at) => (path[at - 1] === '/' ? end : '')),
];

const slash = fc.constantFrom(
  '/',
  '/',
  '//',
  '\\',
  '%2f',
  '%5C',
  '%252F',
  '/./',
  '/%2e/',
  ';a/',
  '/;a/',
  ';a%2Fb/',
  '/x/../',
  '/x/%2%65./',
  './',
  '%20/',
  '//h/',
);
const letter = (own: string) =>
  fc.oneof(
    { weight: 6, arbitrary: fc.constant(own) },
    fc.constantFrom(own.toUpperCase(), ...['%', '%25'].map((lead) => lead + own.charCodeAt(0).toString(16))),
  );
const spelt = (path: string) =>
  fc.tuple(...[...path].map((each) => (each === '/' ? slash : letter(each)))).map((parts) => parts.join(''));
const ending = fc.constantFrom(
  '',
  '/',
  '/x',
  ';a',
  '%00x',
  '%3Fx',
  '%23',
  '#',
  '.',
  '%20',
  '\\x',
  'x',
  '/public',
  '/public/%2%65%2%65',
);
const anyPath = fc
  .oneof(
    fc.tuple(fc.oneof(spelt('/admin'), spelt('/api/metrics')), ending).map((parts) => parts.join('')),
    soupOf('/', 'admin', 'api', 'metrics', 'public', ';', '\\', '%2f', '%3b', '%25', '2e', '.', '%', 'x'),
  )
  .map((path) => (path.startsWith('/') ? path : `/${path}`));

property(
  'no spelling of a closed path reaches the backend',
  fc.property(anyPath, fc.array(fc.constantFrom(...HABITS), { maxLength: 6 }), (path, habits) => {
    if (!reachesBackend(path)) return;
    const routed = habits.reduce((read, habit) => habit(read), path);
    expect(routed).not.toMatch(/^\/(?:admin|api\/metrics(?!\/public(?:\/|$)))(?:\/|$)/);
  }),
  5000,
);

takesLinearTime('reading a path', ['/', 'a', '.', ' ', '%25', ';', '\\', '%2e'], readingsOf);

test('a prefix holds longer names in every spelling, and gives way to the path of its own name', () => {
  const within = routeWith(
    { path: '/admin', prefix: true, require_auth: true },
    { path: '/debug', prefix: true, respond: 404 },
    { path: '/debug' },
  );
  const closed = ['/admin', '/admin/a', '/administrator', '/ADMIN2', '//%61dmin.php', '/debugger', '/Debug/a'];
  const open = ['/', '/admi', '/x/admin', '/debug', '/debug/a'];
  expect([...closed, ...open].filter((path) => reachesBackend(path, within))).toEqual(open);
});
