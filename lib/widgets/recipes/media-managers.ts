import type { Recipe } from '../recipe';

export const sonarr: Recipe = {
  interval: '30s',
  headers: { 'x-api-key': '{key}' },
  asks: {
    queue: { path: '/api/v3/queue/status' },
    missing: { path: '/api/v3/wanted/missing?pageSize=1' },
    calendar: { path: '/api/v3/calendar?start={now}&end={nextWeek}&includeSeries=true', isOptional: true },
  },
  fields: [
    { label: 'Queued', value: 'queue.totalCount', page: '/activity/queue', alarming: 'queue.errors' },
    { label: 'Missing', value: 'missing.totalRecords', page: '/wanted/missing' },
  ],
  list: {
    label: 'Coming up',
    items: 'calendar[].{title: series.title, detail: title, at: airDateUtc}',
    page: '/calendar',
  },
};
