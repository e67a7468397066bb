import { expect, test } from 'vitest';
import { parseConfigFile } from './read';
import { toYaml } from './write';

const read = (content) => parseConfigFile(Buffer.from(content), 'f');
const SAMPLE = 'apps:\n  - name: Café €\n    url: nas:8989\n';

test.each([
  ['a byte-order mark', `\uFEFF${SAMPLE}`],
  ['CRLF', SAMPLE.replaceAll('\n', '\r\n')],
  ['CR', SAMPLE.replaceAll('\n', '\r')],
  ['UTF-16 LE', Buffer.from(`\uFEFF${SAMPLE}`, 'utf16le')],
  ['UTF-16 BE without a mark', Buffer.from(SAMPLE, 'utf16le').swap16()],
])('%s makes no difference', (_, content) => expect(read(content)).toEqual(read(SAMPLE)));

test('Windows-1252 is read, with a warning', () => {
  const { config, warnings } = read(Buffer.from(SAMPLE.replace('€', '\x80'), 'latin1'));
  expect(config.apps[0].name).toBe('Café €');
  expect(warnings).toEqual([expect.stringMatching(/^f:2: .*Windows-1252/)]);
});

test('values are taken as people write them', () => {
  const { config } = read(`
theme:
apps:
  -
  - &base { name: 1.10, url: nas, proxy: Yes, order: "2", icon: plex, color: "", allowed_groups: family }
  - { <<: *base, name: 007, open_mode: NEW_TAB }`);
  const shared = { proxy: true, order: 2, icon: { name: 'plex' }, allowed_groups: ['family'] };
  expect(config.apps).toMatchObject([
    { ...shared, name: '1.10' },
    { ...shared, name: '007', open_mode: 'new_tab' },
  ]);
});

test('unknown keys and unset variables are named with their lines', () => {
  const { warnings } = read(`${SAMPLE}    mystery_key: x\n    health_url: \${NOT_SET_ANYWHERE}\n__proto__: {}\nx: 1`);
  expect(warnings.map((warning) => warning.split(' is ')[0])).toEqual([
    'f:4: apps[0].mystery_key',
    'f:5: ${NOT_SET_ANYWHERE}',
    'f:6: __proto__',
    'f:7: x',
  ]);
});

const nestedAliases = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`);

test.each([
  [
    'each bad field',
    'apps:\n  -\n  - name: A\n    scale: big',
    /^f:3: apps\[1].url is required\nf:4: apps\[1].scale must/,
  ],
  ['a slug clash', `${SAMPLE}  - { name: CAFE, url: nas }`, /^f:4: apps\[1].name clashes with "Café €"/],
  ['a repeated key', `${SAMPLE}    url: other`, /^f:4: url is given twice$/],
  ['an unquoted colour', `${SAMPLE}    color: #ff0000`, /^f:4: color needs quotes/],
  ['a sign-in method', 'auth:\n  method: ldap', /^f:2: auth.method must be one of[^\n]*$/],
  ['another code page', Buffer.from('apps:\n  - name: \xd4\xee\xf2\xee', 'latin1'), /^f:2: not UTF-8; save/],
  ['damaged UTF-8', Buffer.concat([Buffer.from(SAMPLE), Buffer.of(0xff)]), /^f:4: not UTF-8; save/],
  ['a no-break space', SAMPLE.replace('url: ', 'url:\u00a0'), /^f:3: a no-break space/],
  ['a Markdown fence', '```yaml\n' + SAMPLE + '```', /^f:1: remove the ```/],
  ['broken YAML', 'apps:\n\t- name: A', /^f:2: not valid YAML/],
  ['two documents', `${SAMPLE}---\n${SAMPLE}`, /^f:4: a second YAML document/],
  ['an empty file', '# nothing\n', /empty/],
  ['plain text', 'hello', /^f:1: the file must be/],
  ['runaway aliases', ['a0: &a0 x', ...nestedAliases].join('\n'), /^f:\d+: the file expands/],
  ['runaway text', `a: &a ${'x'.repeat(100_000)}\nb: [${'*a,'.repeat(300)}]`, /^f:2: .*20000000 characters/],
  ['an alias of itself', 'apps: &a [*a]', /^f:1: a value that starts with \* names no anchor/],
  ['runaway nesting', `apps:\n  - ${'['.repeat(20_000)}`, /^f:2: the file nests more than 32/],
  ['a key that is named like a method', 'discovery: { docker: { auto_import: { toString: x } } }', /true or false/],
])('%s is refused with its line', (_, content, message) => expect(() => read(content)).toThrow(message));

test('one anchor may serve hundreds of apps', () => {
  const apps = Array.from({ length: 300 }, (_, n) => `  - { <<: *base, name: App ${n} }`);
  expect(read(['apps:', '  - &base { name: A, url: nas }', ...apps].join('\n')).config.apps).toHaveLength(301);
});

test('what is written reads back the same', () => {
  const { config } = read('groups: [{ name: "null" }]\napps: [{ name: "No: #1", url: nas, group: "null", scale: .5 }]');
  expect(read(toYaml(config))).toMatchObject({ config, warnings: [] });
});

test('a bad value for a key that the first release passed over is only a warning', () => {
  const text =
    'navigation: { icon_scale: 9, home_icon: { type: x } }\napps:\n  - { name: A, url: a, description: [1] }';
  const { config, warnings } = parseConfigFile(Buffer.from(text), 'f');
  expect([config.navigation.icon_scale, config.navigation.home_icon, config.apps.length]).toEqual([1, undefined, 1]);
  expect(warnings).toEqual(Array(3).fill(expect.stringMatching(/must be .*, so it is left out$/)));
});
