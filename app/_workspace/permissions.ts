import type { App } from '@/lib/config';
import { variablesIn } from '@/lib/config/values/env';
import { sharesOrigin } from '@/lib/config/dashboard/launch';

/** The browser features that the app form offers and that `all` stands for. A config file may name others. */
export const PERMISSIONS = {
  camera: 'Camera',
  microphone: 'Microphone',
  geolocation: 'Location',
  'display-capture': 'Screen capture',
  'clipboard-read': 'Read the clipboard',
  'clipboard-write': 'Write the clipboard',
  autoplay: 'Autoplay',
  'encrypted-media': 'Protected media',
  'picture-in-picture': 'Picture in picture',
  'screen-wake-lock': 'Keep the screen on',
  'publickey-credentials-get': 'Use passkeys',
  'publickey-credentials-create': 'Create passkeys',
  midi: 'MIDI',
  payment: 'Payments',
  usb: 'USB',
  serial: 'Serial ports',
  hid: 'Input devices',
};

type Framed = Pick<App, 'permissions' | 'proxy' | 'proxy_mode' | 'url' | 'external_url'>;

const ORIGIN = /^(https?:\/\/)(?:[^/?#]*@)?([^/?#]+)/i;

/** Where only the server knows the host, it is any. */
function originOf(address: string): string {
  const origin = ORIGIN.exec(address)?.slice(1).join('');
  return origin && variablesIn(origin).length === 0 ? origin : '*';
}

/** A bare feature is granted to the origin of the frame's `src`, which is ours where we redirect to the app. */
function originsOf(app: Framed): string[] {
  if (app.proxy) return sharesOrigin(app) ? [] : ['*'];
  return [app.url, app.external_url].flatMap((address) => (address ? originOf(address) : []));
}

/** An iframe's `allow`. Every app may go full screen. */
export function allowAttribute(app: Framed): string {
  const named = app.permissions.flatMap((name) => (name === 'all' ? Object.keys(PERMISSIONS) : name));
  const features = [...new Set(['fullscreen', ...named])].filter((name) => name !== 'none');
  return features.map((feature) => [feature, ...originsOf(app)].join(' ')).join('; ');
}
