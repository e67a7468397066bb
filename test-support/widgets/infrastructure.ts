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

const piholeGate: Gate = ({ method, path, body, headers }, sessions) => {
  if (path === '/api/auth' && method === 'POST') {
    if (body.password !== SECRET) return denial(401, { session: { valid: false, sid: null } });
    if (sessions.size >= 16) return new Raw(429, { error: { key: 'api_seats_exceeded' } });
    const sid = openSession(sessions);
    return new Raw(200, { session: { valid: true, sid } }, { 'set-cookie': `sid=${sid}` });
  }
  const sid = String(headers['x-ftl-sid']);
  // Its cookie counts first, and needs a CSRF token.
  if (headers.cookie || !sessions.has(sid)) return new Raw(401);
  return method === 'DELETE' && sessions.delete(sid) && new Raw(204);
};

const pihole = (name: string, blocking: string, rest: Pick<Case, 'widget' | 'figures'> & Partial<Case>): Case => ({
  name,
  at: '/admin/',
  answers: {
    '/api/stats/summary': { queries: { total: 800, blocked: 100, percent_blocked: 12.5 }, clients: { active: 9 } },
    '/api/dns/blocking': { blocking, timer: null },
  },
  ...rest,
  figures: { Queries: 800, Blocked: 12.5, Clients: 9, ...rest.figures },
});

const section = (total: number, errors = 0) => ({ total, warnings: 1, errors });

const glances = (version: number): Case => ({
  name: `glances ${version}`,
  widget: LOGIN,
  gate: byBasic(),
  answers: {
    [`/api/${version}/quicklook`]: { cpu: 12.5, mem: 95, swap: 0, load: 40 },
    [`/api/${version}/load`]: { min1: 0.8, min5: 0.5, cpucore: 2 },
    [`/api/${version}/fs`]: [
      { fs_type: 'ext4', percent: 20 },
      { fs_type: 'xfs', percent: 60 },
      { fs_type: 'squashfs', percent: 100 },
    ],
  },
  figures: { CPU: 12.5, Memory: 95, Disk: 60, Load: 0.8 },
  alarming: ['Memory'],
});

const METRICS = String.raw`# TYPE monitor_status gauge
monitor_status{monitor_name="Blog",monitor_url="https://blog.test"} 1
monitor_status{tag="a,b} ",monitor_name="The \"NAS\" at 10.0.0.7",monitor_hostname="10.0.0.7"} 0
monitor_status{monitor_name="Mail"} 3
monitor_response_time{monitor_name="Blog"} 40
monitor_response_time{monitor_name="NAS"} -1
monitor_response_time_seconds{monitor_name="Blog",window="1d"} 9
monitor_cert_days_remaining{monitor_name="Blog"} 30
process_open_fds 25
`;

