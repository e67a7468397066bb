import { expect } from '@playwright/test';
import { AS_PAGE, ask, type Options } from '../support/wire';

/** Asks for an address on loopback, whatever its host name. */
export function visit(address: string, cookie = '', { headers, ...options }: Options = {}) {
  const url = new URL(address);
  const all = { ...AS_PAGE, host: url.host, cookie, ...headers };
  return ask(Number(url.port), address.slice(url.origin.length) || '/', { ...options, headers: all });
}

const cookieOf = ({ headers }) => headers['set-cookie'][0].split(';')[0];

/** Goes as far as a browser does before it hands in its ticket. `credentials` are headers for the dashboard. */
export async function ticketFor(address: string, credentials) {
  const asked = await visit(address);
  expect(asked.status).toBe(302);
  const { headers } = await visit(asked.headers.location!, '', { headers: credentials });
  return { link: headers.location!, state: cookieOf(asked) };
}

/** The cookie with which a browser ends up. */
export async function passFor(address: string, credentials) {
  const { link, state } = await ticketFor(address, credentials);
  const entered = await visit(link, state);
  expect(entered.headers.location).toBe(address);
  return cookieOf(entered);
}
