import { createHash, randomUUID } from 'node:crypto';
import { oneAtATime } from '../basics/one-at-a-time';
import { expandEnv, offersOidc, offersPassword, toMilliseconds, type User } from '../config';
import { hasSecondStep, kindOf } from '../config/entities/user';
import type { Logger } from '../log';
import type { Session } from '../store/records/sessions';
import type { Store } from '../store/store';
import { createPasses } from './hosts/passes';
import { createCookieReader } from './session-cookie';

export type { Session };
export type Sessions = Awaited<ReturnType<typeof openSessions>>;

export type Beginning = Omit<Session, 'id' | 'userId' | 'stamp' | 'createdAt' | 'seenAt'>;

const SWEEP_INTERVAL = 15_000;
/** Activity is written this seldom, to spare SD cards. A crash costs a session no more of its life than this. */
const WRITE_INTERVAL = 5 * 60_000;
const MAX_PER_USER = 100;
const MAX_USER_AGENT = 300;

/**
 * Every live session, held in memory so that a request never waits for the database. Memory decides and the rows follow,
 * so people can sign in and out while the disk is full.
 */
export async function openSessions(store: Store, log: Logger) {
  const rows = store.sessionRows;
  const live = new Map((await rows.load()).map((session) => [session.id, session]));
  const unwritten = new Set<Session>();
  /** The ids of those whose rows could not be written or removed. */
  const overdue = new Set<string>();
  const inTurn = oneAtATime();
  const listeners = new Set<() => void>();
  const secret = store.secretKey('session').toString('base64url');
  const idsIn = createCookieReader(secret);
  let [maxAge, maxLife] = [0, Infinity];

  const hasExpired = ({ seenAt, createdAt }: Session) => Date.now() >= Math.min(seenAt + maxAge, createdAt + maxLife);

  async function updateRows(ids: string[]): Promise<void> {
    const ended = ids.filter((id) => !live.has(id));
    if (ended.length > 0) await rows.remove(ended);
    for (const id of ids) {
      const session = live.get(id);
      if (session) await rows.put(session);
    }
  }

  /** Brings these sessions' rows up to date, and those that are overdue. */
  function write(sessions: Session[]): Promise<void> {
    return inTurn(async () => {
      for (const { id } of sessions) overdue.add(id);
      await updateRows([...overdue]);
      overdue.clear();
    }).catch((err: unknown) => log.error({ err }, 'Could not write the sessions to the database'));
  }

  /** Changes with the password or the provider, which thereby ends the sessions that it began, whoever changed it. */
  function stampOf(user: User, via: Session['via']): string {
    const { oidc, password_command } = store.snapshot.settings.auth;
    const ground =
      via === 'oidc'
        ? oidc.issuer_url
        : kindOf(user) === 'system'
          ? JSON.stringify(password_command)
          : user.password_hash;
    return createHash('sha256')
      .update(expandEnv(ground ?? ''))
      .digest('base64url');
  }

  function hasLostItsGround({ userId, via, stamp, passkeyId }: Session): boolean {
    const { users, settings } = store.snapshot;
    const user = users.get(userId);
    if (!user || stampOf(user, via) !== stamp) return true;
    if (passkeyId && !user.passkeys?.some(({ id }) => id === passkeyId)) return true;
    return !(via === 'oidc' ? offersOidc : offersPassword)(settings.auth);
  }

  function get(id: string): Session | undefined {
    const session = live.get(id);
    return session && !hasExpired(session) ? session : undefined;
  }

  const firstLive = (ids: string[]) => ids.map(get).find(Boolean);

  /** Most recently active first. */
  function list(userId?: number): Session[] {
    return [...live.values()]
      .filter((session) => !hasExpired(session) && (userId === undefined || session.userId === userId))
      .sort((a, b) => b.seenAt - a.seenAt);
  }

  /** Takes effect at once. The promise is for the database. */
  async function end(...sessions: Session[]): Promise<void> {
    const ended = sessions.filter(({ id }) => live.delete(id));
    if (ended.length === 0) return;
    const removal = write(ended);
    for (const listener of listeners) listener();
    await removal;
  }

  const endAll = (isOver: (session: Session) => boolean) => end(...[...live.values()].filter(isOver));

  async function writeActivity(): Promise<void> {
    const sessions = [...unwritten];
    unwritten.clear();
    await write(sessions);
  }

  /** Else a session on a lost phone would count again once its owner has set up a new step. */
  function forgetResetSteps(): void {
    const reset = [...live.values()].filter(({ isTwoStep, via, userId }) => {
      const user = store.snapshot.users.get(userId);
      return isTwoStep && via !== 'oidc' && user && !hasSecondStep(user);
    });
    for (const session of reset) session.isTwoStep = false;
    if (reset.length > 0) void write(reset);
  }

  function followSettings(): void {
    forgetResetSteps();
    // A longer `session_max_age` must not revive what has expired under the shorter one.
    if (maxAge > 0) void endAll(hasExpired);
    const { session_max_age, session_max_life } = store.snapshot.settings.auth;
    maxAge = toMilliseconds(session_max_age);
    maxLife = session_max_life ? toMilliseconds(session_max_life) : Infinity;
    void endAll((session) => hasExpired(session) || hasLostItsGround(session));
  }

  followSettings();
  store.subscribe(followSettings);
  const timers = [
    setInterval(() => void endAll(hasExpired).then(() => write([])), SWEEP_INTERVAL).unref(),
    setInterval(() => void writeActivity(), WRITE_INTERVAL).unref(),
  ];

  return {
    /** What next-auth seals its cookies with. */
    secret,
    passes: createPasses(secret),
    get,
    list,
    end,

    /** Synchronous for a cookie that has been seen before. */
    fromCookies(header: string, prefix = ''): Session | undefined | Promise<Session | undefined> {
      const ids = idsIn(header, prefix);
      return Array.isArray(ids) ? firstLive(ids) : ids.then(firstLive);
    },

    touch(session: Session): void {
      session.seenAt = Date.now();
      unwritten.add(session);
    },

    /** Calls the listener after any revocation or expiry. */
    onEnd(listener: () => void): void {
      listeners.add(listener);
    },

    async start(user: User, { userAgent, ...beginning }: Beginning): Promise<Session> {
      const now = Date.now();
      const session: Session = {
        ...beginning,
        id: randomUUID(),
        userId: user.id,
        stamp: stampOf(user, beginning.via),
        userAgent: userAgent.slice(0, MAX_USER_AGENT),
        createdAt: now,
        seenAt: now,
      };
      live.set(session.id, session);
      // The password may have changed while the old one was being checked.
      if (hasLostItsGround(session)) await end(session);
      else await write([session]);
      await end(...list(user.id).slice(MAX_PER_USER));
      return session;
    },

    /** Notes what the session's owner has since shown. */
    async amend(session: Session, changes: Partial<Beginning>): Promise<void> {
      await write([Object.assign(session, changes)]);
    },

    async close(): Promise<void> {
      timers.forEach(clearInterval);
      await writeActivity();
    },
  };
}
