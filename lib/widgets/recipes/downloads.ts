import { delugeSession, readDeluge } from '../protocols/deluge';
import { qbittorrentSession } from '../protocols/sign-ins';
import { transmissionCall, transmissionSession } from '../protocols/transmission';
import type { Ask, Recipe } from '../recipe';
import { GIB, KIB, MIB, share, speeds, times } from './parts';

/** Its filter lets paused torrents through, which 5.0 calls stopped. */
const UNPAUSED = "torrents[?state != 'pausedDL' && state != 'stoppedDL']";

/** Seeds are not counted, since a list of them all is large. */
export const qbittorrent: Recipe = {
  interval: '5s',
  // From 5.2, in place of the name and password.
  headers: { authorization: 'Bearer {key}' },
  session: qbittorrentSession,
  asks: {
    transfer: { path: '/api/v2/transfer/info' },
    torrents: { path: '/api/v2/torrents/info?filter=downloading&sort=dlspeed&reverse=true', isOptional: true },
  },
  fields: [
    ...speeds('transfer.dl_info_speed', 'transfer.up_info_speed'),
    { label: 'Downloads', value: `length(${UNPAUSED})`, alarming: "transfer.connection_status == 'disconnected'" },
    { label: 'Left', value: `sum(${UNPAUSED}.amount_left)`, unit: 'bytes' },
  ],
  list: { label: 'Downloading', items: `${UNPAUSED}.{title: name, progress: progress}` },
};

const DOWNLOADING = 'all.torrents[?status == `4`]';

/** Names are in snake_case from 4.1. */
export const transmission: Recipe = {
  interval: '5s',
  interfacePaths: ['/transmission'],
  basic: true,
  session: transmissionSession,
  asks: {
    stats: transmissionCall('session_stats'),
    all: {
      ...transmissionCall(
        'torrent_get',
        { fields: ['name', 'status', 'percent_done'] },
        { fields: ['name', 'status', 'percentDone'] },
      ),
      isOptional: true,
    },
  },
  fields: [
    ...speeds('stats.download_speed || stats.downloadSpeed', 'stats.upload_speed || stats.uploadSpeed'),
    { label: 'Downloads', value: `length(${DOWNLOADING})` },
    { label: 'Seeding', value: 'length(all.torrents[?status == `6`])' },
  ],
  list: { label: 'Downloading', items: `${DOWNLOADING}.{title: name, progress: percent_done || percentDone}` },
};

export const deluge: Recipe = {
  interval: '5s',
  session: delugeSession,
  asks: readDeluge,
  fields: [
    ...speeds('stats.download_rate', 'stats.upload_rate'),
    { label: 'Downloads', value: 'from_items(filters.state).Downloading' },
    { label: 'Seeding', value: 'from_items(filters.state).Seeding' },
  ],
  list: {
    label: 'Downloading',
    items: `reverse(sort_by(values(torrents), &download_payload_rate))[].{
      title: name, progress: ${share('progress', 100)}}`,
  },
};

export const sabnzbd: Recipe = {
  interval: '5s',
  query: { apikey: '{key}' },
  asks: { path: '/api?mode=queue&output=json&limit=5' },
  refused: "starts_with(error, 'API Key')",
  fields: [
    { label: 'Down', value: times('queue.kbpersec', KIB), unit: 'bytes/s' },
    { label: 'Queued', value: 'queue.noofslots_total' },
    { label: 'Left', value: times('queue.mbleft', MIB), unit: 'bytes' },
    {
      label: 'Free',
      value: times('queue.diskspace1', GIB),
      unit: 'bytes',
      alarming: `${times('queue.diskspace1', KIB)} < to_number(queue.mbleft)`,
    },
  ],
  list: { label: 'Queue', items: `queue.slots[].{title: filename, progress: ${share('percentage', 100)}}` },
};

const nzbgetCall = (method: string, ...params: number[]): Ask => ({ path: '/jsonrpc', json: { method, params } });

export const nzbget: Recipe = {
  interval: '5s',
  basic: true,
  asks: { status: nzbgetCall('status'), groups: { ...nzbgetCall('listgroups', 0), isOptional: true } },
  fields: [
    {
      label: 'Down',
      // In two halves from 24.2.
      value: `status.result | (DownloadRateLo ? DownloadRateLo + ${times('DownloadRateHi', 2 ** 32)} : DownloadRate)`,
      unit: 'bytes/s',
    },
    { label: 'Queued', value: 'length(groups.result)' },
    { label: 'Left', value: times('status.result.RemainingSizeMB', MIB), unit: 'bytes' },
    {
      label: 'Free',
      value: times('status.result.FreeDiskSpaceMB', MIB),
      unit: 'bytes',
      alarming: 'status.result.FreeDiskSpaceMB < status.result.RemainingSizeMB',
    },
  ],
  list: {
    label: 'Queue',
    items: `groups.result[].{title: NZBName, progress: ${share('FileSizeMB - RemainingSizeMB', 'FileSizeMB')}}`,
  },
};
