import type { App } from '@/lib/config';
import { isRewritten } from '@/lib/config/dashboard/launch';
import { variablesIn } from '@/lib/config/values/env';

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

/** A frame on the dashboard's origin has every feature unasked. An isolated one keeps those that lend it nothing of ours. */
const EVERYDAY = [
  ...['clipboard-write', 'autoplay', 'encrypted-media', 'picture-in-picture', 'screen-wake-lock', 'web-share'],
  ...['publickey-credentials-get', 'publickey-credentials-create'],
];

type Framed = Pick<App, 'permissions' | 'proxy' | 'proxy_mode' | 'url' | 'external_url'>;

const ORIGIN = /^(https?:\/\/)(?:[^/?#]*@)?([^/?#]+)/i;

/** Where only the server knows the host, it is any. */
function originOf(address: string): string {
  const origin = ORIGIN.exec(address)?.slice(1).join('');
  return origin && variablesIn(origin).length === 0 ? origin : '*';
}

/** A bare feature is granted to the origin of the frame's `src`, which is ours where we redirect to the app. */
function originsOf(app: Framed): string[] {
  if (app.proxy) return isRewritten(app) ? [] : ['*'];
  return [app.url, app.external_url].flatMap((address) => (address ? originOf(address) : []));
}

/** An iframe's `allow`. Every app may go full screen. `origin` is an isolated app's. */
export function allowAttribute(app: Framed, origin?: string): string {
  const named = app.permissions.flatMap((name) => (name === 'all' ? Object.keys(PERMISSIONS) : name));
  const features = [
    ...new Set(['fullscreen', ...(origin && !named.includes('none') ? EVERYDAY : []), ...named]),
  ].filter((name) => name !== 'none');
  return features.map((feature) => [feature, ...(origin ? [origin] : originsOf(app))].join(' ')).join('; ');
}
