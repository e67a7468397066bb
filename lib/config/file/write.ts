import { Document } from 'yaml';
import { withoutSecrets } from '../secrets/app';
import { settingsWithoutSecrets } from '../secrets/settings';
import type { Site } from '../entities/site';
import { siteWithoutSecrets } from '../secrets/site';
import type { Config } from './schema';

const isEmpty = (value: unknown) => typeof value === 'object' && value !== null && Object.keys(value).length === 0;

const withoutEmpty = (entry: object) =>
  Object.fromEntries(Object.entries(entry).filter(([, value]) => !isEmpty(value)));

/** A lone backend is written as a plain address, which Muximux 3 reads too. */
const withPlainBackend = <Entry extends Pick<Site, 'backend_url'>>(entry: Entry) =>
  entry.backend_url.length === 1 ? { ...entry, backend_url: entry.backend_url[0] } : entry;

const exportedSite = (site: Site) =>
  withoutEmpty({ ...withPlainBackend(site), paths: site.paths.map(withPlainBackend).map(withoutEmpty) });

/** Naming the method of an instance that nobody has claimed would make the file count as set up. */
function exportedAuth({ method, users, ...auth }: Config['auth']) {
  const profiles = users.map(({ username, role, email, display_name, groups, system }) => ({
    username,
    role,
    email,
    display_name,
    groups,
    system,
  }));
  return { ...(auth.setup_complete && { method }), ...auth, users: profiles };
}

/** A config file without secrets. A comment at its top says where one was left out. */
export function toYaml({ apps, groups, ...sections }: Config): string {
  const { settings, omitted: omittedSettings } = settingsWithoutSecrets(sections);
  const stripped = apps.map(withoutSecrets);
  const entries = stripped.map(({ app }) => withoutEmpty(app));
  const sites = settings.server.gateway_sites.map(siteWithoutSecrets);
  const server = { ...settings.server, gateway_sites: sites.map(({ site }) => exportedSite(site)) };
  // `compat` quotes what a YAML 1.1 reader would take for something else, such as an app called "No".
  const document = new Document(
    { ...settings, server, auth: exportedAuth(settings.auth), groups, apps: entries },
    { aliasDuplicateObjects: false, compat: 'yaml-1.1' },
  );
  const omitted = [
    ...omittedSettings,
    ...settings.auth.users.filter((user) => user.password_hash).map(({ username }) => `${username}: password_hash`),
    ...stripped.flatMap(({ app, omitted }) => omitted.map((place) => `${app.slug}: ${place}`)),
    ...sites.flatMap(({ site, omitted }) => omitted.map((place) => `${site.domain}: ${place}`)),
  ].map((line) => `   ${line}`);
  if (omitted.length > 0) document.commentBefore = [' These secrets were left out:', ...omitted].join('\n');
  return document.toString({ lineWidth: 0 });
}
