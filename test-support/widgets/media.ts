import { createHash } from 'node:crypto';
import { byHeader, denial, KEY, LOGIN, Raw, SECRET, type Case } from './stand-in';

const keyed = { widget: KEY, gate: byHeader('x-api-key') };
const health = [{ type: 'notice' }, { type: 'warning' }];

const servarr = (name: string, api: string, query: string, calendar: object[], items: object[]): Case => ({
  name,
  ...keyed,
  answers: {
    [`${api}/queue/status`]: { totalCount: 3, count: 2, errors: true, warnings: false },
    [`${api}/wanted/missing`]: { page: 1, pageSize: 1, totalRecords: 42, records: [{}] },
    [`${api}/health`]: health,
    [`${api}/calendar?start&end&${query}`]: calendar,
  },
  figures: { Queued: 3, Missing: 42, Problems: 1 },
  alarming: ['Queued', 'Problems'],
  items,
});

const seerr = (name: string, counts: object): Case => ({
  name,
  widget: KEY,
  gate: byHeader('x-api-key', SECRET, 403),
  answers: {
    '/api/v1/request/count': { total: 20, pending: 2, processing: 3, ...counts },
    '/api/v1/issue/count': { total: 4, open: 1 },
  },
  figures: { Pending: 2, Processing: 3, Completed: 15, Issues: 1 },
  alarming: ['Issues'],
});

const plex = { widget: KEY, at: '/web/index.html', gate: byHeader('x-plex-token') };
const total = (totalSize: number) => ({ MediaContainer: { size: 0, totalSize } });

const tautulli = (name: string, status: number): Case => ({
  name,
  widget: KEY,
  gate: ({ query }) =>
    query.get('apikey') !== SECRET &&
    denial(status, { response: { result: 'error', message: 'Invalid apikey', data: {} } }),
  answers: {
    '/api/v2?cmd=get_activity': {
      response: {
        result: 'success',
        data: {
          stream_count: '1',
          stream_count_transcode: 0,
          total_bandwidth: 4000,
          sessions: [
            { full_title: 'Tides', friendly_name: 'ada@mail.test', progress_percent: '25', ip_address: '10.0.0.7' },
          ],
        },
      },
    },
  },
  figures: { Streams: 1, Transcodes: 0, Bandwidth: 4_000_000 },
  items: [{ title: 'Tides', detail: 'ada', progress: 0.25 }],
});

const audiobookshelf = (name: string, open: unknown, Listening: number | null, items: object[]): Case => ({
  name,
  widget: KEY,
  gate: byHeader('authorization', `Bearer ${SECRET}`),
  answers: {
    '/api/libraries': { libraries: [{ id: 'a' }, { id: 'b' }] },
    '/api/libraries/a/stats': { totalItems: 10, totalSize: 1000, totalDuration: 3600 },
    '/api/libraries/b/stats': { totalItems: 2, totalSize: 24, totalDuration: 60 },
    '/api/sessions/open': open,
  },
  figures: { Listening, Titles: 12, Length: 3660, Size: 1024 },
  items,
});

const subsonic = (inner: object) => ({ 'subsonic-response': { status: 'ok', version: '1.16.1', ...inner } });

const navidrome = (name: string, nowPlaying: object, items: object[]): Case => ({
  name,
  widget: LOGIN,
  at: '/app/',
  gate: ({ query }) =>
    (query.get('u') !== 'ada' ||
      query.get('t') !==
        createHash('md5')
          .update(`${SECRET}${query.get('s')}`)
          .digest('hex')) &&
    denial(200, subsonic({ status: 'failed', error: { code: 40 } })),
  answers: {
    '/rest/getScanStatus?f=json&v&c': subsonic({ scanStatus: { scanning: false, count: 900, folderCount: 80 } }),
    '/rest/getNowPlaying?f=json&v&c': subsonic({ nowPlaying }),
  },
  figures: { Playing: items.length, Songs: 900, Folders: 80 },
  items,
});

