import { ownUrl } from '@/app/_client/urls';
import { getServices } from '@/lib/server/services';

/** The default family's canvas, for the splash screen. The page sets its own colour once it has loaded. */
const CANVAS = { light: '#f1f2f5', dark: '#0c0e12' };

const icon = (name: string, size: number, purpose = 'any') => ({
  src: ownUrl(`/logo-${name}.png`),
  sizes: `${size}x${size}`,
  type: 'image/png',
  purpose,
});

/** Next would otherwise render a route of this name once, while building. */
export const dynamic = 'force-dynamic';

export function GET() {
  const { server, theme } = getServices().store.snapshot.settings;
  const color = theme.variant === 'light' ? CANVAS.light : CANVAS.dark;
  const home = ownUrl('/');
  const manifest = {
    id: home,
    name: server.title,
    short_name: server.title,
    start_url: home,
    scope: home,
    display: 'standalone',
    theme_color: color,
    background_color: color,
    icons: [icon('192', 192), icon('512', 512), icon('maskable', 512, 'maskable')],
  };
  return Response.json(manifest, {
    headers: { 'content-type': 'application/manifest+json', 'cache-control': 'no-store' },
  });
}
