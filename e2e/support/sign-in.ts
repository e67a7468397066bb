import { expect, type Page } from '@playwright/test';
import { hashSync } from 'bcryptjs';

export const PASSWORD = 'correct horse battery';
const password_hash = hashSync(PASSWORD, 4);

/** An entry of `auth.users` whose password is `PASSWORD`. */
export const account = (username: string, role = 'user', more = {}) => ({ username, role, password_hash, ...more });

/** The `auth` of an instance that asks for a password, and whose one user is the admin `owner`. */
export const OWNED = { method: 'builtin', users: [account('owner', 'admin')] };

/** Signs in without a browser, and gives the headers that carry the session. */
export async function sessionOf(origin: string, username: string, password = PASSWORD) {
  const body = JSON.stringify({ username, password });
  const response = await fetch(`${origin}/api/auth/password`, { method: 'POST', body });
  expect(await response.json()).toEqual({ outcome: 'signed_in' });
  return cookiesSetBy(response);
}

export function cookiesSetBy({ headers }: { headers: Headers }) {
  return {
    cookie: headers
      .getSetCookie()
      .map((line) => line.split(';')[0])
      .join('; '),
  };
}

/** Gives the page's browser a session, without showing the form. */
export async function signIn(page: Page, origin: string, username: string, password = PASSWORD) {
  const response = await page.request.post(`${origin}/api/auth/password`, { data: { username, password } });
  expect(await response.json()).toEqual({ outcome: 'signed_in' });
}

/** Fills in the sign-in page, which must be showing. */
export async function submitPassword(page: Page, username: string, password = PASSWORD) {
  await page.getByLabel('Username').fill(username);
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in', exact: true }).click();
}

/** Signs `owner` in from a page of Mullion's, which works in either driver and at a name that only the browser knows. */
export async function signInFrom(page: { evaluate(script: string): Promise<unknown> }) {
  const request = JSON.stringify({ method: 'POST', body: JSON.stringify({ username: 'owner', password: PASSWORD }) });
  const answer = await page.evaluate(`fetch('/api/auth/password', ${request}).then((response) => response.json())`);
  expect(answer).toEqual({ outcome: 'signed_in' });
}
