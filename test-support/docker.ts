import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Discovery } from '../lib/discovery';
import { createLog } from '../lib/log';
import { openTestStore, testFolder } from './store';

/** An entry of Docker's list. `Env` is given only on inspection. */
export const box = (Labels = {}, IPAddress = '172.18.0.2', more = {}) => ({
  Id: 'abc',
  Names: ['/tv'],
  Image: 'linuxserver/sonarr',
  State: 'running',
  Labels,
  Ports: [{ PrivatePort: 8989, PublicPort: 9000, Type: 'tcp' }],
  NetworkSettings: { Networks: { web: { IPAddress } } },
  ...more,
});

/** Imitates the Engine API. `front` may answer a request in its place, and then returns something. */
export async function startDaemon(list, { tcp = false, events = true, front = undefined } = {}) {
  const daemon = { list, front, posts: [], listings: 0, stream: undefined, endpoint: '' };
  const server = createServer((request, response) => {
    response.setHeader('content-type', 'application/json');
    if (daemon.front?.(request, response)) return;
    const path = request.url.split('?')[0].replace(/^\/v[\d.]+/, '');
    if (request.method === 'POST') return daemon.posts.push(path) && response.writeHead(204).end();
    if (path === '/events') return events ? (daemon.stream = response).flushHeaders() : response.writeHead(403).end();
    const inspected = daemon.list?.find(({ Id }) => path === `/containers/${Id}/json`);
    if (inspected) return response.end(JSON.stringify({ Config: { Env: inspected.Env } }));
    daemon.listings++;
    response.writeHead(daemon.list ? 200 : 500).end(JSON.stringify(daemon.list ?? { message: 'broken' }));
  });
  const path = join(testFolder(), 's');
  await once(server.listen(tcp ? { host: '127.0.0.1', port: 0 } : { path }), 'listening');
  daemon.endpoint = tcp ? `tcp://127.0.0.1:${server.address().port}` : `unix://${path}`;
  onTestFinished(() => server.close().closeAllConnections());
  return daemon;
}

export async function discover(docker, auth = 'builtin') {
  const { store, folder } = await openTestStore();
  await store.updateSettings({
    auth: { method: auth },
    discovery: { docker: { enabled: true, auto_import: true, ...docker } },
  });
  const discovery = new Discovery({ store, dataFolder: folder, log: createLog({ write() {} }).log });
  onTestFinished(() => discovery.stop());
  const app = () => store.snapshot.apps[0];
  return { store, folder, discovery, status: await discovery.scan(), app, url: () => app()?.url };
}

export async function startDiscovery(list, docker = {}, { auth = undefined, ...options } = {}) {
  const daemon = await startDaemon(list, options);
  const started = await discover({ endpoint: daemon.endpoint, ...docker }, auth);
  const scanWith = (...containers) => ((daemon.list = containers), started.discovery.scan());
  return { daemon, scanWith, ...started };
}
