import { hostName } from '../../config/values/host-name';

/** One way in which a reverse proxy leads to a container. */
export interface Route {
  /** Empty where they are a pattern, or could not be read. */
  domains: string[];
  /** Empty for the whole of the names. */
  path: string;
  /** Towards visitors. */
  isHttps: boolean;
  /** Towards the container, as the label has them. */
  port?: string;
  scheme?: string;
  /** What the proxy calls it. */
  name?: string;
}

/** What the labels of one reverse proxy say. */
export interface Proxying {
  routes: Route[];
  /** Something may keep strangers out there. Whatever is not known to be harmless counts. */
  isGuarded: boolean;
  network?: string;
  /** The names of the labels that were not understood. */
  unread: string[];
}

const MAX_DOMAINS = 50;

export const plainDomains = (names: string[]): string[] => [
  ...new Set(names.slice(0, MAX_DOMAINS).flatMap((name) => hostName.safeParse(name).data ?? [])),
];

export const addressOf = ({ domains: [domain], isHttps, path }: Route): string | undefined =>
  domain && `${isHttps ? 'https' : 'http'}://${domain}${path}`;
