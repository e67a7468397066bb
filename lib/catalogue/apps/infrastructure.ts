import { grouped } from '../entry';

/** Installed as the machine's own system, so there is no image. */
const appliance = { images: [] };

export const NETWORK = grouped('Network', [
  ['Pi-hole', 80, 'pihole', '#96060c', { images: ['pihole'], path: '/admin', healthPath: '/admin/' }],
  ['AdGuard Home', 80, 'adguard', '#68bc71', { aliases: ['AdGuard'], images: ['adguardhome'] }],
  [
    'Technitium DNS',
    5380,
    'lucide:globe',
    '#6699ff',
    { aliases: ['Technitium DNS Server'], images: ['technitium/dns-server'] },
  ],
  ['Nginx Proxy Manager', 81, 'nginxproxymanager', '#f15833', { aliases: ['npm'] }],
  ['Traefik', 8080, 'traefikproxy', '#24a1c1', { aliases: ['Traefik Proxy'] }],
  [
    'UniFi Network',
    8443,
    'ubiquiti',
    '#0559c9',
    {
      aliases: ['UniFi'],
      images: ['unifi-network-application', 'unifi-controller', 'unifi'],
      scheme: 'https',
      healthPath: '/status',
    },
  ],
  ['OPNsense', 443, 'opnsense', '#e44a20', { ...appliance, scheme: 'https' }],
  ['pfSense', 443, 'pfsense', '#1475cf', { ...appliance, scheme: 'https' }],
  ['OpenWrt', 80, 'openwrt', '#00b5e2', { ...appliance, aliases: ['LuCI'] }],
  ['wg-easy', 51821, 'wireguard', '#88171a', { aliases: ['WireGuard'] }],
]);

export const SERVERS = grouped('Servers', [
  [
    'Portainer',
    9443,
    'portainer',
    '#13bef9',
    { images: ['portainer-ce', 'portainer-ee', 'portainer'], scheme: 'https', healthPath: '/api/system/status' },
  ],
  ['Dockge', 5001, 'lucide:container', '#74c2ff'],
  [
    'Proxmox VE',
    8006,
    'proxmox',
    '#e57000',
    { ...appliance, aliases: ['Proxmox', 'Proxmox Virtual Environment', 'pve'], scheme: 'https' },
  ],
  ['Proxmox Backup Server', 8007, 'proxmox', '#e57000', { ...appliance, aliases: ['pbs'], scheme: 'https' }],
  ['TrueNAS', 443, 'truenas', '#0095d5', { ...appliance, scheme: 'https' }],
  ['Unraid', 80, 'unraid', '#f15a2c', appliance],
  [
    'Synology DSM',
    5000,
    'synology',
    '#0067e6',
    { ...appliance, aliases: ['Synology', 'Synology DiskStation', 'Synology NAS'] },
  ],
  ['openmediavault', 80, 'openmediavault', '#5dacdf', { ...appliance, aliases: ['omv', 'openmediavault Workbench'] }],
  ['Cockpit', 9090, 'cockpit', '#2a7ae2', { images: ['cockpit/ws'], scheme: 'https', healthPath: '/ping' }],
  ['Webmin', 10000, 'webmin', '#7da0d0', { ...appliance, scheme: 'https' }],
]);

export const MONITORING = grouped('Monitoring', [
  [
    'Grafana',
    3000,
    'grafana',
    '#f46800',
    { images: ['grafana', 'grafana-oss', 'grafana-enterprise'], healthPath: '/api/health' },
  ],
  [
    'Prometheus',
    9090,
    'prometheus',
    '#e6522c',
    { aliases: ['Prometheus Time Series Collection and Processing Server'], healthPath: '/-/healthy' },
  ],
  ['Uptime Kuma', 3001, 'uptimekuma', '#5cdd8b'],
  ['Netdata', 19999, 'netdata', '#00ab44', { healthPath: '/api/v1/info' }],
  ['InfluxDB', 8086, 'influxdb', '#22adf6', { healthPath: '/health' }],
  ['Glances', 61208, 'lucide:gauge', '#57cb6a'],
  ['Dozzle', 8080, 'lucide:scroll-text', '#f2c744', { healthPath: '/healthcheck' }],
  ['Beszel', 8090, 'lucide:activity', '#747bff', { healthPath: '/api/health' }],
  ['Scrutiny', 8080, 'lucide:hard-drive', '#5850ec', { healthPath: '/api/health' }],
]);
