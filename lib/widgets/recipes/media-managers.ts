import type { Expression, Recipe } from '../recipe';
import { trouble } from './parts';

const headers = { 'x-api-key': '{key}' };

const problems = trouble('Problems', "length(health[?type == 'warning' || type == 'error'])", '/system/status');

/** Sonarr and its forks. Their libraries come only whole, so they are not counted. */
const servarr = (api: string, calendarQuery: string, items: Expression): Recipe => ({
  interval: '30s',
  headers,
  asks: {
    queue: { path: `${api}/queue/status` },
    missing: { path: `${api}/wanted/missing?pageSize=1`, isOptional: true, keptFor: '2m' },
    health: { path: `${api}/health`, isOptional: true },
    calendar: { path: `${api}/calendar?${calendarQuery}`, isOptional: true, keptFor: '10m' },
  },
  fields: [
    { label: 'Queued', value: 'queue.totalCount', page: '/activity/queue', alarming: 'queue.errors' },
    { label: 'Missing', value: 'missing.totalRecords', page: '/wanted/missing' },
    problems,
  ],
  list: { label: 'Coming up', items, page: '/calendar' },
});

export const sonarr = servarr(
  '/api/v3',
  'start={now}&end={nextWeek}&includeSeries=true',
  'calendar[].{title: series.title, detail: title, at: airDateUtc}',
);

/** A film is listed if any of its three dates is in range. JMESPath compares texts only through `max`. */
export const radarr = servarr(
  '/api/v3',
  'start={yesterday}&end={nextMonth}',
  `calendar[].[
    {title: title, detail: 'In cinemas', at: inCinemas[:10]},
    {title: title, detail: 'Digital', at: digitalRelease[:10]},
    {title: title, detail: 'On disc', at: physicalRelease[:10]}
  ][] | [?at && max([at, $.today]) == at] | sort_by(@, &at)`,
);

export const lidarr = servarr(
  '/api/v1',
  'start={now}&end={nextMonth}&includeArtist=true',
  'calendar[].{title: title, detail: artist.artistName, at: releaseDate[:10]}',
);

/** The counts are of the last day. */
export const prowlarr: Recipe = {
  interval: '2m',
  headers,
  asks: {
    stats: { path: '/api/v1/indexerstats?startDate={yesterday}&endDate={now}' },
    health: { path: '/api/v1/health', isOptional: true },
  },
  fields: [
    { label: 'Queries', value: 'sum(stats.indexers[].numberOfQueries)', page: '/indexers/stats' },
    { label: 'Grabs', value: 'sum(stats.indexers[].numberOfGrabs)', page: '/history' },
    {
      label: 'Failed',
      value: 'sum(stats.indexers[].[numberOfFailedQueries, numberOfFailedGrabs][])',
      page: '/history',
    },
    problems,
  ],
};

export const bazarr: Recipe = {
  interval: '2m',
  headers,
  asks: { path: '/api/badges' },
  fields: [
    { label: 'Episodes', value: 'episodes', page: '/wanted/series' },
    { label: 'Movies', value: 'movies', page: '/wanted/movies' },
    { label: 'Throttled', value: 'providers', page: '/system/providers' },
    trouble('Problems', 'status', '/system/status'),
  ],
};

export const seerr: Recipe = {
  interval: '1m',
  headers,
  asks: {
    requests: { path: '/api/v1/request/count' },
    issues: { path: '/api/v1/issue/count', isOptional: true },
  },
  fields: [
    { label: 'Pending', value: 'requests.pending', page: '/requests' },
    { label: 'Processing', value: 'requests.processing', page: '/requests' },
    // Newer versions move a fulfilled request from `available` to `completed`, where it stays if its media is deleted.
    { label: 'Completed', value: 'sum([requests.available, requests.completed || `0`])', page: '/requests' },
    trouble('Issues', 'issues.open', '/issues'),
  ],
};
