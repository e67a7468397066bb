import {
  byBasic,
  byCookie,
  byHeader,
  denial,
  KEY,
  LOGIN,
  openSession,
  Raw,
  SECRET,
  type Case,
  type Gate,
} from './stand-in';

const MIB = 2 ** 20;
const items = [{ title: 'Dunes', progress: 0.25 }];
const SPEEDS = { Down: 2000, Up: 0, Downloads: 1 };

const qbittorrent = (name: string, paused: string, gate: Gate, widget: Case['widget'] = LOGIN): Case => ({
  name,
  widget,
  gate,
  answers: {
    '/api/v2/transfer/info': { dl_info_speed: 2000, up_info_speed: 0, connection_status: 'firewalled' },
    '/api/v2/torrents/info?filter=downloading': [
      { name: 'Dunes', state: 'downloading', progress: 0.25, amount_left: 750 },
      { name: 'Reefs', state: paused, progress: 0, amount_left: 5 },
    ],
  },
  figures: { ...SPEEDS, Left: 750 },
  items,
});

const qbittorrentLogin = (cookie: string, right: Raw, wrong: Raw) =>
  byCookie('/api/v2/auth/login', LOGIN, cookie, { right, wrong, without: new Raw(403) });

const transmission = (name: string, answers: Case['answers']): Case => ({
  name,
  widget: LOGIN,
  at: '/transmission/web/',
  gate: (asked, sessions) =>
    byBasic()(asked, sessions) ||
    (!sessions.has(String(asked.headers['x-transmission-session-id'])) &&
      new Raw(409, '', { 'x-transmission-session-id': [...sessions][0] ?? openSession(sessions) })),
  answers,
  figures: { ...SPEEDS, Seeding: 1 },
  items,
});

const torrents = (done: string) => ({
  torrents: [
    { name: 'Dunes', status: 4, [done]: 0.25 },
    { name: 'Reefs', status: 6, [done]: 1 },
    { name: 'Ice', status: 0, [done]: 0 },
  ],
});

const sabnzbd = (name: string, refusal: Raw): Case => ({
  name,
  widget: KEY,
  gate: ({ query }) => query.get('apikey') !== SECRET && refusal,
  answers: {
    '/api?mode=queue&output=json': {
      queue: {
        kbpersec: '1.50',
        mbleft: '2048.00',
        noofslots_total: 9,
        diskspace1: '1.50',
        slots: [{ filename: 'Dunes', percentage: '25' }],
      },
    },
  },
  figures: { Down: 1536, Queued: 9, Left: 2048 * MIB, Free: 1536 * MIB },
  alarming: ['Free'],
  items,
});

const nzbget = (name: string, rate: object, Down: number): Case => ({
  name,
  widget: LOGIN,
  gate: byBasic(),
  answers: {
    '/jsonrpc#status': { result: { ...rate, RemainingSizeMB: 300, FreeDiskSpaceMB: 1000 } },
    '/jsonrpc#listgroups': {
      result: [
        { NZBName: 'Dunes', FileSizeMB: 400, RemainingSizeMB: 300 },
        { NZBName: 'Tiny', FileSizeMB: 0, RemainingSizeMB: 0 },
      ],
    },
  },
  figures: { Down, Queued: 2, Left: 300 * MIB, Free: 1000 * MIB },
  items: [...items, { title: 'Tiny' }],
});

export const DOWNLOADS: Case[] = [
  qbittorrent('qbittorrent 4', 'pausedDL', qbittorrentLogin('SID', new Raw(200, 'Ok.'), denial(200, 'Fails.'))),
  qbittorrent('qbittorrent 5.2', 'stoppedDL', qbittorrentLogin('QBT_SID_8080', new Raw(204), denial(401))),
  qbittorrent('qbittorrent 5.2 with a key', 'stoppedDL', byHeader('authorization', `Bearer ${SECRET}`, 403), KEY),
  transmission('transmission 4.0', {
    '/transmission/rpc#session-stats': { result: 'success', arguments: { downloadSpeed: 2000, uploadSpeed: 0 } },
    '/transmission/rpc#torrent-get': { result: 'success', arguments: torrents('percentDone') },
    '/transmission/rpc': { result: 'method name not recognized', arguments: {} },
  }),
  transmission('transmission 4.1', {
    '/transmission/rpc#session_stats': { jsonrpc: '2.0', id: 1, result: { download_speed: 2000, upload_speed: 0 } },
    '/transmission/rpc#torrent_get': { jsonrpc: '2.0', id: 1, result: torrents('percent_done') },
  }),
  {
    name: 'deluge',
    widget: { password: SECRET },
    gate: byCookie('auth.login', { params: SECRET }, '_session_id', {
      right: new Raw(200, { result: true, error: null }),
      wrong: denial(200, { result: false, error: null }),
      without: new Raw(200, { result: null, error: { message: 'Not authenticated', code: 1 } }),
    }),
    answers: {
      '/json#web.update_ui': {
        result: {
          connected: true,
          stats: { download_rate: 2000, upload_rate: 0, external_ip: '10.0.0.7' },
          filters: {
            state: [
              ['All', 4],
              ['Downloading', 1],
              ['Seeding', 3],
            ],
          },
          torrents: { abc: { name: 'Dunes', progress: 25, download_payload_rate: 2000 } },
        },
      },
    },
    figures: { ...SPEEDS, Seeding: 3 },
    items,
  },
  sabnzbd('sabnzbd', denial(403, 'API Key Incorrect')),
  sabnzbd('sabnzbd that refuses with 200', denial(200, { status: false, error: 'API Key Incorrect' })),
  nzbget('nzbget 21', { DownloadRate: 2000 }, 2000),
  nzbget('nzbget 24.2', { DownloadRate: 5, DownloadRateLo: 0, DownloadRateHi: 1 }, 2 ** 32),
];