export const MEDIA: Case[] = [
  servarr(
    'sonarr',
    '/api/v3',
    'includeSeries=true',
    [{ title: 'Pilot', airDateUtc: '2099-01-02T20:00:00Z', series: { title: 'Tides' } }],
    [{ title: 'Tides', detail: 'Pilot', at: '2099-01-02T20:00:00.000Z' }],
  ),
  servarr(
    'radarr',
    '/api/v3',
    '',
    [
      { title: 'Dunes', inCinemas: '2001-01-01T00:00:00Z', digitalRelease: '2099-03-01T00:00:00Z' },
      { title: 'Reefs', inCinemas: '2099-02-01T00:00:00Z' },
    ],
    [
      { title: 'Reefs', detail: 'In cinemas', at: '2099-02-01' },
      { title: 'Dunes', detail: 'Digital', at: '2099-03-01' },
    ],
  ),
  servarr(
    'lidarr',
    '/api/v1',
    'includeArtist=true',
    [{ title: 'Rain', releaseDate: '2099-01-02T00:00:00Z', artist: { artistName: 'Clouds' } }],
    [{ title: 'Rain', detail: 'Clouds', at: '2099-01-02' }],
  ),
  {
    name: 'prowlarr',
    ...keyed,
    answers: {
      '/api/v1/indexerstats?startDate&endDate': {
        indexers: [10, 20].map((n) => ({
          numberOfQueries: n,
          numberOfGrabs: 2,
          numberOfFailedQueries: 3,
          numberOfFailedGrabs: 1,
        })),
      },
      '/api/v1/health': [],
    },
    figures: { Queries: 30, Grabs: 4, Failed: 8, Problems: 0 },
  },
  {
    name: 'bazarr',
    ...keyed,
    answers: { '/api/badges': { episodes: 5, movies: 2, providers: 1, status: 0 } },
    figures: { Episodes: 5, Movies: 2, Throttled: 1, Problems: 0 },
  },
  seerr('seerr', { approved: 4, available: 1, completed: 14 }),
  seerr('seerr with no count of completed requests', { approved: 18, available: 15 }),
  {
    name: 'plex',
    ...plex,
    answers: {
      '/status/sessions': {
        MediaContainer: {
          size: 2,
          Metadata: [
            {
              title: 'Pilot',
              grandparentTitle: 'Tides',
              viewOffset: 500,
              duration: 1000,
              User: { title: 'ada' },
              Session: { bandwidth: 8000 },
            },
            { title: 'News', viewOffset: 9, Player: { address: '10.0.0.7' } },
          ],
        },
      },
      '/library/sections': {
        MediaContainer: { Directory: ['movie', 'show', 'movie'].map((type, n) => ({ key: `${n}`, type })) },
      },
      '/library/sections/0/all?X-Plex-Container-Size=0': total(100),
      '/library/sections/1/all?X-Plex-Container-Size=0': total(7),
      '/library/sections/2/all?X-Plex-Container-Size=0': total(20),
    },
    figures: { Streams: 2, Bandwidth: 8_000_000, Movies: 120, Shows: 7 },
    items: [{ title: 'Tides', detail: 'ada', progress: 0.5 }, { title: 'News' }],
  },
  {
    name: 'plex idle, with libraries that fail',
    ...plex,
    answers: { '/status/sessions': { MediaContainer: { size: 0 } }, '/library/sections': new Raw(500) },
    figures: { Streams: 0, Bandwidth: 0, Movies: null, Shows: null },
    items: [],
  },
  {
    name: 'jellyfin',
    widget: KEY,
    at: '/web/',
    gate: byHeader('authorization', `MediaBrowser Token="${SECRET}"`),
    answers: {
      '/Sessions': [
        { UserName: 'idle', PlayState: {} },
        {
          UserName: 'ada',
          RemoteEndPoint: '10.0.0.7',
          NowPlayingItem: { Name: 'Dunes', RunTimeTicks: 4e10 },
          PlayState: { PositionTicks: 1e10 },
        },
      ],
      '/Items/Counts': { MovieCount: 120, SeriesCount: 7, EpisodeCount: 300, SongCount: 0 },
    },
    figures: { Streams: 1, Movies: 120, Shows: 7, Episodes: 300 },
    items: [{ title: 'Dunes', detail: 'ada', progress: 0.25 }],
  },
  tautulli('tautulli', 401),
  tautulli('tautulli that refuses with 200', 200),
  audiobookshelf(
    'audiobookshelf',
    { sessions: [{ displayTitle: 'Walden', displayAuthor: 'Thoreau', currentTime: 30, duration: 60 }] },
    1,
    [{ title: 'Walden', detail: 'Thoreau', progress: 0.5 }],
  ),
  audiobookshelf('audiobookshelf for no admin', new Raw(404), null, []),
  navidrome(
    'navidrome',
    {
      entry: [
        { title: 'Rain', artist: 'Clouds', duration: 200, positionMs: 50_000 },
        { title: 'Sleet', duration: 9 },
      ],
    },
    [{ title: 'Rain', detail: 'Clouds', progress: 0.25 }, { title: 'Sleet' }],
  ),
  navidrome('navidrome idle', {}, []),
];
