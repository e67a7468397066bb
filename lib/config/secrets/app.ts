// An app's secrets are its header values, its widget's key and password, and the credentials and tokens in its addresses.
import type { App } from '../entities/app';
import type { Changes } from '../validate';
import { isRecord } from '../values/fields';
import { destinationOf, type Destination } from './destination';
import {
  maskSecret,
  movedPlaces,
  omitInto,
  replaceInAddress,
  replaceInHeaders,
  restoreFrom,
  type Replace,
} from './places';

const HEADER_FIELDS = ['proxy_headers', 'http_action_headers'] as const;
const ADDRESS_FIELDS = ['url', 'external_url', 'health_url'] as const;

function replaceInWidget({ key, password, ...widget }: Changes, replace: Replace, to: () => Destination): Changes {
  if (typeof widget.path === 'string') widget.path = replaceInAddress(widget.path.trim(), 'widget.path', replace, to);
  if (isRecord(widget.headers)) widget.headers = replaceInHeaders(widget.headers, 'widget.headers', replace, to);
  return { ...widget, ...replaceInHeaders({ key, password }, 'widget', replace, to) };
}

/** `app` may be a part of one, so `url` says where the whole leads. */
function replaceSecrets<Fields extends Changes>(app: Fields, replace: Replace, url = app.url): Fields {
  const toApp = () => destinationOf(url);
  const replaced: Record<string, unknown> = {};
  for (const field of ADDRESS_FIELDS) {
    if (typeof app[field] !== 'string') continue;
    const address = app[field].trim();
    const isOnOwnServer = field === 'health_url' && address.startsWith('/');
    replaced[field] = replaceInAddress(address, field, replace, isOnOwnServer ? toApp : undefined);
  }
  if (isRecord(app.icon) && typeof app.icon.url === 'string') {
    replaced.icon = { ...app.icon, url: replaceInAddress(app.icon.url.trim(), 'icon', replace) };
  }
  for (const field of HEADER_FIELDS) {
    if (isRecord(app[field])) replaced[field] = replaceInHeaders(app[field], field, replace, toApp);
  }
  if (isRecord(app.widget)) replaced.widget = replaceInWidget(app.widget, replace, toApp);
  return { ...app, ...replaced };
}

/** The app as a browser may see it. */
export const publicApp = (app: App): App => replaceSecrets(app, maskSecret);

/** The app as it may be exported, and the places where a secret was left out. */
export function withoutSecrets<Fields extends Changes>(app: Fields): { app: Fields; omitted: string[] } {
  const omitted: string[] = [];
  return { app: replaceSecrets(app, omitInto(omitted)), omitted };
}

/** Puts the stored secrets back where a save holds the mask. */
export const restoreSecrets = (changes: Changes, stored?: App): Changes =>
  replaceSecrets(
    changes,
    restoreFrom((collect) => replaceSecrets(stored ?? {}, collect)),
    changes.url ?? stored?.url,
  );

/** The places of the stored secrets that the changes would take to another server, masked or by leaving them be. */
export const movedSecrets = (changes: Changes, stored: App): string[] =>
  movedPlaces(
    (collect) => replaceSecrets(stored, collect),
    (collect) => replaceSecrets({ ...publicApp(stored), ...changes }, collect),
  );
