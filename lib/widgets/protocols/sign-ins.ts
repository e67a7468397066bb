import { createHash, randomBytes } from 'node:crypto';
import { failureFor, refused, WidgetFailure } from '../failure';
import type { Ask, Reply, Secrets, Session } from '../recipe';
import { asJson, type Service } from '../service';
import { valueOf } from '../values';

/** Only a verdict on the secret is a refusal: an outage or a rate limit is tried again. */
export async function signIn(service: Service, ask: Ask, explain?: (reply: Reply) => WidgetFailure | false) {
  const reply = await service.send(ask);
  const failure = explain?.(reply) || (reply.status >= 300 && failureFor(reply.status, ask.path));
  if (failure) throw failure;
  return reply;
}

/** The cookie's name is not looked at, since qBittorrent 5.2 changed it. */
const byCookie = (ask: Ask, explain?: Parameters<typeof signIn>[2]): Session => ({
  needs: 'password',
  open: async (service) => void (await signIn(service, ask, explain)),
});

export const qbittorrentSession: Session = {
  ...byCookie({ path: '/api/v2/auth/login', form: { username: '{username}', password: '{password}' } }, (reply) =>
    reply.status === 403
      ? refused('It has banned Mullion’s address after failed sign-ins, by default for an hour.')
      : reply.text === 'Fails.' && refused(),
  ),
  close: { path: '/api/v2/auth/logout', method: 'POST' },
};

/** Basic would cost it a bcrypt for each request. */
export const adguardSession: Session = {
  ...byCookie({ path: '/control/login', json: { name: '{username}', password: '{password}' } }),
  close: { path: '/control/logout' },
};

/** Its sign-in has nothing else to call a bad request. */
export const frigateSession = byCookie(
  { path: '/api/login', json: { user: '{username}', password: '{password}' } },
  ({ status }) => status === 400 && refused(),
);

const NO_SEAT = 'Pi-hole has no free session. End some in its settings, or raise webserver.api.max_sessions.';

/** It has 16 sessions for everyone, so one is kept, and given back. */
export const piholeSession: Session = {
  needs: 'key',
  async open(service) {
    const explain = ({ text }: Reply) => text.includes('api_seats_exceeded') && new WidgetFailure(NO_SEAT);
    const answer = asJson(await signIn(service, { path: '/api/auth', json: { password: '{key}' } }, explain));
    const id = valueOf('session.sid', answer);
    // One that has no password gives no id.
    return typeof id === 'string' ? { 'x-ftl-sid': id } : undefined;
  },
  close: { path: '/api/auth', method: 'DELETE' },
};

/** Subsonic's stand-in for the password. */
export function subsonicToken({ password }: Secrets) {
  const salt = randomBytes(8).toString('hex');
  return { salt, token: createHash('md5').update(`${password}${salt}`).digest('hex') };
}
