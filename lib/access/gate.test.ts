import { EventEmitter } from 'node:events';
import { hashSync } from 'bcryptjs';
import { encode } from 'next-auth/jwt';
import pino from 'pino';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { identifyClient } from '../http/client';
import { openTestStore } from '@/test-support/store';
import { Gate } from './gate';
import { OtherHosts } from './hosts';
import { openSessions } from './sessions';
import { Strangers } from './strangers';

const MINUTE = 60_000;
const log = pino({ enabled: false });
const url = 'http://127.0.0.1:9';
const SITE = { domain: 'wiki.other.test', backend_url: url, tls: 'none', require_auth: true };

/** The parts that decide who is asking, with no server around them. */
async function openGate(auth = {}) {
  vi.useFakeTimers({ toFake: ['Date'] });
  const { store, apply } = await openTestStore();
  await apply({
    auth: { method: 'builtin', users: [{ username: 'ann', password_hash: hashSync('password', 4) }], ...auth },
    server: { public_url: 'http://dash.home.test', apps_domain: 'apps.test', gateway_sites: [SITE] },
    apps: [{ name: 'Notes', url, proxy: true, proxy_mode: 'host' }],
  });
  const sessions = await openSessions(store, log);
  onTestFinished(() => sessions.close().finally(() => vi.useRealTimers()));
  const gate = new Gate({ store, sessions, log, audit: store.audit });
  const hosts = new OtherHosts({ store, sessions, gate, strangers: new Strangers(store, gate) });

  async function arrive(address: string, more = {}) {
    const { host, pathname, search } = new URL(address);
    const headers = { host, accept: 'text/html', ...more };
    const request = { method: 'GET', url: pathname + search, headers, socket: { remoteAddress: '10.0.0.2' } };
    const response = {
      setHeader: (_, line) => (response.cookie = line.split(';')[0]),
      writeHead: (status, { location }) => Object.assign(response, { status, location }),
      end() {},
    };
    const exchange = {
      request,
      response,
      client: identifyClient(request, store.snapshot.settings.auth.trusted_proxies),
    };
    await gate.identify(exchange);
    await gate.readPass(exchange);
    return exchange;
  }

  /** The dashboard's answer to a browser that the host has sent there, and the means to hand in its ticket. */
  async function askForTicket(address: string, identity) {
    const asked = await arrive(address);
    hosts.askToSignIn(asked);
    const atDashboard = { ...(await arrive(asked.response.location)), identity };
    hosts.serveTicket(atDashboard);
    async function enter() {
      const back = await arrive(atDashboard.response.location, { cookie: asked.response.cookie });
      await hosts.serveOwnPath(back);
      return back.response;
    }
    return { status: atDashboard.response.status, enter };
  }

  async function signIn() {
    const [user] = store.snapshot.users.values();
    const { id } = await sessions.start(user, { via: 'password', provedAt: 0, address: '10.0.0.2', userAgent: '' });
    return gate.holderOf({ sessionId: id });
  }

  return { gate, sessions, arrive, askForTicket, signIn };
}

describe('guests', () => {
  const trusted_networks = ['10.0.0.0/24'];

  test('are users in no group, under each name in the settings and no other', async () => {
    const { arrive } = await openGate({ trusted_networks, verify_hosts: ['guarded.test'] });
    const identityAt = async (name) => (await arrive(`http://${name}/`)).identity;
    for (const name of ['wiki.other.test', 'notes.apps.test', 'apps.test', 'guarded.test', 'a.localhost'])
      expect(await identityAt(name), name).toMatchObject({ via: 'network', role: 'user', groups: [] });
    for (const name of ['other.test', 'none.apps.test']) expect(await identityAt(name), name).toBeUndefined();
  });

  test('are never those whom a listed proxy does not name, nor do such pass a rule’s allowed_ips', async () => {
    const { gate, arrive } = await openGate({ trusted_networks, trusted_proxies: ['10.0.0.2'] });
    const rule = { path: '/feed', methods: [], allowed_ips: trusted_networks };
    async function outcomeWith(headers) {
      const exchange = await arrive('http://nas/feed', headers);
      return [exchange.identity?.via, gate.allows(exchange, { min_role: 'admin', auth_bypass: [rule] }, '/feed')];
    }
    expect(await outcomeWith({ 'x-forwarded-for': '10.0.0.7' })).toEqual(['network', true]);
    expect(await outcomeWith({})).toEqual([undefined, false]);
    expect(await outcomeWith({ 'x-forwarded-for': '10.0.0.7', 'x-real-ip': '192.0.2.1' })).toEqual([undefined, false]);
  });
});

