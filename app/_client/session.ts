import { forgetRecentPages } from './recent-pages';
import { request } from './request';
import { ownUrl } from './urls';

/** `needs_code` means that the password was right, and must be sent again with the second factor. */
export async function signInWithPassword(username: string, password: string, code?: string) {
  type Answer = { outcome: 'signed_in' | 'needs_code' };
  return (await request<Answer>('POST', 'auth/password', { username, password, code })).outcome;
}

interface OidcOptions {
  /** A path of ours, with its query and hash. By default, this page. */
  returnTo?: string;
  /** Makes the provider ask again who this is, as proof for a sensitive change. */
  fresh?: boolean;
}

/** Leaves for the provider. A script does it, since the CSP's `form-action` would stop a form's redirect. */
export async function signInWithOidc({ returnTo, fresh }: OidcOptions = {}): Promise<void> {
  const return_to = returnTo ?? location.pathname + location.search + location.hash;
  const { url } = await request<{ url: string }>('POST', 'auth/oidc', { return_to, fresh });
  location.assign(url);
}

let expectedEnds = 0;

/** While true, the end of the session is no news, and the dashboard must not react to it. */
export const isLeaving = () => expectedEnds > 0;

/** For as long as the session is being ended or replaced on purpose. Returns the function that says it is over. */
export function expectSessionEnd(): () => void {
  expectedEnds++;
  return () => void expectedEnds--;
}

/** Runs a task that ends the session and then takes the browser elsewhere itself. */
export async function leaveAfter(task: () => Promise<void>): Promise<void> {
  const stopExpecting = expectSessionEnd();
  try {
    await task();
  } catch (error) {
    stopExpecting();
    throw error;
  }
}

/** Goes on to `logout_url` or the provider's sign-out, where there is one. */
export function signOut(): Promise<void> {
  return leaveAfter(async () => {
    const { url } = await request<{ url?: string }>('POST', 'auth/signout', {});
    forgetRecentPages();
    location.assign(url ?? ownUrl('/signin'));
  });
}
