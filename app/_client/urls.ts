import { launchUrl, type Launchable } from '@/lib/config/dashboard/launch';

/** Every address of Mullion's own that the browser is given passes through here. `<Link>` takes the bare path. */
export function ownUrl(path: string): string {
  // The build sees a placeholder here, so a test of the result would be decided too early.
  return (process.env.DASHBOARD_BASE_PATH ?? '') + path;
}

export function deepLink(link: string): string {
  return ownUrl(`/#${link}`);
}

export function appUrl(app: Launchable, page?: string): string {
  const url = launchUrl(app, page);
  return url.startsWith('/') ? ownUrl(url) : url;
}
