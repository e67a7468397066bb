// The dashboard includes this file, so nothing that it imports may bring in zod.

/** The services that have a built-in widget. */
export const SERVICE_TYPES = ['sonarr', 'qbittorrent'] as const;

export type ServiceType = (typeof SERVICE_TYPES)[number];

export const MAX_FIGURES = 4;

/** Values in these are scaled or spelled out. Any other unit is written after the value as it is. */
export const KNOWN_UNITS = ['bytes', 'bytes/s', 'bits/s', '%', 'seconds', 'ms'] as const;
