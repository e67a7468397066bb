import { byCookie, byHeader, denial, KEY, LOGIN, Raw, SECRET, type Case } from './stand-in';

const STATES = {
  'person.ada': 'home',
  'device_tracker.phone': 'home',
  'light.hall': 'on',
  'light.desk': 'on',
  'light.shed': 'unavailable',
  'switch.fan': 'off',
};

const immich = (name: string, folder: string, storage: unknown, Disk: number | null): Case => ({
  name,
  widget: KEY,
  gate: byHeader('x-api-key'),
  answers: {
    [`/api/${folder}/statistics`]: { photos: 900, videos: 40, usage: 5e9 },
    [`/api/${folder}/storage`]: storage,
  },
  figures: { Photos: 900, Videos: 40, Size: 5e9, Disk },
});

const counted = (count: number) => new Raw(200, [{}], { 'x-total-count': `${count}` });

const frigate = (name: string, refusal: number): Case => ({
  name,
  widget: LOGIN,
  gate: byCookie('/api/login', { user: 'ada', password: SECRET }, 'frigate_token', {
    right: new Raw(200),
    wrong: denial(refusal),
    without: new Raw(401),
  }),
  answers: {
    '/api/stats': {
      cameras: { door: { camera_fps: 5.1 }, shed: { camera_fps: 0 } },
      detectors: { coral: { inference_speed: 8.5 } },
      service: {
        storage: { '/media/frigate/recordings': { used: 250, total: 1000 }, '/dev/shm': { used: 1, total: 2 } },
      },
    },
    '/api/review/summary': { last24Hours: { total_alert: 6, reviewed_alert: 1 } },
  },
  figures: { Cameras: 1, Alerts: 6, Inference: 8.5, Disk: 25 },
});

export const HOME: Case[] = [
  {
    name: 'homeassistant',
    widget: KEY,
    at: '/lovelace/0',
    gate: byHeader('authorization', `Bearer ${SECRET}`),
    answers: { '/api/states': Object.entries(STATES).map(([entity_id, state]) => ({ entity_id, state })) },
    figures: { 'At home': 1, 'Lights on': 2, Switches: 0, Offline: 1 },
  },
  immich('immich', 'server', { diskUse: '5 GiB', diskUsagePercentage: 41.5 }, 41.5),
  immich('immich 1.117', 'server-info', { diskUsagePercentage: 41.5 }, 41.5),
  immich('immich with a key that may not see the disk', 'server', new Raw(403), null),
  {
    name: 'nextcloud',
    widget: KEY,
    at: '/index.php/apps/files/',
    gate: byHeader('nc-token'),
    answers: {
      '/ocs/v2.php/apps/serverinfo/api/v1/info?format=json': {
        ocs: {
          data: {
            nextcloud: { system: { freespace: 5e9 }, storage: { num_users: 4, num_files: 900 } },
            activeUsers: { last24hours: 2 },
          },
        },
      },
    },
    figures: { Files: 900, Free: 5e9, Users: 4, Active: 2 },
  },
  {
    name: 'paperlessngx',
    widget: KEY,
    gate: byHeader('authorization', `Token ${SECRET}`),
    answers: {
      '/api/statistics/': { documents_total: 900, documents_inbox: 3, tag_count: 12, correspondent_count: 30 },
    },
    figures: { Inbox: 3, Documents: 900, Tags: 12, Senders: 30 },
  },
  {
    name: 'syncthing',
    widget: KEY,
    gate: byHeader('x-api-key', SECRET, 403),
    answers: {
      '/rest/system/connections': {
        connections: { A: { connected: true, address: '10.0.0.7:22000' }, B: { connected: false } },
        total: { inBytesTotal: 5000, outBytesTotal: 100 },
      },
      '/rest/db/completion': { completion: 99.5, needBytes: 10 },
      '/rest/system/error': { errors: [{ when: '2026-01-02T03:04:05Z', message: 'The disk is full' }] },
    },
    // A speed needs two totals.
    figures: { 'In sync': 99.5, Devices: 1, Down: null, Up: null },
    alarming: ['In sync'],
    items: [{ title: 'The disk is full', at: '2026-01-02T03:04:05.000Z' }],
  },
  {
    name: 'gitea',
    widget: KEY,
    gate: byHeader('authorization', `token ${SECRET}`),
    answers: {
      '/api/v1/notifications/new': { new: 2 },
      '/api/v1/repos/issues/search?type=issues': counted(120),
      '/api/v1/repos/issues/search?type=pulls': counted(0),
      '/api/v1/repos/search': counted(64),
    },
    figures: { Unread: 2, Issues: 120, Pulls: 0, Repos: 64 },
  },
  frigate('frigate', 401),
  frigate('frigate that refuses with 400', 400),
];
