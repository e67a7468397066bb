import { ADMINS } from '../access/decide';
import { Gate } from '../access/gate';
import { OtherHosts } from '../access/hosts';
import { hashPassword } from '../access/passwords';
import { openSessions } from '../access/sessions';
import { openSetupToken } from '../access/setup-token';
import { Gateway } from '../gateway';
import { Certificates } from '../certificates';
import { AccessLog } from '../pipeline/records/access-log';
import { HealthMonitor } from '../health/monitor';
import { Metrics } from '../metrics';
import { sendAction } from '../actions';
import { basePath } from '../http/base-path';
import { isAtHome } from '../http/client';
import { Trail } from '../pipeline/records/trail';
import { Events } from './events';
import type { Services } from './services';

/** Loads a part on first use, so that it costs no memory or start-up time until then. */
function lazily<Part>(load: () => Promise<Part>): () => Promise<Part> {
  let loading: Promise<Part> | undefined;
  return () => (loading ??= load());
}

export async function createServices(
  base: Pick<Services, 'store' | 'log' | 'recentLog' | 'dataFolder' | 'reopen' | 'undoneRestore'>,
): Promise<Services> {
  const { store, log, recentLog, dataFolder } = base;
  const { audit } = store;
  const sessions = await openSessions(store, log);
  const gate = new Gate({ store, sessions, audit, log });
  const events = new Events(store, gate);
  recentLog.pushTo((entries) => events.publish({ type: 'log', entries }, ADMINS));
  audit.onWrite(() => events.publish({ type: 'audit' }, ADMINS));

  const certificates = new Certificates({ store, log, dataFolder });
  await certificates.ready;
  const hosts = new OtherHosts({ store, sessions, gate });

  const gateway = new Gateway({ store, gate, hosts, certificates, log });
  const health = new HealthMonitor(store, events, log);
  const accessLog = new AccessLog();
  gateway.onServed((served) => accessLog.add(served));

  const services: Services = {
    ...base,
    basePath,
    audit,
    sessions,
    gate,
    events,
    hosts,
    gateway,
    certificates,
    health,
    accessLog,
    metrics: new Metrics({ store, gateway, health, certificates }),
    trail: new Trail(),
    setupToken: await openSetupToken(dataFolder, store.snapshot.settings.auth.setup_complete),
    hashPassword,
    sendAction,
    isAtHome,
    signIn: lazily(async () => (await import('../access/signin')).createSignIn(services)),
    icons: lazily(async () => new (await import('../icons')).Icons(dataFolder, services)),
    backups: lazily(async () => (await import('../backup')).createBackups(base)),
    doctor: () => import('../doctor'),
    discovery: lazily(async () => new (await import('../discovery')).Discovery(base)),
    importing: () => import('../import'),
  };
  const discoverIfEnabled = () => {
    if (store.snapshot.settings.discovery.docker.enabled) void services.discovery();
  };
  store.subscribe(discoverIfEnabled);
  discoverIfEnabled();
  return services;
}
