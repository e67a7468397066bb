import { text } from 'node:stream/consumers';
import type { Page } from '@playwright/test';
import Provider from 'oidc-provider';
import type { Backend } from '../support/backend';

export const CLIENT = { client_id: 'mullion', client_secret: 'a secret: 100% +odd' };

const LOGIN_FORM = '<!doctype html><form method="post"><input name="subject" aria-label="Subject"></form>';

export interface Habits {
  /** Changes an authorization request before it is read. `false` shows a login form that leads nowhere. */
  read?: (query: URLSearchParams) => false | void;
  /** Groups need the scope `groups`, which this client may or may not ask for. */
  groupsScope?: 'allowed' | 'denied';
  /** The first login counts as an hour old. */
  startsStale?: boolean;
}

/** Makes a backend a real OpenID provider. `people` holds each subject's claims, and may be changed later. */
export function serveProvider(
  { server, origin }: Backend,
  mullionOrigin: string,
  people: Record<string, object>,
  { read, groupsScope, startsStale }: Habits = {},
) {
  let loginAge = startsStale ? 3600 : 0;
  const profile = ['preferred_username', 'name'];
  const provider = new Provider(origin, {
    clients: [
      {
        ...CLIENT,
        ...(groupsScope === 'denied' && { scope: 'openid profile email' }),
        redirect_uris: [`${mullionOrigin}/api/auth/oidc/callback`],
        post_logout_redirect_uris: [`${mullionOrigin}/signin`],
        backchannel_logout_uri: `http://127.0.0.1:${new URL(mullionOrigin).port}/api/auth/oidc/logout`,
        backchannel_logout_session_required: true,
      },
    ],
    scopes: ['openid', 'profile', 'email', ...(groupsScope ? ['groups'] : [])],
    claims: {
      openid: ['sub', 'amr'],
      email: ['email'],
      ...(groupsScope ? { profile, groups: ['groups'] } : { profile: [...profile, 'groups'] }),
    },
    pkce: { required: () => true },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    // Its own refuses loopback.
    fetch: (url, { dispatcher: _, ...init }) => fetch(url, init),
    cookies: { keys: ['for tests'] },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...people[sub] }) }),
    // The pages that come with the package load fonts from the internet.
    renderError: (context, error) => void (context.body = error),
    features: {
      devInteractions: { enabled: false },
      backchannelLogout: { enabled: true },
      rpInitiatedLogout: {
        logoutSource(context, form) {
          context.body = `<!doctype html>${form}<button form="op.logoutForm" name="logout" value="yes">Log out</button>`;
        },
      },
    },
  });

  provider.use(async (context, next) => {
    const { req, res } = context;
    if (context.path === '/auth' && read) {
      const query = new URLSearchParams(context.querystring);
      if (read(query) === false) return void (context.body = LOGIN_FORM);
      context.querystring = query.toString();
    }
    if (!context.path.startsWith('/interaction/')) return next();
    if (req.method === 'GET') {
      context.body = LOGIN_FORM;
      return;
    }
    const accountId = new URLSearchParams(await text(req)).get('subject') ?? '';
    const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
    grant.addOIDCScope('openid profile email groups');
    const ts = Math.floor(Date.now() / 1000) - loginAge;
    loginAge = 0;
    const result = people[accountId]
      ? { login: { accountId, ts, amr: people[accountId].amr }, consent: { grantId: await grant.save() } }
      : { error: 'access_denied' };
    context.status = 303;
    context.redirect(await provider.interactionResult(req, res, result));
  });
  server.removeAllListeners('request').on('request', provider.callback());
}

export async function logInAtProvider(page: Page, subject: string) {
  await page.getByLabel('Subject').fill(subject);
  await page.keyboard.press('Enter');
}
