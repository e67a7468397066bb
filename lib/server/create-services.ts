import { refuseShuttingOut } from '../access/allowed-addresses';
import { Bans } from '../access/bans';
import { ADMINS } from '../access/decide';
import { Gate } from '../access/gate';
import { OtherHosts } from '../access/hosts';
import { hashPassword } from '../access/passwords';
import { openSessions } from '../access/sessions';
import { openSetupToken } from '../access/setup-token';
import { Strangers } from '../access/strangers';
import { sendAction } from '../actions';
import { Balancer } from '../backend/balancer';
import { explainFailure } from '../backend/failures';
import { Certificates } from '../certificates';
import { Gateway } from '../gateway';
import { HealthMonitor } from '../health/monitor';
import { basePath } from '../http/base-path';
import { isAtHome } from '../http/client';
import { Rehearsal } from '../https/rehearsal';
import { Pipeline } from '../pipeline';
import { Traffic } from '../pipeline/records/traffic';
import { Trail } from '../pipeline/records/trail';
import { Places } from '../proxy/isolation/places';
import { Events } from './events';
import { AppPorts } from './listeners/app-ports';
import { GatewayListeners } from './listeners/gateway';
import { whyNotFree } from './listeners/listen';
import { Porter } from './listeners/porter';
import { Streams } from './listeners/streams';
import type { Ground, Services } from './services';

/** Loads a part on first use, so that it costs no memory or start-up time until then. */
function lazily<Part>(load: () => Promise<Part>): () => Promise<Part> {
  let loading: Promise<Part> | undefined;
  return () => (loading ??= load());
}

export async function createServices(base: Ground): Promise<Services> {
  const { store, log, recentLog, dataFolder } = base;
  const { audit } = store;
  const sessions = await openSessions(store, log);
  const bans = new Bans(store, log, explainFailure);
  await bans.blocklist.open();
  const gate = new Gate({ store, sessions, audit, log, bans });
  const events = new Events(store, gate);
  recentLog.pushTo((entries) => events.publish({ type: 'log', entries }, ADMINS));
  audit.onWrite(() => events.publish({ type: 'audit' }, ADMINS));

  const rehearsal = new Rehearsal(store, log);
  const certificates = new Certificates({ store, rehearsal, log, dataFolder });
  await certificates.ready;
  const strangers = new Strangers(store, gate);
  const hosts = new OtherHosts({ store, sessions, gate, strangers });
  const [balancer, traffic, trail] = [new Balancer(), new Traffic(store, base.logFiles), new Trail()];
  const gateway = new Gateway({ store, balancer, traffic, dataFolder });
  const porter = new Porter(store, log, bans);
  const appPorts = new AppPorts(store, certificates, porter, log);

  const signIn: Services['signIn'] = lazily(async () => (await import('../access/signin')).createSignIn(services));

  const services: Services = {
    ...base,
    basePath,
    audit,
    sessions,
    bans,
    gate,
    events,
    hosts,
    strangers,
    gateway,
    listeners: new GatewayListeners(rehearsal, certificates, porter, log),
    streams: new Streams(store, porter, log),
    porter,
    whyNotFree,
    appPorts,
    places: new Places(store, appPorts, certificates),
    pipeline: new Pipeline({ store, gate, hosts, certificates, balancer, traffic, trail, log, signIn }),
    certificates,
    rehearsal,
    health: new HealthMonitor(store, events, log, { gateway, certificates }),
    traffic,
    trail,
    setupToken: await openSetupToken(dataFolder, store.snapshot.settings.auth.setup_complete),
    hashPassword,
    sendAction,
    refuseShuttingOut,
    isAtHome,
    signIn,
    icons: lazily(async () => new (await import('../icons')).Icons(dataFolder, store, log)),
    backups: lazily(async () => (await import('../backup')).createBackups(base)),
    doctor: () => import('../doctor'),
    discovery: lazily(async () => new (await import('../discovery')).Discovery(base)),
    importing: () => import('../import'),
    widgets: lazily(async () => new (await import('../widgets')).Widgets(store, events.viewers)),
    machine: lazily(async () => new (await import('../metrics/machine')).Machine(dataFolder)),
    httpsGuide: lazily(async () => new (await import('../https')).HttpsGuide(services)),
  };
  bans.onBan(services.health.tellOfBan);
  const widgetsIfAny = async () => (store.snapshot.apps.some((app) => app.widget) ? services.widgets() : undefined);
  events.onViewer((viewer) => void widgetsIfAny().then((widgets) => widgets?.greet(viewer)));
  store.subscribe(() => events.viewers().length > 0 && void widgetsIfAny());
  const discoverIfEnabled = () => {
    if (store.snapshot.settings.discovery.docker.enabled) void services.discovery();
  };
  store.subscribe(discoverIfEnabled);
  discoverIfEnabled();
  return services;
}