export const INFRASTRUCTURE: Case[] = [
  pihole('pihole', 'enabled', { widget: KEY, gate: piholeGate, figures: { Blocking: 'On' } }),
  pihole('pihole with no password', 'disabled', { widget: {}, figures: { Blocking: 'Off' }, alarming: ['Blocking'] }),
  {
    name: 'adguard',
    widget: LOGIN,
    gate: byCookie('/control/login', { name: 'ada', password: SECRET }, 'agh_session', {
      right: new Raw(200, 'OK'),
      wrong: denial(403),
      without: new Raw(401),
    }),
    answers: {
      '/control/stats': { num_dns_queries: 800, num_blocked_filtering: 100, avg_processing_time: 0.025 },
      '/control/status': { protection_enabled: false },
    },
    figures: { Queries: 800, Blocked: 12.5, Latency: 25, Blocking: 'Off' },
    alarming: ['Blocking'],
  },
  {
    name: 'traefik',
    widget: LOGIN,
    at: '/dashboard/',
    gate: byBasic(),
    answers: {
      '/api/overview': {
        http: { routers: section(10, 2), services: section(8), middlewares: section(3, 1) },
        tcp: { routers: section(1), services: section(1) },
        features: { metrics: '' },
      },
    },
    figures: { Routers: 11, Services: 9, Warnings: 5, Errors: 3 },
    alarming: ['Errors'],
  },
  {
    name: 'proxmox',
    widget: KEY,
    gate: byHeader('authorization', `PVEAPIToken=${SECRET}`),
    answers: {
      '/api2/json/cluster/resources': {
        data: [
          { type: 'node', status: 'online', cpu: 1, maxcpu: 2, mem: 3, maxmem: 4 },
          { type: 'node', status: 'online', cpu: 0, maxcpu: 6, mem: 1, maxmem: 4 },
          { type: 'qemu', status: 'running', template: 0, cpu: 1, maxcpu: 2 },
          { type: 'lxc', status: 'running' },
          { type: 'lxc', status: 'stopped', template: 0 },
          { type: 'qemu', status: 'stopped', template: 1 },
          { type: 'storage', status: 'available' },
        ],
      },
    },
    figures: { Running: 2, Stopped: 1, CPU: 25, Memory: 50 },
  },
  {
    name: 'portainer',
    widget: KEY,
    gate: byHeader('x-api-key'),
    answers: {
      '/api/endpoints': [
        ...[0, 1].map((n) => ({
          Snapshots: [
            { RunningContainerCount: 6, StoppedContainerCount: 1, UnhealthyContainerCount: n, StackCount: 2 },
          ],
        })),
        { Snapshots: [], Kubernetes: {} },
      ],
    },
    figures: { Running: 12, Stopped: 2, Unhealthy: 1, Stacks: 4 },
    alarming: ['Unhealthy'],
  },
  {
    name: 'uptimekuma',
    widget: KEY,
    at: '/dashboard',
    gate: byBasic(''),
    answers: { '/metrics': METRICS },
    figures: { Up: 1, Down: 1, Response: 40, 'Next cert': 30 },
    alarming: ['Down'],
    items: [{ title: 'The "NAS" at …' }],
  },
  {
    name: 'uptimekuma by a status page',
    widget: { path: '/status/home' },
    at: '/status/home',
    answers: {
      '/api/status-page/heartbeat/home': {
        heartbeatList: { 1: [{ status: 0 }, { status: 1 }], 2: [{ status: 1 }, { status: 0 }], 3: [] },
        uptimeList: { '1_24': 1, '2_24': 0.5 },
      },
      '/api/status-page/home': {
        publicGroupList: [
          {
            monitorList: [
              { id: 1, name: 'Blog' },
              { id: 2, name: 'NAS' },
            ],
          },
        ],
      },
    },
    figures: { Up: 1, Down: 1, Uptime: 75 },
    alarming: ['Down'],
    items: [{ title: 'NAS' }],
  },
  {
    name: 'prometheus',
    widget: LOGIN,
    at: '/graph',
    gate: byBasic(),
    answers: {
      '/api/v1/query?query=up': {
        data: { resultType: 'vector', result: ['1', '1', '0'].map((up) => ({ value: [1.5, up] })) },
      },
      '/api/v1/alerts': {
        data: {
          alerts: [
            {
              state: 'firing',
              labels: { alertname: 'Down' },
              annotations: { summary: '[fd00::7]:9100 is down' },
              activeAt: '2026-01-02T03:04:05Z',
            },
            { state: 'pending', labels: { alertname: 'Slow' } },
          ],
        },
      },
    },
    figures: { Up: 2, Down: 1, Firing: 1, Pending: 1 },
    alarming: ['Down', 'Firing'],
    items: [{ title: 'Down', detail: '[…]:9100 is down', at: '2026-01-02T03:04:05.000Z' }],
  },
  {
    name: 'grafana',
    widget: KEY,
    at: '/d/abc/home',
    gate: byHeader('authorization', `Bearer ${SECRET}`),
    answers: {
      '/api/prometheus/grafana/api/v1/rules': {
        data: {
          groups: [
            {
              rules: [
                { name: 'Hot', state: 'firing', health: 'ok' },
                { name: 'Cold', state: 'inactive', health: 'ok' },
              ],
            },
            { rules: [{ name: 'Wet', state: 'inactive', health: 'error' }] },
          ],
        },
      },
    },
    figures: { Firing: 1, Pending: 0, Normal: 1, Errors: 1 },
    alarming: ['Firing', 'Errors'],
    items: [{ title: 'Hot' }],
  },
  glances(3),
  glances(4),
  {
    name: 'netdata',
    widget: LOGIN,
    gate: byBasic(),
    answers: {
      '/api/v1/alarms': {
        alarms: {
          'system.ram.ram_in_use': { name: 'ram_in_use', status: 'WARNING', value_string: '85%' },
          'disk.space': { name: 'disk_space', summary: 'Disk is full', status: 'CRITICAL', value_string: '99%' },
        },
      },
      '/api/v1/data?chart=system.cpu': { labels: ['time', 'user', 'system'], data: [[1.7e9, 10, 2.5]] },
      '/api/v1/data?chart=system.ram': { labels: ['time', 'free', 'used', 'cached'], data: [[1.7e9, 100, 200, 500]] },
    },
    figures: { CPU: 12.5, Memory: 25, Warnings: 1, Critical: 1 },
    alarming: ['Critical'],
    items: [
      { title: 'Disk is full', detail: '99%' },
      { title: 'ram_in_use', detail: '85%' },
    ],
  },
];
