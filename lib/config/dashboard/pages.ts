// The dashboard's first load includes this file, so nothing that it imports may bring in zod.

export const MAX_PAGE_LENGTH = 8000;

const ROOT = 'http://app.invalid/root';

/**
 * A page of an app, as a browser would spell it: a path with its query and fragment. Put after any origin or prefix it
 * stays there. Nothing comes back for what climbs out, could be read as a host, or is Mullion's own on an app's origin.
 */
export function cleanPage(text: string | undefined): string | undefined {
  if (!text?.startsWith('/') || text.length > MAX_PAGE_LENGTH) return undefined;
  const { href } = new URL(ROOT + text);
  const page = href.slice(ROOT.length);
  const isInside = href.startsWith(`${ROOT}/`) && !/^\/(\/|\.mullion\b)/.test(page);
  return isInside && page.length <= MAX_PAGE_LENGTH ? page : undefined;
}
