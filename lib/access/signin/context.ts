import type { Client } from '../../http/client';
import type { Audit } from '../../store/records/audit';
import type { Store } from '../../store/store';
import type { Session, Sessions } from '../sessions';
import type { SetupToken } from '../setup-token';
import type { Attempt } from './attempts';

/** The browser at the door. */
export interface Visitor extends Pick<Client, 'address' | 'relay'> {
  userAgent: string;
  /** The session that it already has. */
  session?: Session;
}

export interface Context {
  store: Store;
  sessions: Sessions;
  audit: Audit;
  setupToken: SetupToken;
  attempt: Attempt;
  /** Runs tasks one at a time, for those that read a user and then write what follows from it. */
  inTurn: <Result>(task: () => Promise<Result>) => Promise<Result>;
}
