import { notAllowed, type Notice } from '../../http/notice';

export const NO_DASHBOARD: Notice = {
  status: 401,
  title: 'Not signed in',
  cause: 'This address needs a sign-in, and Mullion does not know where its sign-in page is.',
  cure: 'Set server.public_url to the dashboard’s address.',
};

export const NO_SUCH_PATH: Notice = { status: 404, title: 'Not found', cause: 'Mullion keeps /.mullion/ for itself.' };

const START_AGAIN = 'Open the site’s own address again.';

export const BAD_LINK: Notice = {
  status: 400,
  title: 'Bad sign-in link',
  cause: 'It does not say which site and browser it is for.',
  cure: START_AGAIN,
};

export const SIGN_IN_IS_OFF: Notice = {
  status: 400,
  title: 'Sign-in is off',
  cause: 'This Mullion has no accounts to sign in with.',
  cure: START_AGAIN,
};

export const foreignHost = (hostname: string): Notice => ({
  status: 403,
  title: 'Not one of our sites',
  cause: `Mullion does not sign anyone in to ${hostname.slice(0, 253)}.`,
  cure: 'If your own proxy serves that name, add it to auth.verify_hosts.',
});

export const STALE_TICKET: Notice = {
  status: 403,
  title: 'This sign-in link is used up',
  cause: 'It works once, for a minute, and only in the browser that asked for it.',
  cure: START_AGAIN,
};

export const COOKIE_REFUSED: Notice = {
  status: 403,
  title: 'This site’s cookie did not come back',
  cause: 'The browser refused it, or signing in took more than an hour.',
  cure: 'Allow cookies, and open the site again. In a frame it must share the dashboard’s domain and scheme, and with secure_cookies it needs HTTPS.',
};

export const TOO_MANY_GROUPS: Notice = {
  status: 403,
  title: 'Too many groups',
  cause: 'The name and groups that the proxy sent do not fit into a cookie.',
  cure: 'Have it send only the groups that Mullion’s rules use.',
};

export const NOT_ALLOWED = notAllowed('Your account may not open this.');
