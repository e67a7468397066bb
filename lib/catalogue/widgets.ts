import type { ServiceType } from '../config/dashboard/widget-types';

/** What it takes to set up a service's widget. */
export interface ServiceFacts {
  /** As in the catalogue. */
  name: string;
  needs: ('key' | 'username' | 'password')[];
  /** The service can also run without them. */
  isOptional?: boolean;
  /** What only some versions or setups take. */
  also?: { key: 'key' | 'username' | 'path'; when: string };
  /** Where the app shows them, or what must be switched on. */
  hint?: string;
}

const byKey = (name: string, hint: string): ServiceFacts => ({ name, needs: ['key'], hint });

const byLogin = (name: string, hint: string): ServiceFacts => ({
  name,
  needs: ['username', 'password'],
  isOptional: true,
  hint,
});

const servarr = (name: string) => byKey(name, `In ${name}: Settings → General → API Key.`);

const OWN_LOGIN = 'The name and password that you sign in with, if it asks for any.';
const GUARDED = 'It needs a name and password only if a proxy in front of it asks for them.';

export const SERVICES: Record<ServiceType, ServiceFacts> = {
  sonarr: servarr('Sonarr'),
  radarr: servarr('Radarr'),
  lidarr: servarr('Lidarr'),
  prowlarr: servarr('Prowlarr'),
  bazarr: servarr('Bazarr'),
  seerr: byKey('Seerr', 'In the app: Settings → General → API Key.'),

  plex: byKey('Plex', 'As the owner, choose Get Info → View XML on any item, and copy X-Plex-Token from the address.'),
  jellyfin: byKey('Jellyfin', 'In Jellyfin: Dashboard → API Keys.'),
  tautulli: byKey('Tautulli', 'In Tautulli: Settings → Web Interface → API, which must be enabled.'),
  audiobookshelf: byKey('Audiobookshelf', 'In Audiobookshelf: Settings → API Keys; an admin’s also shows who listens.'),
  navidrome: { name: 'Navidrome', needs: ['username', 'password'], hint: 'The name and password of any of its users.' },

  qbittorrent: {
    ...byLogin('qBittorrent', 'The name and password under Options → WebUI.'),
    also: { key: 'key', when: 'From version 5.2 on, in place of those' },
  },
  transmission: byLogin('Transmission', OWN_LOGIN),
  deluge: { name: 'Deluge', needs: ['password'], hint: 'The password of its web interface.' },
  sabnzbd: byKey('SABnzbd', 'In SABnzbd: Config → General → API Key, not the NZB Key.'),
  nzbget: byLogin('NZBGet', 'In NZBGet: Settings → Security; the restricted account is enough.'),

  pihole: {
    ...byKey('Pi-hole', 'In Pi-hole 6: Settings → Web interface / API → Expert → Configure app password.'),
    isOptional: true,
  },
  adguard: byLogin('AdGuard Home', OWN_LOGIN),
  traefik: byLogin('Traefik', 'Its API must be switched on; give a name and password if you guard it with basicAuth.'),
  proxmox: byKey(
    'Proxmox VE',
    'Add one under Datacenter → Permissions → API Tokens, give it the role PVEAuditor, and write it as user@realm!id=secret.',
  ),
  portainer: byKey('Portainer', 'In Portainer: My account → Access tokens.'),
  truenas: {
    ...byKey('TrueNAS', 'In TrueNAS: your user’s menu → My API Keys; the app’s address must start with https.'),
    also: { key: 'username', when: 'From version 27 on' },
  },

  uptimekuma: {
    ...byKey('Uptime Kuma', 'In Uptime Kuma: Settings → API Keys; or give a status page’s path, such as /status/home.'),
    isOptional: true,
    also: { key: 'path', when: 'A status page, such as /status/home' },
  },
  prometheus: byLogin('Prometheus', OWN_LOGIN),
  grafana: byKey(
    'Grafana',
    'In Grafana: Administration → Users and access → Service accounts; a Viewer’s token is enough.',
  ),
  glances: byLogin('Glances', 'Only if it runs with --password; the name is glances unless you chose one.'),
  netdata: byLogin('Netdata', GUARDED),

  homeassistant: byKey('Home Assistant', 'In Home Assistant: your profile → Security → Long-lived access tokens.'),
  immich: byKey('Immich', 'As an admin: Account Settings → API Keys, with server.statistics and server.storage.'),
  nextcloud: byKey('Nextcloud', 'Choose a token, and set it with: occ config:app:set serverinfo token --value TOKEN.'),
  paperlessngx: byKey('Paperless-ngx', 'In Paperless-ngx: My Profile → API Auth Token.'),
  syncthing: byKey('Syncthing', 'In Syncthing: Actions → Settings → General → API Key.'),
  gitea: byKey('Gitea', 'In the app: Settings → Applications; it must read notifications, issues and repositories.'),
  frigate: byLogin('Frigate', 'The name and password of any of its users; port 5000 needs none.'),
};

/** Forks and forerunners that have the same API. */
const KIN: Record<string, string> = { Overseerr: 'Seerr', Jellyseerr: 'Seerr', Forgejo: 'Gitea' };

/** The widget for the catalogue's app of that name. */
export const widgetTypeOf = (entryName = '') =>
  (Object.keys(SERVICES) as ServiceType[]).find((type) => [entryName, KIN[entryName]].includes(SERVICES[type].name));
