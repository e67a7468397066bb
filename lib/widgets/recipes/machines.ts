import { readTrueNas } from '../protocols/truenas';
import type { Recipe } from '../recipe';
import { fullness, percent, share, trouble } from './parts';

const NODES = "data[?type == 'node' && status == 'online' && maxcpu]";
const GUESTS = "data[?(type == 'qemu' || type == 'lxc') && template != `1`]";

export const proxmox: Recipe = {
  interval: '15s',
  headers: { authorization: 'PVEAPIToken={key}' },
  asks: { path: '/api2/json/cluster/resources' },
  // It leaves out what a token may not see, and says nothing.
  fault: {
    when: 'length(data[?maxcpu]) == `0`',
    message: 'Proxmox shows this token nothing. Give the token itself the role PVEAuditor on the path /.',
  },
  fields: [
    {
      label: 'Running',
      value: `length(${GUESTS} | [?status == 'running'])`,
      alarming: "length(data[?type == 'node' && status == 'offline']) > `0`",
    },
    { label: 'Stopped', value: `length(${GUESTS} | [?status != 'running'])` },
    { label: 'CPU', value: percent(`sum(map(&(cpu * maxcpu), ${NODES}))`, `sum(${NODES}.maxcpu)`), unit: '%' },
    fullness('Memory', percent(`sum(${NODES}.mem)`, `sum(${NODES}.maxmem)`)),
  ],
};

const inSnapshots = (count: string) => `sum([].Snapshots[0].${count})`;

/** Snapshots cover every Docker environment in one request, and are renewed every five minutes. */
export const portainer: Recipe = {
  interval: '1m',
  headers: { 'x-api-key': '{key}' },
  asks: { path: '/api/endpoints?excludeSnapshotRaw=true' },
  fault: { when: 'length([].Snapshots[0]) == `0`', message: 'Portainer shows this token no Docker environment.' },
  fields: [
    { label: 'Running', value: inSnapshots('RunningContainerCount') },
    { label: 'Stopped', value: inSnapshots('StoppedContainerCount') },
    trouble('Unhealthy', inSnapshots('UnhealthyContainerCount')),
    { label: 'Stacks', value: inSnapshots('StackCount') },
  ],
};

export const truenas: Recipe = {
  interval: '1m',
  interfacePaths: ['/ui'],
  asks: readTrueNas,
  fields: [
    fullness('Used', percent('sum(pools[].allocated)', 'sum(pools[].size)'), '/ui/storage'),
    trouble('Bad pools', 'length(pools[?healthy == `false`])', '/ui/storage'),
    trouble('Alerts', "length(alerts[?!dismissed && level != 'INFO' && level != 'NOTICE'])", '/ui/dashboard'),
    { label: 'Load', value: 'system.loadavg[0]', page: '/ui/reportsdashboard' },
  ],
  list: {
    label: 'Pools',
    items: `pools[].{title: name, detail: status, progress: ${share('allocated', 'size')}}`,
    page: '/ui/storage',
  },
};
