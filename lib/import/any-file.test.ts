// Whatever a file holds, the importers and the config file's reader give a result or a refusal.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { parseConfigFile } from '../config/file/read';
import { toYaml } from '../config/file/write';
import { isRefusal } from '../config/refusal';
import { planInto } from '@/test-support/importing';
import { filled, property, soupOf, takesLinearTime } from '@/test-support/property';
import { SAMPLES } from '@/test-support/samples';

const plan = (file) => planInto({}, Buffer.from(file));
const read = (file) => parseConfigFile(Buffer.from(file), 'f');

async function unlessRefused(work) {
  try {
    return await work();
  } catch (error) {
    if (!isRefusal(error)) throw error;
    expect(error.message).toMatch(/^(f:\d+: |Read as |The file |No file is )/);
  }
}

async function check(file) {
  await unlessRefused(() => plan(file));
  expect(Object.keys(Object.prototype)).toEqual([]);
  const config = (await unlessRefused(() => read(file)))?.config;
  // What `mullion check` prints is a config file too, and says the same but for its secrets.
  const bare = (yaml) => yaml.replace(/^#.*\n+/gm, '');
  if (config) expect(bare(toYaml(read(toYaml(config)).config))).toBe(bare(toYaml(config)));
}

const MUXIMUX = readFileSync(new URL('../../test-support/muximux.sample.yaml', import.meta.url), 'utf8');
const EXPORT = toYaml(read(MUXIMUX.replace('sideways', 'iframe')).config);
const { Caddyfile, ...DASHBOARDS } = SAMPLES;
const YAML_FILES = [MUXIMUX, EXPORT, EXPORT, ...Object.values(DASHBOARDS)];

const MARKS = [
  '\n',
  '  ',
  '- ',
  ': ',
  '? ',
  ',',
  '[',
  ']',
  '{',
  '}',
  '"',
  "'",
  '#',
  '\\',
  '|\n',
  '&a ',
  '*a',
  '<<: ',
  '!!set ',
];

property(
  'a damaged file is read or refused',
  fc.asyncProperty(
    fc.constantFrom(...YAML_FILES, Caddyfile),
    fc.nat(),
    fc.nat(20),
    fc.oneof(
      fc.uint8Array(),
      fc.array(fc.constantFrom(...MARKS, '---\n', '%YAML 1.1\n')).map((parts) => parts.join('')),
    ),
    (text, place, length, noise) => {
      const [bytes, at] = [Buffer.from(text), place % text.length];
      return check(Buffer.concat([bytes.subarray(0, at), Buffer.from(noise), bytes.subarray(at + length)]));
    },
  ),
  50,
);

const placesIn = (parent) =>
  Object.keys(parent).flatMap((key) => [
    { parent, key },
    ...(parent[key] instanceof Object ? placesIn(parent[key]) : []),
  ]);
const TREES = YAML_FILES.map((text) => parse(text.replace(/\{\{|\}\}/g, ''), { merge: true }));
const KEYS = [...new Set(TREES.flatMap(placesIn).map(({ key }) => key)), 'paths', 'path', 'dns', 'health_codes'];
const key = fc.oneof(fc.constantFrom(...KEYS), fc.constantFrom('__proto__', 'constructor', 'toString', 'length'));
const word = fc.oneof(
  key,
  fc.constantFrom(
    '',
    ' ',
    'yes',
    '-1',
    '1e9',
    'nas',
    'http://u:p@nas/?key=1',
    '${A}',
    '/',
    '********',
    'x'.repeat(3000),
  ),
  fc.string({ unit: 'binary' }),
);
const value = fc.oneof(word, fc.anything({ key, values: [word, fc.constant(null)], maxDepth: 2, maxKeys: 3 }));
const edit = fc.record({ place: fc.noBias(fc.nat()), newKey: fc.option(key, { freq: 2 }), value });

property(
  'a file with any value under any key is read or refused',
  fc.asyncProperty(fc.constantFrom(...TREES), fc.array(edit, { minLength: 1, maxLength: 3 }), (original, edits) => {
    const tree = structuredClone(original);
    const places = placesIn(tree);
    for (const { place, newKey, value } of edits) {
      const { parent, key } = places[place % places.length];
      const name = Array.isArray(parent) ? key : (newKey ?? key);
      Object.defineProperty(parent, name, { value, enumerable: true, configurable: true });
    }
    return check(stringify(tree));
  }),
  50,
);

const CADDY = [
  'reverse_proxy ',
  'tls ',
  'to ',
  'transport http ',
  'import ',
  'a.lab ',
  ':81 ',
  '@a ',
  '{\n',
  '}\n',
  '\n',
];

property(
  'any Caddyfile is read or refused',
  fc.asyncProperty(
    filled(
      ['$1\nb.lab {\nreverse_proxy $2\n}\n'],
      ...Array(2).fill(soupOf(...CADDY, '"', '`', '<<A\n', 'A', '\\', ', ')),
    ),
    check,
  ),
  50,
);

const SHAPES = {
  'a config file': ['', [...MARKS, 'apps:\n', 'a№: b\n', '- { name: a№, url: n }\n', '&a№ ', '${A', 'a']],
  'a dashboard': [
    '- g:\n',
    ['  - a№: { href: n }\n', '  - a: { href: n }\n', '    a№: b\n', '  - ', '!', ' ', 'a', '- g№:\n'],
  ],
  'a Caddyfile': [
    '#{ reverse_proxy \n',
    [...CADDY, 'a№.lab ', '{\nreverse_proxy n:1 ', '"', '`', '\\', '<<A№\n', 'a', ' '],
  ],
};
for (const [name, [head, parts]] of Object.entries(SHAPES)) {
  takesLinearTime(`reading ${name}`, parts, (text) =>
    Promise.all([plan, read].map((work) => unlessRefused(() => work(head + text)))),
  );
}

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join('');

test('a Caddyfile with very many names and backends ends in a list of what was left out', async () => {
  const file = `${times(20_000, (n) => `a${n}.lab `)}{\nreverse_proxy ${'n:1 '.repeat(150_000)}\n}`;
  const { steps, leftOut } = (await plan(file)).preview;
  expect(steps).toEqual([]);
  expect(leftOut.slice(0, 2).map(({ why }) => why)).toEqual([
    'there can be at most 1000 sites',
    'backend_url must have at most 20 entries',
  ]);
});

test('a huge name is not repeated for each entry under it', async () => {
  const file = `${'a'.repeat(2_000_000)} {\nreverse_proxy n:1\n${'log\n'.repeat(1000)}}`;
  expect((await plan(file)).preview.leftOut[0].what).toBe(`site "${'a'.repeat(100)}"`);
});
