import type * as z from 'zod';
import { fields } from '../values/fields';
import { authSettings } from './auth';
import { discoverySettings } from './discovery';
import { healthSettings } from './health';
import { iconSettings } from './icons';
import { keybindingSettings } from './keybindings';
import { logSettings } from './logs';
import { navigationSettings } from './navigation';
import { serverSettings } from './server';
import { themeSettings } from './theme';

/** A section listed here is read from the config file, stored, exported and served by the API. */
export const settingsSections = {
  server: serverSettings.prefault({}),
  auth: authSettings.prefault({}),
  health: healthSettings.prefault({}),
  theme: themeSettings.prefault({}),
  icons: iconSettings.prefault({}),
  navigation: navigationSettings.prefault({}),
  keybindings: keybindingSettings.prefault({}),
  discovery: discoverySettings.prefault({}),
  logs: logSettings.prefault({}),
};

export const settingsSchema = fields(settingsSections);

export type Settings = z.output<typeof settingsSchema>;
