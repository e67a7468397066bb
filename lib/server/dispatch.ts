import { keepSettingsForAdmins, turnAwayStranger } from '../access/strangers';
import { answerOtherProxy, isCheck } from '../access/hosts/verify';
import { refuseCallFromHostApp } from '../proxy/own-origin/isolation';
import type { EmbeddingProxy } from '../proxy';
import { enterBasePath } from '../http/base-path';
import { identifyClient } from '../http/client';
import type { Dashboard } from './next';
import type { Events } from './events';
import { responseForUpgrade, type Exchange } from '../http/exchange';
import type { Handlers } from './listeners/listen';
import { sendNotice } from '../http/notice';
import { climbsOut, pathOf } from '../http/paths';
import type { Services } from './services';

const BAD_HOST = { status: 400, title: 'Bad request', cause: 'The Host header is missing or malformed.' };
const BAD_PATH = { status: 400, title: 'Bad path', cause: 'A path starts with / and holds no ".." segment.' };
const FAILED = { status: 500, title: 'Mullion could not answer', cause: 'Its log has the cause.', retry: true };

const isHealthProbe = ({ request }: Exchange) => /^\/healthz(\?|$)/.test(request.url ?? '');

/** Once this has answered, all is ready. */
async function answerHealthProbe({ response }: Exchange, gateway: Services['gateway']): Promise<void> {
  await gateway.settled();
  response.writeHead(200, { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' }).end('ok');
}

interface Parts extends Pick<Services, 'store' | 'gate' | 'gateway' | 'hosts' | 'metrics' | 'log'> {
  proxy: EmbeddingProxy;
  events: Events;
  dashboard: Dashboard;
}

/** Decides who answers a request or an upgrade. The first to claim it wins. */
export function createDispatcher({ store, gate, gateway, hosts, metrics, proxy, events, dashboard, log }: Parts) {
  const route = (exchange: Exchange) =>
    gateway.answerChallenge(exchange) ||
    (isCheck(exchange) && answerOtherProxy(exchange, { store, gate, hosts })) ||
    refuseCallFromHostApp(exchange, store.snapshot) ||
    gateway.serveSite(exchange) ||
    gateway.keepToOwnNames(exchange) ||
    proxy.serve(exchange) ||
    proxy.rescue(exchange) ||
    enterBasePath(exchange) ||
    (isHealthProbe(exchange) && answerHealthProbe(exchange, gateway)) ||
    answerOtherProxy(exchange, { store, gate, hosts }) ||
    hosts.serveTicket(exchange) ||
    metrics.serve(exchange) ||
    turnAwayStranger(exchange, store.snapshot.settings.auth) ||
    keepSettingsForAdmins(exchange) ||
    proxy.refuseUnknown(exchange) ||
    events.serve(exchange) ||
    dashboard.serve(exchange);

  async function dispatch({ request, response, listener, upgradeHead }: Omit<Exchange, 'client'>): Promise<void> {
    const path = pathOf(request.url ?? '');
    try {
      const client = identifyClient(request, store.snapshot.settings.auth.trusted_proxies);
      if (!client) return sendNotice({ request, response }, BAD_HOST);
      if (!path.startsWith('/') || climbsOut(path)) return sendNotice({ request, response }, BAD_PATH);
      const exchange: Exchange = {
        request,
        response,
        client,
        listener,
        upgradeHead,
        identity: undefined,
        keyHash: undefined,
      };
      await gate.identify(exchange);
      await route(exchange);
    } catch (err) {
      // The query is left out, since it may hold a token.
      log.error({ err, method: request.method, path }, 'A request failed');
      sendNotice({ request, response }, FAILED);
    }
  }

  return (listener: Exchange['listener']): Handlers => ({
    onRequest: (request, response) => void dispatch({ request, response, listener }),
    onUpgrade: (request, _, upgradeHead) =>
      void dispatch({ request, response: responseForUpgrade(request), listener, upgradeHead }),
  });
}
