/** The address names a problem only by its key, so a link cannot put words of its own on the sign-in page. */
export const PROVIDER_PROBLEMS = {
  denied: 'Sign-in was cancelled, or the provider does not let your account in here.',
  expired: 'That sign-in took over ten minutes, or was begun in another tab or browser. Try again.',
  rejected: "The provider refused Mullion's request. An admin should check the client ID, secret and scopes.",
  unreachable: 'Mullion could not reach the provider. Try again in a moment.',
  not_fresh: 'The provider did not ask you to log in again. Sign out there, then try again.',
  no_login_time:
    'Your provider does not say when you logged in, so it cannot confirm this change. Make it as an admin with a password. To add one, run this on the server: mullion reset-password NAME --admin --enable-password',
  failed: "The provider's answer could not be accepted. Mullion's log has the cause.",
};

export type ProviderProblem = keyof typeof PROVIDER_PROBLEMS;

export function problemText(key: unknown): string | undefined {
  return Object.entries(PROVIDER_PROBLEMS).find(([problem]) => problem === key)?.[1];
}
