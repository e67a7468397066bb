import { launchUrl, type Launchable } from '@/lib/config/dashboard/launch';

/** Every address of Mullion's own that the browser is given passes through here. `<Link>` takes the bare path. */
export function ownUrl(path: string): string {
  // The build sees a placeholder here, so a test of the result would be decided too early.
  return (process.env.DASHBOARD_BASE_PATH ?? '') + path;
}

export function deepLink(slug: string): string {
  return ownUrl(`/#${slug}`);
}

export function appUrl(app: Launchable): string {
  const url = launchUrl(app);
  return url.startsWith('/') ? ownUrl(url) : url;
}
