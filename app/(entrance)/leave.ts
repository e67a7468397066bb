/** Loads another page in this one's place. Never settles, so that a form stays busy until the page has gone. */
export function leaveFor(url: string): Promise<never> {
  location.replace(url);
  return new Promise(() => {});
}

/** The server never sees a deep link's hash: the browser carries it across the redirect to here. */
export const withHash = (returnTo: string, view: Window | undefined): string =>
  returnTo.includes('#') ? returnTo : returnTo + (view?.location.hash ?? '');
