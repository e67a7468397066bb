import type { ServiceType } from '../config/dashboard/widget-types';

/** What it takes to set up a service's widget. */
export interface ServiceFacts {
  /** As in the catalogue. */
  name: string;
  needs: ('key' | 'username' | 'password')[];
  /** The service can also run without them. */
  isOptional?: boolean;
  /** Where the app shows them, or what must be switched on. */
  hint?: string;
}

export const SERVICES: Record<ServiceType, ServiceFacts> = {
  sonarr: { name: 'Sonarr', needs: ['key'], hint: 'In Sonarr: Settings → General → API Key.' },
  qbittorrent: { name: 'qBittorrent', needs: ['username', 'password'], isOptional: true },
};

/** The widget for the catalogue's app of that name. */
export const widgetTypeOf = (entryName: string | undefined) =>
  (Object.keys(SERVICES) as ServiceType[]).find((type) => SERVICES[type].name === entryName);
