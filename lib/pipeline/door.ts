import type { Guarded } from '../access/gate';
import type { Answer, Backend, Calling, Question } from '../backend';
import type { Pool, Target } from '../backend/pool';
import type { Client } from '../http/client';
import type { Answered, Exchange } from '../http/exchange';
import type { HeaderMap } from '../http/headers';
import type { Jar } from '../rewrite/cookies';
import type { Limits } from './limits';

/** An app, or one part of a site, as the pipeline sees it. Worked out once per save. */
export interface Destination {
  kind: 'app' | 'site';
  /** The app's slug or the site's domain. */
  key: string;
  /** These hold for everyone, signed in or not. */
  limits?: Limits[];
  /** Each must allow the request. With none, it needs no sign-in. */
  guards: Guarded[];
  /** Some path of its host has guards. */
  hasSignIn: boolean;
  /** It answers with a status or a redirect, so a connection to its former backend must end. */
  isFixed?: boolean;
  takesAppPasswords?: boolean;
  /** In bytes. */
  maxBody?: number;
  pool: Pool;
  /** The start of the path that its backends do not get. */
  strips: string;
  /** Its backends get `X-Forwarded-*`. */
  tellsOfClient: boolean;
}

/** A request or an upgrade on its way through a door. */
export interface Passage extends Exchange {
  readonly destination: Destination;
  /** What a failure's page calls the destination. */
  readonly name: string;
  /** The start of the path that only leads to the destination. Neither guards nor backends see it. */
  readonly prefix: string;
  /** The path that the guards judge. */
  readonly path: string;
  /** The path and query that the backend gets, behind its folder. */
  readonly target: string;
  /** The name by which the backend is addressed. */
  askedAs: Pick<Client, 'host' | 'scheme'>;
  readonly needsHttps?: boolean;
  /** The address that it stands for, where it only leads there. */
  readonly movedTo?: string;
  /** How the app's cookies are named in the browser, if not as it names them. */
  readonly jar?: Jar;
  /** Where several destinations share a name: does this path lead to the same one? */
  holds?(path: string): boolean;
  /** Sent in place of the request's own. */
  body?: Buffer;
  /** Asks the backend in another protocol than HTTP. */
  call?(backend: Backend, question: Question): Calling;
}

/** What is left of the pipeline for a request that has been admitted. */
export interface Onward {
  /** Holds it to further rules, and answers it if it fails them. */
  admits(rules: Pick<Destination, 'guards' | 'limits'>): boolean | Promise<boolean>;
  forward(): Promise<void>;
}

/** A way in. It says where a request leads and how what passes is mapped, and the pipeline does the rest. */
export interface Door<Its extends Passage = Passage> {
  /** Has no effects: it is asked again after each save, to learn whether an open connection may go on. */
  find(exchange: Exchange): Its | undefined;
  /** Only for a door on the dashboard's origin. Any other has a sign-in and refusals of its own. */
  turnAway?(passage: Its): void;
  /** It answers for `/.mullion/`, beyond the sign-in's own path. */
  readonly hasOwnFiles?: boolean;
  /** What needs no backend, once the request has been admitted. If that takes a while to tell, it may still go on. */
  answerItself?(passage: Its, onward: Onward): Answered;
  /** May set the passage's `body`. */
  mapBody?(passage: Its): Promise<void> | undefined;
  mapRequest?(headers: HeaderMap, passage: Its): void;
  /** Has the answer shown that the backend must be addressed in another way, which is now set? */
  asksAgain?(answer: Answer, passage: Its): boolean;
  sendAnswer(answer: Answer, passage: Its, target: Target): void | Promise<void>;
}

/** A spread with more fields after it takes V8's slow path: a twentieth of a small request's time. */
export const passageOf = <Particulars extends object>(exchange: Exchange, particulars: Particulars) =>
  Object.assign(particulars, exchange);
