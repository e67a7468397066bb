import type { App } from '../../config';
import { notAllowed, type Notice } from '../../http/notice';

export const NO_DOMAIN: Notice = {
  status: 503,
  title: 'This app has no host name',
  cause: 'It is in host mode, and server.apps_domain is not set.',
  cure: 'Set it under Settings, Gateway, or choose another mode.',
};

export const wrongDashboard = ({ name }: App, dashboard: string): Notice => ({
  status: 409,
  title: `${name} cannot be framed from here`,
  cause: `It has a host name of its own, and admits only the dashboard at ${dashboard}.`,
  cure: 'Open the dashboard there, or set server.public_url to the address that you use.',
});

const noOrigin = ({ name }: App, cause: string, cure: string): Notice => ({
  status: 503,
  title: `${name} has no address of its own here`,
  cause,
  cure,
  retry: true,
});

export const noWayIn = (app: App, hostname: string): Notice =>
  noOrigin(
    app,
    `It is isolated, and ${hostname} comes through another proxy or tunnel that carries only that one name.`,
    'An admin can set server.public_url and server.apps_domain, and route every name under that domain to Mullion. Or open the dashboard by its address on your network, or switch isolation off for this app.',
  );

export const noPortLeft = (app: App, range: string): Notice =>
  noOrigin(
    app,
    `Every port in the range ${range} belongs to another app.`,
    'An admin can widen server.apps_ports under Settings, Security.',
  );

export const portNotOpen = (app: App, cause: string): Notice =>
  noOrigin(app, cause, 'An admin can free that port, or give the app another under Settings, Security.');

export const NO_APP_ON_PORT: Notice = {
  status: 404,
  title: 'No app here',
  cause: 'No app has this port under this name.',
  cure: 'Open the app from the dashboard.',
};

export const FROM_AN_APP = notAllowed('An app with an origin of its own may not use this address.');
export const FROM_ELSEWHERE = notAllowed(
  'Apps are kept apart, and this request does not come from the app’s own pages.',
);
