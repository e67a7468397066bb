import { expect, test } from 'vitest';
import { parseConfigFile } from '../file/read';
import { themeSettings } from '../settings/theme';
import { validate } from '../validate';
import { iconSchema } from '../values/icon';
import { lookOf } from './custom-themes';
import { pageLanguage } from './language';

test.each([
  [' plex ', { type: 'dashboard', name: 'plex' }],
  ['plex.PNG', { type: 'dashboard', name: 'plex', variant: 'png' }],
  ['si-plex', { type: 'simple', name: 'plex' }],
  ['lucide-hard-drive', { type: 'lucide', name: 'hard-drive' }],
  ['favicon', { type: 'favicon' }],
  ['http://nas.test/a.png', { type: 'url', url: 'http://nas.test/a.png' }],
])('the icon %j', (typed, icon) => expect(iconSchema.parse(typed)).toEqual(icon));

const look = (theme, own = {}) => lookOf(validate(themeSettings, theme), { pins: [], ...own });

test.each([
  ['Fjord', 'fjord'],
  ['Tokyo Night', 'midnight'],
  ['solarized-light', 'lagoon'],
  ['constructor', 'default'],
])('the family %j is drawn as %s', (written, family) => expect(look({ family: written }).family).toBe(family));

const PAIR = { light: '#0F766E', dark: '#5eead4' };
const SEA = { name: 'Deep Sea', based_on: 'fjord', colors: { on_accent: PAIR } };

test('a custom theme lays its colours over its family', () => {
  expect(look({ family: 'Deep Sea', custom_themes: [SEA] })).toEqual({
    family: 'fjord',
    variant: 'system',
    css: ':root{--on-accent:light-dark(#0f766e, #5eead4)}',
  });
  expect(look({ family: 'nord', custom_themes: [{ name: 'Nord', based_on: 'moss' }] }).family).toBe('moss');
});

test('a person’s choice comes first, for as long as it exists', () => {
  const theme = { family: 'deep-sea', variant: 'dark', custom_themes: [SEA] };
  expect(look(theme, { theme_family: 'rose' })).toEqual({ family: 'rose', variant: 'dark', css: '' });
  expect(look(theme, { theme_family: 'gone', theme_variant: 'light' })).toEqual({ ...look(theme), variant: 'light' });
});

test('a new theme does not take the slug that a renamed one keeps', () => {
  const { custom_themes } = validate(themeSettings, { custom_themes: [SEA, { name: 'Reef', slug: 'deep-sea' }] });
  expect(custom_themes?.map(({ slug }) => slug)).toEqual(['deep-sea-2', 'deep-sea']);
});

const withAccent = (dark) => [{ name: 'A', colors: { accent: { ...PAIR, dark } } }];

test.each([
  [withAccent('#000000)}body{display:none'), '0.colors.accent.dark must be a colour'],
  [withAccent('url(/a)'), '0.colors.accent.dark must be a colour'],
  [withAccent('#00000080'), '0.colors.accent.dark must be a colour'],
  [withAccent(null), 'in quotes'],
  [[{ name: 'A', colors: { 'x:y': PAIR } }], '0.colors.x:y is not a key'],
  [[{ name: 'A', based_on: 'a' }], '0.based_on must be one of'],
  [[{ name: 'Moss' }], '0.name is taken'],
  [[{ name: 'A', slug: 'moss' }], '0.slug is taken'],
  [[SEA, { name: 'deep sea' }], '1.name is taken'],
  [[{ name: 'a'.repeat(41) }], 'at most 40 characters'],
  [Array.from({ length: 21 }, (_, index) => ({ name: `T${index}` })), 'at most 20 entries'],
])('custom themes are refused, case %#', (custom_themes, cause) =>
  expect(() => look({ custom_themes })).toThrow(cause),
);

test.each([
  ['en_GB', 'en-GB', []],
  ['sv', 'en', ['f:2: server.language is not honoured: Mullion is in English only']],
])('the language %s', (language, lang, warnings) => {
  expect(pageLanguage(language)).toBe(lang);
  expect(parseConfigFile(Buffer.from(`server:\n  language: ${language}`), 'f').warnings).toEqual(warnings);
});
