import manifest from '@/package.json';
import type { Operation } from '../_contract/entry';
import { SCHEMAS } from './components';
import { describeOperation, describeRefusal, REFUSALS } from './operation';

type Route = Record<string, { operation: Operation }>;

/** The route for unknown paths, which is no operation. */
const CATCH_ALL = '[[...';

const PLAIN = { tag: 'Monitoring', answer: 'text/plain' };

/** Each route under app/api by its path, and the two that the server answers itself. */
const ROUTES: Record<string, Route> = {
  ...Object.fromEntries(
    Object.entries(import.meta.glob<Route>('./**/route.ts', { base: '..', eager: true }))
      .filter(([file]) => !file.includes(CATCH_ALL))
      .map(([file, route]) => [file.replace(/^\.+(.*)\/route\.ts$/, '/api$1').replace(/\[(\w+)\]/g, '{$1}'), route]),
  ),
  '/healthz': { GET: { operation: { id: 'probe', summary: 'See that Mullion serves', access: 'public', ...PLAIN } } },
  '/metrics': { GET: { operation: { id: 'getMetrics', summary: 'Read Prometheus metrics', access: 'key', ...PLAIN } } },
};

const DESCRIPTION = `Bodies are JSON, in the keys of the config file. The schemas give each value in its usual form, and the \
server takes the config file's short forms too. In a PATCH an absent field stays, and \`null\` clears one. Secrets are shown \
as \`********\`, and sending that back keeps them. While \`auth.method\` is \`none\`, every caller is an admin.`;

const mapValues = <From, To>(record: Record<string, From>, change: (key: string, value: From) => To) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(key, value)]));

const describeRoute = (path: string, route: Route) =>
  Object.fromEntries(
    Object.entries(route).map(([name, { operation }]) => [
      name.toLowerCase(),
      describeOperation(path, name.toLowerCase(), operation),
    ]),
  );

const tags = new Set(
  Object.values(ROUTES).flatMap((route) => Object.values(route).map(({ operation }) => operation.tag)),
);

/** https://spec.openapis.org/oas/v3.1.0 */
export const openApiDocument = ({ basePath, sessionCookie }: { basePath: string; sessionCookie: string }) => ({
  openapi: '3.1.0',
  info: {
    title: 'Mullion',
    version: manifest.version,
    description: DESCRIPTION,
    license: { name: manifest.license, identifier: manifest.license },
  },
  servers: [{ url: basePath || '/' }],
  tags: [...tags].sort().map((name) => ({ name })),
  paths: mapValues(ROUTES, describeRoute),
  components: {
    schemas: SCHEMAS,
    responses: mapValues(REFUSALS, describeRefusal),
    securitySchemes: {
      session: { type: 'apiKey', in: 'cookie', name: sessionCookie, description: 'Set by signing in' },
      forwardAuth: {
        type: 'apiKey',
        in: 'header',
        name: 'Remote-User',
        description: 'Believed from `auth.trusted_proxies` only. `auth.headers.user` may give it another name.',
      },
      apiKey: { type: 'http', scheme: 'bearer', description: 'Opens the metrics, and none of the other routes' },
    },
  },
});
