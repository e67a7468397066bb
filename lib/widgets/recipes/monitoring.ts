import { readMonitorMetrics } from '../protocols/metrics-text';
import type { Ask, Recipe } from '../recipe';
import { fullness, percent, times, trouble } from './parts';

const monitorsIn = (status: number) => `[?metric == 'monitor_status' && value == \`${status}\`]`;
const CERTIFICATE_DAYS = "min([?metric == 'monitor_cert_days_remaining'].value)";

export const uptimekuma: Recipe = {
  interval: '30s',
  interfacePaths: ['/dashboard', '/status'],
  basic: 'key',
  asks: { path: '/metrics', headers: { accept: 'text/plain' }, read: readMonitorMetrics },
  fields: [
    { label: 'Up', value: `length(${monitorsIn(1)})`, page: '/dashboard' },
    trouble('Down', `length(${monitorsIn(0)})`, '/dashboard'),
    // One that did not answer has -1.
    { label: 'Response', value: "avg([?metric == 'monitor_response_time' && value >= `0`].value)", unit: 'ms' },
    { label: 'Next cert', value: CERTIFICATE_DAYS, unit: 'days', alarming: `${CERTIFICATE_DAYS} < \`7\`` },
  ],
  list: { label: 'Down', items: `${monitorsIn(0)}.{title: name}`, page: '/dashboard' },
};

const idsIn = (status: number) => `items(beats.heartbeatList)[?@[1][-1].status == \`${status}\`][0]`;

/** A status page needs no key. `/status/home` and `/home` name the same one. */
export function uptimeKumaPage(path: string): Recipe {
  const slug = encodeURIComponent(/([^/?#]*)\/?([?#].*)?$/.exec(path.replace(/^\/status\/?$/, ''))?.[1] || 'default');
  const page = `/status/${slug}`;
  return {
    interval: '1m',
    interfacePaths: uptimekuma.interfacePaths,
    asks: {
      beats: { path: `/api/status-page/heartbeat/${slug}` },
      names: { path: `/api/status-page/${slug}`, isOptional: true, keptFor: '5m' },
    },
    fault: {
      when: 'length(beats.heartbeatList) == `0`',
      message: 'Uptime Kuma has no status page with monitors at the widget’s path.',
    },
    fields: [
      { label: 'Up', value: `length(${idsIn(1)})`, page },
      trouble('Down', `length(${idsIn(0)})`, page),
      { label: 'Uptime', value: times('avg(values(beats.uptimeList))', 100), unit: '%', page },
    ],
    list: {
      label: 'Down',
      items: `let $down = ${idsIn(0)} in
        (names.publicGroupList[].monitorList[] | [?contains($down, to_string(id))].{title: name})`,
      page,
    },
  };
}

const alertsIn = (state: string) => `alerts.data.alerts[?state == '${state}']`;

/** The series `up` says what the list of targets does, in far fewer bytes. */
export const prometheus: Recipe = {
  interval: '30s',
  interfacePaths: ['/graph', '/query', '/classic', '/targets', '/alerts'],
  basic: true,
  asks: {
    up: { path: '/api/v1/query?query=up' },
    alerts: { path: '/api/v1/alerts', isOptional: true },
    // Debian's has only the classic interface.
    folder: {
      path: '/classic/flags',
      read: () => '/classic',
      or: { path: '/-/healthy', read: () => '' },
      isOptional: true,
      keptFor: '1h',
    },
  },
  pagesIn: 'folder',
  fields: [
    { label: 'Up', value: "length(up.data.result[?value[1] == '1'])", page: '/targets' },
    trouble('Down', "length(up.data.result[?value[1] == '0'])", '/targets'),
    trouble('Firing', `length(${alertsIn('firing')})`, '/alerts'),
    { label: 'Pending', value: `length(${alertsIn('pending')})`, page: '/alerts' },
  ],
  list: {
    label: 'Firing',
    items: `${alertsIn('firing')}.{title: labels.alertname, detail: annotations.summary || labels.job, at: activeAt}`,
    page: '/alerts',
  },
};

const rulesWhere = (condition: string) => `data.groups[].rules[] | [?${condition}]`;
const RULES = '/alerting/list';

export const grafana: Recipe = {
  interval: '1m',
  interfacePaths: ['/d', '/dashboards', '/alerting'],
  headers: { authorization: 'Bearer {key}' },
  asks: { path: '/api/prometheus/grafana/api/v1/rules' },
  fields: [
    trouble('Firing', `length(${rulesWhere("state == 'firing'")})`, RULES),
    { label: 'Pending', value: `length(${rulesWhere("state == 'pending'")})`, page: RULES },
    { label: 'Normal', value: `length(${rulesWhere("state == 'inactive' && health != 'error'")})`, page: RULES },
    trouble('Errors', `length(${rulesWhere("health == 'error'")})`, RULES),
  ],
  list: {
    label: 'Firing',
    items: `${rulesWhere("state == 'firing'")}.{title: name, detail: annotations.summary}`,
    page: RULES,
  },
};

const glancesPlugin = (name: string): Ask => ({ path: `/api/4/${name}`, or: { path: `/api/3/${name}` } });

export const glances: Recipe = {
  interval: '5s',
  basic: true,
  asks: {
    quick: glancesPlugin('quicklook'),
    load: { ...glancesPlugin('load'), isOptional: true },
    disks: { ...glancesPlugin('fs'), isOptional: true, keptFor: '1m' },
  },
  fields: [
    { label: 'CPU', value: 'quick.cpu', unit: '%' },
    fullness('Memory', 'quick.mem'),
    // The fullest. A snap is an image, and always full.
    fullness('Disk', "max(disks[?fs_type != 'squashfs'].percent)"),
    { label: 'Load', value: 'load.min1' },
  ],
};

const netdataChart = (name: string): Ask => ({
  path: `/api/v1/data?chart=${name}&after=-5&points=1&format=json&options=unaligned`,
  isOptional: true,
});

const alarmsIn = (status: string) => `values(raised.alarms)[?status == '${status}']`;

/** A row of a chart starts with its time. That of the CPU leaves idle time out. */
export const netdata: Recipe = {
  interval: '5s',
  interfacePaths: ['/v1', '/v2', '/v3', '/spaces'],
  basic: true,
  asks: { raised: { path: '/api/v1/alarms' }, cpu: netdataChart('system.cpu'), ram: netdataChart('system.ram') },
  fields: [
    { label: 'CPU', value: 'sum(cpu.data[0][1:] || `null`)', unit: '%' },
    fullness('Memory', percent('from_items(zip(ram.labels, ram.data[0])).used', 'sum(ram.data[0][1:])')),
    { label: 'Warnings', value: `length(${alarmsIn('WARNING')})` },
    trouble('Critical', `length(${alarmsIn('CRITICAL')})`),
  ],
  list: {
    label: 'Alerts',
    items: `[${alarmsIn('CRITICAL')}, ${alarmsIn('WARNING')}][].{title: summary || name, detail: value_string}`,
  },
};
