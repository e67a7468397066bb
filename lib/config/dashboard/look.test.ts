import { expect, test } from 'vitest';
import { parseConfigFile } from '../file/read';
import { iconSchema } from '../values/icon';
import { pageLanguage } from './language';
import { familyOf } from './theme-families';

test.each([
  [' plex ', { type: 'dashboard', name: 'plex' }],
  ['plex.PNG', { type: 'dashboard', name: 'plex', variant: 'png' }],
  ['si-plex', { type: 'simple', name: 'plex' }],
  ['lucide-hard-drive', { type: 'lucide', name: 'hard-drive' }],
  ['favicon', { type: 'favicon' }],
  ['http://nas.test/a.png', { type: 'url', url: 'http://nas.test/a.png' }],
])('the icon %j', (typed, icon) => expect(iconSchema.parse(typed)).toEqual(icon));

test.each([
  ['Fjord', 'fjord'],
  ['Tokyo Night', 'midnight'],
  ['solarized-light', 'lagoon'],
  ['constructor', 'default'],
])('the family %j is drawn as %s', (written, family) => expect(familyOf(written)).toBe(family));

test.each([
  ['en_GB', 'en-GB', []],
  ['sv', 'en', ['f:2: server.language is not honoured: Mullion is in English only']],
])('the language %s', (language, lang, warnings) => {
  expect(pageLanguage(language)).toBe(lang);
  expect(parseConfigFile(Buffer.from(`server:\n  language: ${language}`), 'f').warnings).toEqual(warnings);
});
