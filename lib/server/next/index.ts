import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import type { NextConfig } from 'next';
import { packageRoot } from '../../basics/package-root';
import { basePath } from '../../http/base-path';
import type { Exchange } from '../../http/exchange';
import { sendNotice } from '../../http/notice';
import { callerHeader } from '../services';
import { withAsyncContext } from './async-context';
import { setPageHeaders } from './page-headers';
import { limitSlowBody } from './slow-bodies';
import { refuseUnreadable } from './unreadable';

export type Dashboard = ReturnType<typeof createDashboard>;

const NO_SOCKET = { status: 404, title: 'Not found', cause: 'Nothing at this address accepts an upgrade.' };

/** Next and next-auth believe these headers, so they are set to what the dispatcher found. */
function introduceCaller(exchange: Exchange): void {
  const { host, scheme, address } = exchange.client;
  const forwarded = { 'x-forwarded-host': host, 'x-forwarded-proto': scheme, 'x-forwarded-for': address };
  Object.assign(exchange.request.headers, { host }, forwarded, callerHeader(exchange));
}

/**
 * Gives Next the configuration that it was built with, as its own standalone server does. It then loads neither
 * next.config.js nor the code that checks one, and each route only when that is asked for.
 */
async function useBuiltConfig(dir: string): Promise<void> {
  const manifest = await readFile(join(dir, '.next', 'required-server-files.json'), 'utf8');
  const { config } = JSON.parse(manifest) as { config: NextConfig };
  const experimental = { ...config.experimental, preloadEntriesOnStart: false };
  process.env.__NEXT_PRIVATE_STANDALONE_CONFIG = JSON.stringify({ ...config, experimental });
}

/** Next, which serves the pages and the REST routes. It loads on first use, so that the proxy serves at once. */
export function createDashboard({ dev, dataFolder }: { dev: boolean; dataFolder: string }) {
  // Next listens for upgrades on its server and ends those it does not know, so it gets one that never listens.
  const httpServer = createServer();
  let loading: ReturnType<typeof load> | undefined;

  async function load() {
    Object.assign(process.env, { NODE_ENV: dev ? 'development' : 'production', NEXT_TELEMETRY_DISABLED: '1' });
    process.env.DASHBOARD_BASE_PATH = basePath;
    const dir = basePath && !dev ? await (await import('./relocate')).relocateBuild(dataFolder, basePath) : packageRoot;
    if (!dev) await useBuiltConfig(dir);
    const { default: next } = await import('next');
    const app = next({ dev, dir, httpServer });
    await app.prepare();
    return app.getRequestHandler();
  }

  /** Under a base path the first load writes to the disk, which may have room by the next request. */
  function forgetFailure(error: unknown): never {
    loading = undefined;
    throw error;
  }

  /** The only socket that Next has is the one for reloading in development. */
  function upgrade(exchange: Exchange): void {
    const { request, upgradeHead } = exchange;
    const isNext = dev && request.url?.startsWith('/_next/');
    request.url = basePath + request.url;
    if (!isNext || !httpServer.emit('upgrade', request, request.socket, upgradeHead)) sendNotice(exchange, NO_SOCKET);
  }

  return {
    async serve(exchange: Exchange): Promise<void> {
      if (exchange.upgradeHead) return upgrade(exchange);
      if (refuseUnreadable(exchange)) return;
      limitSlowBody(exchange);
      introduceCaller(exchange);
      setPageHeaders(exchange, { dev });
      const handle = await (loading ??= load().catch(forgetFailure));
      exchange.request.url = basePath + exchange.request.url;
      await withAsyncContext(() => handle(exchange.request, exchange.response));
    },
  };
}
