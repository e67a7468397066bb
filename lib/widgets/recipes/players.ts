import { subsonicToken } from '../protocols/sign-ins';
import type { Ask, Recipe } from '../recipe';
import { share, times } from './parts';

const seldom = { isOptional: true, keptFor: '10m' };

const plexTotals = (type: string): Ask => ({
  path: '/library/sections/{each}/all?X-Plex-Container-Start=0&X-Plex-Container-Size=0',
  each: `sections.MediaContainer.Directory[?type == '${type}'].key`,
  ...seldom,
});

export const plex: Recipe = {
  interval: '10s',
  interfacePaths: ['/web'],
  headers: { 'x-plex-token': '{key}' },
  asks: {
    playing: { path: '/status/sessions' },
    sections: { path: '/library/sections', ...seldom },
    movies: plexTotals('movie'),
    shows: plexTotals('show'),
  },
  fields: [
    { label: 'Streams', value: 'playing.MediaContainer.size' },
    {
      label: 'Bandwidth',
      value: times('playing.MediaContainer && sum(playing.MediaContainer.Metadata[].Session.bandwidth || `[]`)', 1000),
      unit: 'bits/s',
    },
    { label: 'Movies', value: 'sum(movies[].MediaContainer.totalSize)' },
    { label: 'Shows', value: 'sum(shows[].MediaContainer.totalSize)' },
  ],
  list: {
    label: 'Now playing',
    items: `playing.MediaContainer.Metadata[].{
      title: grandparentTitle || title, detail: User.title, progress: ${share('viewOffset', 'duration')}}`,
  },
};

/** Idle clients are sessions too. */
const PLAYING = 'sessions[?NowPlayingItem]';

export const jellyfin: Recipe = {
  interval: '10s',
  interfacePaths: ['/web'],
  headers: { authorization: 'MediaBrowser Token="{key}"' },
  asks: {
    sessions: { path: '/Sessions?activeWithinSeconds=960' },
    counts: { path: '/Items/Counts', ...seldom },
  },
  fields: [
    { label: 'Streams', value: `length(${PLAYING})`, page: '/web/#/dashboard' },
    { label: 'Movies', value: 'counts.MovieCount' },
    { label: 'Shows', value: 'counts.SeriesCount' },
    { label: 'Episodes', value: 'counts.EpisodeCount' },
  ],
  list: {
    label: 'Now playing',
    items: `${PLAYING}.{title: NowPlayingItem.SeriesName || NowPlayingItem.Name, detail: UserName,
      progress: ${share('PlayState.PositionTicks', 'NowPlayingItem.RunTimeTicks')}}`,
    page: '/web/#/dashboard',
  },
};

export const tautulli: Recipe = {
  interval: '10s',
  interfacePaths: ['/home'],
  query: { apikey: '{key}' },
  asks: { path: '/api/v2?cmd=get_activity' },
  refused: "response.message == 'Invalid apikey'",
  fields: [
    { label: 'Streams', value: 'to_number(response.data.stream_count)', page: '/home' },
    { label: 'Transcodes', value: 'to_number(response.data.stream_count_transcode)', page: '/home' },
    { label: 'Bandwidth', value: times('response.data.total_bandwidth', 1000), unit: 'bits/s', page: '/graphs' },
  ],
  list: {
    label: 'Now playing',
    items: `response.data.sessions[].{
      title: full_title, detail: friendly_name, progress: ${share('progress_percent', 100)}}`,
    page: '/home',
  },
};

export const audiobookshelf: Recipe = {
  interval: '30s',
  interfacePaths: ['/library'],
  headers: { authorization: 'Bearer {key}' },
  asks: {
    all: { path: '/api/libraries' },
    stats: { path: '/api/libraries/{each}/stats', each: 'all.libraries[].id', ...seldom },
    // Only for an admin.
    open: { path: '/api/sessions/open', isOptional: true },
  },
  fields: [
    { label: 'Listening', value: 'length(open.sessions)', page: '/config/sessions' },
    { label: 'Titles', value: 'sum(stats[].totalItems)' },
    { label: 'Length', value: 'sum(stats[].totalDuration)', unit: 'seconds' },
    { label: 'Size', value: 'sum(stats[].totalSize)', unit: 'bytes' },
  ],
  list: {
    label: 'Now playing',
    items: `open.sessions[].{title: displayTitle, detail: displayAuthor, progress: ${share('currentTime', 'duration')}}`,
    page: '/config/sessions',
  },
};

const SCAN = 'scan."subsonic-response"';
const NOW = 'now."subsonic-response".nowPlaying';

export const navidrome: Recipe = {
  interval: '30s',
  interfacePaths: ['/app'],
  blanks: subsonicToken,
  query: { u: '{username}', s: '{salt}', t: '{token}', v: '1.16.1', c: 'Mullion', f: 'json' },
  asks: {
    scan: { path: '/rest/getScanStatus' },
    now: { path: '/rest/getNowPlaying', isOptional: true },
  },
  refused: `${SCAN}.error.code == \`40\``,
  fields: [
    { label: 'Playing', value: `${NOW} != \`null\` ? length(${NOW}.entry || '') : \`null\`` },
    { label: 'Songs', value: `${SCAN}.scanStatus.count`, page: '/app/#/song' },
    { label: 'Folders', value: `${SCAN}.scanStatus.folderCount` },
  ],
  list: {
    label: 'Now playing',
    items: `${NOW}.entry[].{title: title, detail: artist, progress: ${share(share('positionMs', 1000), 'duration')}}`,
  },
};
