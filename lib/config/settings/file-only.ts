import type { Changes } from '../validate';
import type { Settings } from '.';

/**
 * Keys that reach into the machine, so that only the config file sets them: not an admin of the dashboard, an import or
 * a backup. The same holds for `server.tls.dns.command`, which goes with the keys around it.
 */
export const FILE_ONLY = [
  { section: 'server', key: 'local_paths' },
  { section: 'auth', key: 'password_command' },
] as const;

type FileOnly = (typeof FILE_ONLY)[number];

export type SomeSettings = Partial<Record<keyof Settings, Changes>>;

export const valueOf = ({ section, key }: FileOnly, settings: SomeSettings): string[] =>
  (settings[section]?.[key] as string[] | undefined) ?? [];

/** Those that differ between the two. */
export const changedFileOnly = (a: SomeSettings, b: SomeSettings): FileOnly[] =>
  FILE_ONLY.filter((each) => JSON.stringify(valueOf(each, a)) !== JSON.stringify(valueOf(each, b)));
