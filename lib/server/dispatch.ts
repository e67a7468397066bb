import { keepToAllowedAddresses } from '../access/allowed-addresses';
import { keepToOwnNames } from '../access/hosts/https';
import { answerOtherProxy, isCheck } from '../access/hosts/verify';
import { keepSettingsForAdmins } from '../access/strangers';
import { SiteDoor } from '../gateway/door';
import { enterBasePath } from '../http/base-path';
import { identifyClient } from '../http/client';
import { responseForUpgrade, type Answered, type Exchange } from '../http/exchange';
import { sendNotice } from '../http/notice';
import { BAD_PATH, climbsOut, pathOf } from '../http/paths';
import { serveMetrics } from '../metrics';
import { createAppDoors } from '../proxy';
import { refuseCallFromApp } from '../proxy/isolation/fence';
import { NO_APP_ON_PORT } from '../proxy/isolation/notices';
import { answerReachProbe } from '../proxy/isolation/reached';
import type { Handlers } from './listeners/http1';
import type { Dashboard } from './next';
import type { Services } from './services';

const BAD_HOST = { status: 400, title: 'Bad request', cause: 'The Host header is missing or malformed.' };
const FAILED = { status: 500, title: 'Mullion could not answer', cause: 'Its log has the cause.', retry: true };

/** Once this has answered, all is ready. */
const answerHealthProbe = ({ request, response }: Exchange, listeners: { settled: Promise<void> }[]): Answered =>
  pathOf(request.url ?? '') === '/healthz' &&
  Promise.all(listeners.map(({ settled }) => settled)).then(() => {
    response.writeHead(200, { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' }).end('ok');
  });

/** Decides who answers a request or an upgrade. It goes through four stages, and the first step to claim it wins. */
export function createDispatcher(services: Services, dashboard: Dashboard) {
  const { store, gate, hosts, strangers, certificates, pipeline, listeners, appPorts, streams, porter, events, log } =
    services;
  const sites = new SiteDoor(services);
  const { prefixes, isolated, hostMode } = createAppDoors(services);

  const onEveryName = (exchange: Exchange) =>
    certificates.answerChallenge(exchange) ||
    services.bans.turnAway(exchange) ||
    answerReachProbe(exchange) ||
    (isCheck(exchange) && answerOtherProxy(exchange, services)) ||
    refuseCallFromApp(exchange, store.snapshot);

  const onAppPort = (exchange: Exchange) =>
    pipeline.enter(isolated, exchange) || (sendNotice(exchange, NO_APP_ON_PORT), true);

  const throughDoors = (exchange: Exchange) =>
    (exchange.listener === 'app' && onAppPort(exchange)) ||
    pipeline.enter(sites, exchange) ||
    pipeline.enter(hostMode, exchange) ||
    pipeline.enter(isolated, exchange) ||
    keepToOwnNames(exchange, store.snapshot.settings.server) ||
    pipeline.enter(prefixes, exchange) ||
    prefixes.catchStray(exchange);

  const withoutSignIn = (exchange: Exchange) =>
    enterBasePath(exchange) ||
    answerHealthProbe(exchange, [listeners, appPorts, streams]) ||
    answerOtherProxy(exchange, services) ||
    keepToAllowedAddresses(exchange, store.snapshot) ||
    hosts.serveTicket(exchange) ||
    serveMetrics(exchange, services);

  const inDashboard = (exchange: Exchange) =>
    strangers.leadBack(exchange) ||
    strangers.turnAway(exchange) ||
    keepSettingsForAdmins(exchange) ||
    events.serve(exchange) ||
    dashboard.serve(exchange);

  async function dispatch({ request, response, listener, upgradeHead }: Omit<Exchange, 'client'>): Promise<void> {
    const path = pathOf(request.url ?? '');
    try {
      const arrival = porter.arrivalOf(request.socket, listener === 'outside');
      const client = identifyClient(request, store.snapshot.settings.auth.trusted_proxies, arrival);
      if (!client) return sendNotice({ request, response }, BAD_HOST);
      if (!path.startsWith('/') || climbsOut(path)) return sendNotice({ request, response }, BAD_PATH);
      const exchange = { request, response, client, listener, upgradeHead, identity: undefined, keyHash: undefined };
      await gate.identify(exchange);
      await (onEveryName(exchange) || throughDoors(exchange) || withoutSignIn(exchange) || inDashboard(exchange));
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
