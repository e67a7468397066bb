import { bookmarks } from './dashboards/bookmarks';
import { compose } from './dashboards/compose';
import { dashy } from './dashboards/dashy';
import { heimdall } from './dashboards/heimdall';
import { homarr } from './dashboards/homarr';
import { homepage } from './dashboards/homepage';
import { homer } from './dashboards/homer';
import { muximux } from './muximux';
import type { Format } from './reading/intake';
import { caddyfile } from './servers/caddy';
import { nginx } from './servers/nginx';
import { nginxProxyManager } from './servers/npm';

/** A file is of the first that matches it. */
export const FORMATS: Format[] = [
  // Servers come first, so that their files are never parsed as YAML.
  nginxProxyManager,
  nginx,
  caddyfile,

  bookmarks,
  homarr,
  compose,
  heimdall,
  homepage,
  dashy,
  homer,

  muximux,
];
