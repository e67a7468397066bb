import type { refuseShuttingOut } from '../access/allowed-addresses';
import type { Bans } from '../access/bans';
import type { Gate } from '../access/gate';
import type { OtherHosts } from '../access/hosts';
import type { Sessions } from '../access/sessions';
import type { SetupToken } from '../access/setup-token';
import type { SignIn } from '../access/signin';
import type { Strangers } from '../access/strangers';
import type { sendAction } from '../actions';
import type { BackupParts, Backups } from '../backup';
import type { Certificates } from '../certificates';
import type { Discovery } from '../discovery';
import type * as Doctor from '../doctor';
import type { Gateway } from '../gateway';
import type { HealthMonitor } from '../health/monitor';
import type { Client, isAtHome } from '../http/client';
import type { Identity } from '../http/identity';
import type { HttpsGuide } from '../https';
import type { Rehearsal } from '../https/rehearsal';
import type { Icons } from '../icons';
import type * as Importing from '../import';
import type { LogFiles } from '../log/files';
import type { RecentLog } from '../log/recent-log';
import type { Machine } from '../metrics/machine';
import type { Pipeline } from '../pipeline';
import type { Traffic } from '../pipeline/records/traffic';
import type { Trail } from '../pipeline/records/trail';
import type { Places } from '../proxy/isolation/places';
import type { Audit } from '../store/records/audit';
import type { Widgets } from '../widgets';
import type { Events } from './events';
import type { AppPorts } from './listeners/app-ports';
import type { GatewayListeners } from './listeners/gateway';
import type { whyNotFree } from './listeners/listen';
import type { Porter } from './listeners/porter';
import type { Streams } from './listeners/streams';

/** What there is before any service. */
export interface Ground extends BackupParts {
  recentLog: RecentLog;
  logFiles: LogFiles;
}

export interface Services extends Ground {
  /** '' at the root. */
  basePath: string;
  events: Events;
  hosts: OtherHosts;
  strangers: Strangers;
  certificates: Certificates;
  rehearsal: Rehearsal;
  bans: Bans;
  gate: Gate;
  gateway: Gateway;
  listeners: GatewayListeners;
  appPorts: AppPorts;
  streams: Streams;
  porter: Porter;
  whyNotFree: typeof whyNotFree;
  places: Places;
  pipeline: Pipeline;
  audit: Audit;
  traffic: Traffic;
  trail: Trail;
  health: HealthMonitor;
  /** Handed over, so that Next need not bundle a native module. */
  hashPassword: (password: string) => Promise<string>;
  sendAction: typeof sendAction;
  refuseShuttingOut: typeof refuseShuttingOut;
  isAtHome: typeof isAtHome;
  sessions: Sessions;
  setupToken: SetupToken;
  /** Loaded on first use. */
  backups: () => Promise<Backups>;
  signIn: () => Promise<SignIn>;
  icons: () => Promise<Icons>;
  doctor: () => Promise<typeof Doctor>;
  importing: () => Promise<typeof Importing>;
  discovery: () => Promise<Discovery>;
  widgets: () => Promise<Widgets>;
  machine: () => Promise<Machine>;
  httpsGuide: () => Promise<HttpsGuide>;
}

/** The server and Next have separate module graphs, so the one instance is kept where both can reach it. */
const shared = globalThis as { mullionServices?: Services };

export function shareServices(services: Services): void {
  shared.mullionServices = services;
}

export function getServices(): Services {
  if (!shared.mullionServices) throw new Error("Next must run inside Mullion's server: use npm start or npm run dev.");
  return shared.mullionServices;
}

export interface Caller {
  client: Client;
  identity?: Identity;
  /** Also while the session gives no identity, for want of a second step. */
  sessionId?: string;
  needsSecondStep?: boolean;
}

/** The dispatcher sets this on every request that it hands to Next, replacing whatever a client sent. */
const CALLER_HEADER = 'x-mullion-caller';

export const callerHeader = ({ client, identity, sessionId, needsSecondStep }: Caller) => ({
  [CALLER_HEADER]: encodeURIComponent(JSON.stringify({ client, identity, sessionId, needsSecondStep })),
});

export const callerOf = (headers: Pick<Headers, 'get'>) =>
  JSON.parse(decodeURIComponent(headers.get(CALLER_HEADER) ?? '')) as Caller;
