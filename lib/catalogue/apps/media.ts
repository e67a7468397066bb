import { grouped } from '../entry';

/** Its `/api/v1/status` waits for GitHub. */
const seerr = { healthPath: '/api/v1/settings/public' };

export const MEDIA = grouped('Media', [
  ['Jellyfin', 8096, 'jellyfin', '#00a4dc', { healthPath: '/health' }],
  [
    'Plex',
    32400,
    'plex',
    '#ebaf00',
    {
      aliases: ['Plex Media Server'],
      images: ['plex', 'pms-docker'],
      path: '/web',
      healthPath: '/identity',
      note: 'Its sign-in is at plex.tv, which cannot open in a frame. Sign in from a tab of its own.',
    },
  ],
  ['Emby', 8096, 'emby', '#52b54b', { images: ['emby', 'embyserver'] }],
  ['Navidrome', 4533, 'lucide:disc-3', '#0084ff', { healthPath: '/ping' }],
  ['Audiobookshelf', 13378, 'audiobookshelf', '#82612c', { innerPort: 80, healthPath: '/healthcheck' }],
  ['Calibre-Web', 8083, 'calibreweb', '#45b29d'],
  ['Komga', 25600, 'lucide:book-image', '#005ed3'],
  ['Kavita', 5000, 'lucide:book-open', '#4ac694', { healthPath: '/api/health' }],
  ['Tautulli', 8181, 'lucide:chart-column', '#e5a00d', { healthPath: '/status' }],
  ['Seerr', 5055, 'lucide:ticket', '#6366f1', seerr],
  ['Overseerr', 5055, 'lucide:ticket', '#8b5cf6', seerr],
  ['Jellyseerr', 5055, 'lucide:ticket', '#a855f7', seerr],
  ['Ombi', 3579, 'lucide:popcorn', '#df691a'],
]);
