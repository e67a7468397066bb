import { adguardSession, piholeSession } from '../protocols/sign-ins';
import type { Recipe } from '../recipe';
import { percent, times, trouble } from './parts';

export const pihole: Recipe = {
  interval: '15s',
  interfacePaths: ['/admin'],
  session: piholeSession,
  asks: { stats: { path: '/api/stats/summary' }, state: { path: '/api/dns/blocking', isOptional: true } },
  fields: [
    { label: 'Queries', value: 'stats.queries.total', page: '/admin/queries' },
    { label: 'Blocked', value: 'stats.queries.percent_blocked', unit: '%', page: '/admin/queries?upstream=blocklist' },
    { label: 'Clients', value: 'stats.clients.active', page: '/admin/network' },
    {
      label: 'Blocking',
      value: "state.blocking == 'enabled' ? 'On' : (state.blocking == 'disabled' ? 'Off' : state.blocking)",
      alarming: "state && state.blocking != 'enabled'",
    },
  ],
};

export const adguard: Recipe = {
  interval: '30s',
  session: adguardSession,
  asks: { stats: { path: '/control/stats' }, state: { path: '/control/status', isOptional: true } },
  fields: [
    { label: 'Queries', value: 'stats.num_dns_queries', page: '/#logs' },
    {
      label: 'Blocked',
      value: percent('stats.num_blocked_filtering', 'stats.num_dns_queries'),
      unit: '%',
      page: '/#logs?response_status=blocked',
    },
    { label: 'Latency', value: times('stats.avg_processing_time', 1000), unit: 'ms' },
    {
      label: 'Blocking',
      value: "state && (state.protection_enabled ? 'On' : 'Off')",
      alarming: 'state.protection_enabled == `false`',
    },
  ],
};

const ofAllProtocols = (count: string) => `http && sum([http, tcp, udp][].${count})`;

export const traefik: Recipe = {
  interval: '1m',
  interfacePaths: ['/dashboard'],
  basic: true,
  asks: { path: '/api/overview' },
  fields: [
    { label: 'Routers', value: ofAllProtocols('routers.total'), page: '/dashboard/#/http/routers' },
    { label: 'Services', value: ofAllProtocols('services.total'), page: '/dashboard/#/http/services' },
    { label: 'Warnings', value: ofAllProtocols('*.warnings[]'), page: '/dashboard/' },
    trouble('Errors', ofAllProtocols('*.errors[]'), '/dashboard/'),
  ],
};
