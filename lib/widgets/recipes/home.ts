import { frigateSession } from '../protocols/sign-ins';
import type { Ask, Recipe } from '../recipe';
import { fullness, percent, speeds } from './parts';

const entities = (domain: string, state: string) =>
  `length([?state == '${state}' && starts_with(entity_id, '${domain}.')])`;

/** A template would be less to send, but needs an admin. */
export const homeassistant: Recipe = {
  interval: '30s',
  interfacePaths: ['/lovelace'],
  headers: { authorization: 'Bearer {key}' },
  asks: { path: '/api/states' },
  fields: [
    { label: 'At home', value: entities('person', 'home'), page: '/map' },
    { label: 'Lights on', value: entities('light', 'on') },
    { label: 'Switches', value: entities('switch', 'on') },
    { label: 'Offline', value: "length([?state == 'unavailable'])", page: '/config/entities' },
  ],
};

/** The folder was renamed in 1.118. */
const immichServer = (name: string): Ask => ({ path: `/api/server/${name}`, or: { path: `/api/server-info/${name}` } });

export const immich: Recipe = {
  interval: '5m',
  interfacePaths: ['/photos'],
  headers: { 'x-api-key': '{key}' },
  asks: { stats: immichServer('statistics'), disk: { ...immichServer('storage'), isOptional: true } },
  fields: [
    { label: 'Photos', value: 'stats.photos', page: '/photos' },
    { label: 'Videos', value: 'stats.videos', page: '/photos' },
    { label: 'Size', value: 'stats.usage', unit: 'bytes', page: '/admin/server-status' },
    fullness('Disk', 'disk.diskUsagePercentage', '/admin/server-status'),
  ],
};

const SERVER_INFO = '/index.php/settings/admin/serverinfo';

export const nextcloud: Recipe = {
  interval: '5m',
  interfacePaths: ['/apps'],
  headers: { 'nc-token': '{key}', 'ocs-apirequest': 'true' },
  // Either kind of update would have it call the app store.
  asks: { path: '/ocs/v2.php/apps/serverinfo/api/v1/info?format=json&skipApps=true&skipUpdate=true' },
  fields: [
    { label: 'Files', value: 'ocs.data.nextcloud.storage.num_files', page: '/index.php/apps/files/' },
    { label: 'Free', value: 'ocs.data.nextcloud.system.freespace', unit: 'bytes', page: SERVER_INFO },
    { label: 'Users', value: 'ocs.data.nextcloud.storage.num_users', page: '/index.php/settings/users' },
    { label: 'Active', value: 'ocs.data.activeUsers.last24hours', page: SERVER_INFO },
  ],
};

export const paperlessngx: Recipe = {
  interval: '2m',
  interfacePaths: ['/dashboard'],
  headers: { authorization: 'Token {key}' },
  asks: { path: '/api/statistics/' },
  fields: [
    { label: 'Inbox', value: 'documents_inbox', page: '/dashboard' },
    { label: 'Documents', value: 'documents_total', page: '/documents' },
    { label: 'Tags', value: 'tag_count', page: '/tags' },
    { label: 'Senders', value: 'correspondent_count', page: '/correspondents' },
  ],
};

/** With no folder, 1.19 says 0. */
const COMPLETION = 'folders.globalItems == `0` ? `100` : folders.completion';

export const syncthing: Recipe = {
  interval: '10s',
  headers: { 'x-api-key': '{key}' },
  asks: {
    links: { path: '/rest/system/connections' },
    folders: { path: '/rest/db/completion', isOptional: true },
    log: { path: '/rest/system/error', isOptional: true },
  },
  fields: [
    { label: 'In sync', value: COMPLETION, unit: '%', alarming: 'length(log.errors) > `0`' },
    { label: 'Devices', value: 'length(values(links.connections)[?connected])' },
    ...speeds('links.total.inBytesTotal', 'links.total.outBytesTotal').map((speed) => ({ ...speed, isTotal: true })),
  ],
  list: { label: 'Errors', items: 'reverse(log.errors)[].{title: message, at: when}' },
};

/** Its lists stop at 50. */
const giteaCount = (path: string): Ask => ({
  path,
  read: ({ header }) => Number(header('x-total-count')),
  isOptional: true,
});

export const gitea: Recipe = {
  interval: '2m',
  headers: { authorization: 'token {key}' },
  asks: {
    unread: { path: '/api/v1/notifications/new' },
    issues: giteaCount('/api/v1/repos/issues/search?type=issues&state=open&limit=1'),
    pulls: giteaCount('/api/v1/repos/issues/search?type=pulls&state=open&limit=1'),
    repos: giteaCount('/api/v1/repos/search?limit=1'),
  },
  fields: [
    { label: 'Unread', value: 'unread.new', page: '/notifications' },
    { label: 'Issues', value: 'issues', page: '/issues' },
    { label: 'Pulls', value: 'pulls', page: '/pulls' },
    { label: 'Repos', value: 'repos', page: '/explore/repos' },
  ],
};

const RECORDINGS = 'stats.service.storage."/media/frigate/recordings"';

export const frigate: Recipe = {
  interval: '30s',
  session: frigateSession,
  asks: { stats: { path: '/api/stats' }, review: { path: '/api/review/summary', isOptional: true, keptFor: '1m' } },
  fields: [
    { label: 'Cameras', value: 'length(values(stats.cameras)[?camera_fps > `0`])', page: '/' },
    { label: 'Alerts', value: 'review && (review.last24Hours.total_alert || `0`)', page: '/review' },
    { label: 'Inference', value: 'max(stats.detectors.*.inference_speed)', unit: 'ms', page: '/system' },
    // No alarm, since it fills the disk on purpose and then deletes the oldest.
    { label: 'Disk', value: percent(`${RECORDINGS}.used`, `${RECORDINGS}.total`), unit: '%', page: '/system' },
  ],
};
