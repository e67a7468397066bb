import type { Client } from '../../http/client';
import type { Logger } from '../../log';
import type { Audit } from '../../store/records/audit';
import type { Store } from '../../store/store';
import type { Session, Sessions } from '../sessions';
import type { SetupToken } from '../setup-token';
import type { Attempt } from './attempts';
import type { Ceremonies } from './webauthn';

/** The browser at the door. */
export interface Visitor extends Pick<Client, 'address' | 'relay'> {
  userAgent: string;
  /** The session that it already has. */
  session?: Session;
  /** The accounts that it has signed in to before, by its cookie. */
  device?: { id: string; userIds: number[] };
  /** In its address bar. */
  origin: string;
}

export interface Context {
  store: Store;
  sessions: Sessions;
  audit: Audit;
  log: Logger;
  setupToken: SetupToken;
  attempt: Attempt;
  ceremonies: Ceremonies;
  /** Runs tasks one at a time, for those that read a user and then write what follows from it. */
  inTurn: <Result>(task: () => Promise<Result>) => Promise<Result>;
}