test('with sign-in off, everyone is an admin', async () => {
  const { gate, arrive } = await openGate({ method: 'none' });
  expect(gate.allows(await arrive('http://wiki.other.test/'), { min_role: 'admin' }, '/')).toBe(true);
});

describe('a ticket', () => {
  test('lasts a minute', async () => {
    const { askForTicket, signIn } = await openGate();
    const identity = await signIn();
    const clock = vi.spyOn(performance, 'now');
    onTestFinished(() => clock.mockRestore());
    async function statusAfter(ms: number) {
      clock.mockReturnValue(1);
      const { enter } = await askForTicket('http://wiki.other.test/', identity);
      clock.mockReturnValue(1 + ms);
      // The cache keeps its reading of the clock until a timer of a millisecond has run.
      await new Promise((resolve) => setTimeout(resolve, 2));
      const { status } = await enter();
      await new Promise((resolve) => setTimeout(resolve, 2));
      return status;
    }
    expect([await statusAfter(MINUTE - 1), await statusAfter(MINUTE + 1)]).toEqual([302, 403]);
  });

  test('goes to a name in verify_hosts, but not to another port of it', async () => {
    const { askForTicket, signIn } = await openGate({ verify_hosts: ['*.guarded.test'] });
    const identity = await signIn();
    const statusFor = async (host) => (await askForTicket(`http://${host}/`, identity)).status;
    expect([
      await statusFor('a.guarded.test'),
      await statusFor('a.guarded.test:3000'),
      await statusFor('a.b.guarded.test'),
    ]).toEqual([302, 403, 403]);
  });
});

describe('a pass', () => {
  test('keeps its session alive while it is used, and ends with it', async () => {
    const { arrive, askForTicket, signIn } = await openGate({ session_max_age: '1h' });
    const { cookie } = await (await askForTicket('http://wiki.other.test/', await signIn())).enter();
    async function holderAfter(minutes: number) {
      vi.advanceTimersByTime(minutes * MINUTE);
      return (await arrive('http://wiki.other.test/', { cookie })).identity?.username;
    }
    expect([await holderAfter(59), await holderAfter(59), await holderAfter(60)]).toEqual(['ann', 'ann', undefined]);
  });

  test.each([
    ['24h', 60],
    ['10m', 10],
  ])(
    'under forward auth with sessions of %s lasts %i minutes, however it is used',
    async (session_max_age, minutes) => {
      const auth = { method: 'forward_auth', trusted_proxies: ['10.0.0.9'], session_max_age };
      const { arrive, askForTicket } = await openGate(auth);
      const bea = { via: 'forward_auth', username: 'bea', role: 'user', groups: [] };
      const { cookie } = await (await askForTicket('http://wiki.other.test/', bea)).enter();
      async function holderAfter(ms: number) {
        vi.advanceTimersByTime(ms);
        return (await arrive('http://wiki.other.test/', { cookie })).identity?.username;
      }
      expect([await holderAfter(minutes * MINUTE - 1), await holderAfter(1)]).toEqual(['bea', undefined]);
    },
  );
});

describe('activity', () => {
  test('is any request with the session’s cookie', async () => {
    const { arrive, signIn, sessions } = await openGate({ session_max_age: '1h' });
    const token = { sub: (await signIn()).sessionId };
    const cookie = `mullion.session=${await encode({ secret: sessions.secret, salt: 'mullion.session', token })}`;
    async function userAfter(minutes: number) {
      vi.advanceTimersByTime(minutes * MINUTE);
      return (await arrive('http://nas/proxy/a/', { cookie })).identity?.username;
    }
    expect([await userAfter(59), await userAfter(59), await userAfter(60)]).toEqual(['ann', 'ann', undefined]);
  });

  test('is also what the user sends through a socket', async () => {
    const { gate, signIn, sessions } = await openGate({ session_max_age: '1h' });
    const [talking, silent, socket] = [await signIn(), await signIn(), new EventEmitter()];
    gate.countSocketAsActivity({ identity: talking, request: { socket } });
    vi.advanceTimersByTime(59 * MINUTE);
    socket.emit('data');
    vi.advanceTimersByTime(59 * MINUTE);
    expect([talking, silent].map(({ sessionId }) => Boolean(sessions.get(sessionId)))).toEqual([true, false]);
  });
});
