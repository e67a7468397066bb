// The dashboard includes this file, so nothing that it imports may bring in zod.

/** The services that have a built-in widget. */
export const SERVICE_TYPES = [
  'sonarr',
  'radarr',
  'lidarr',
  'prowlarr',
  'bazarr',
  'seerr',
  'plex',
  'jellyfin',
  'tautulli',
  'audiobookshelf',
  'navidrome',
  'qbittorrent',
  'transmission',
  'deluge',
  'sabnzbd',
  'nzbget',
  'pihole',
  'adguard',
  'traefik',
  'proxmox',
  'portainer',
  'truenas',
  'uptimekuma',
  'prometheus',
  'grafana',
  'glances',
  'netdata',
  'homeassistant',
  'immich',
  'nextcloud',
  'paperlessngx',
  'syncthing',
  'gitea',
  'frigate',
] as const;

export type ServiceType = (typeof SERVICE_TYPES)[number];

export const MAX_FIGURES = 4;

/** Values in these are scaled or spelled out. Any other unit is written after the value as it is. */
export const KNOWN_UNITS = ['bytes', 'bytes/s', 'bits/s', '%', 'seconds', 'ms'] as const;
