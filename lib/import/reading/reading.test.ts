import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sourceOf } from '@/test-support/importing';
import { testFolder } from '@/test-support/store';
import { filesFromDisk } from './from-disk';
import { GivenFile } from './given-file';
import { Includes } from './includes';
import { markBraces, Placeholders } from './placeholders';

const SERVICES = '- Media:\n    - Films:\n        href: https://films.example.com\n';
const indented = (text) => text.replace(/^/gm, '    ');

test('files of several formats are read together, and one of none is named', async () => {
  const files = { 'services.yaml': SERVICES, 'config.yaml': 'apps: [{ name: Own, url: nas }]', 'notes.txt': 'hush' };
  const { formats, leftOut } = await sourceOf(undefined, { files });
  expect(formats).toEqual(['Homepage', 'Muximux or Mullion']);
  expect(leftOut).toEqual([{ what: 'file "notes.txt"', why: expect.stringMatching(/^it is of no format/) }]);
});

test('the files inside ConfigMaps are read, among other documents', async () => {
  const map = (name, text) => `apiVersion: v1\nkind: ConfigMap\ndata:\n  ${name}: |\n${indented(text)}\n`;
  const manifest = [
    'kind: Service\n',
    map('services.yaml', SERVICES),
    map('Caddyfile', 'a.lab {\n  reverse_proxy nas:1\n}'),
  ];
  expect((await sourceOf(`---\n${manifest.join('---\n')}`)).formats).toEqual(['Caddyfile', 'Homepage']);
});

test.each([
  [`${SERVICES}        key: "hush\n`, /^Read as Homepage \(line \d\): not valid YAML/],
  [`${SERVICES}        key: @hush\n`, /^Read as Homepage \(line 4\): .*needs quotes/],
  [`${SERVICES}        key: *hush\n`, /^Read as Homepage \(line 4\): .*no anchor/],
  ['apps: []\n] hush', /^Read as Muximux or Mullion \(line 2\)/],
  ['kind: ConfigMap\ndata: [hush', /^Read as a Kubernetes ConfigMap/],
  ['hush "a" {\n  b: c; d: e\n', /^The file is of no format that Mullion reads: .*Homepage/],
])('a refusal names the format, and quotes no value: %#', async (file, message) => {
  const refusal = await sourceOf(file).catch((error) => error.message);
  expect(refusal).toMatch(message);
  expect(refusal).not.toContain('hush');
});

test('placeholders take a given value, then their default, and a secret default is not shown', () => {
  const placeholders = new Placeholders(new Map([['HOST', 'nas']]));
  const filled = placeholders.fill(markBraces('{{ HOST }}:${PORT:-81}/${PATH}?${API_KEY:-hush}'));
  expect(filled).toEqual({ text: 'nas:81/PATH?hush', missing: 'PATH' });
  expect(placeholders.asked).toEqual([
    { name: 'HOST', state: 'given', secret: false },
    { name: 'PORT', state: 'default', default: '81', secret: false },
    { name: 'PATH', state: 'missing', secret: false },
    { name: 'API_KEY', state: 'default', secret: true },
  ]);
});

describe('an include', () => {
  function find(pattern, names) {
    const files = ['main.conf', ...names].map((name) => new GivenFile({ name, bytes: Buffer.alloc(0) }));
    const includes = new Includes(files, (file) => (file === files[0] ? ['snippets/tls.conf', pattern] : []));
    return includes.find(pattern, files[0]).map(({ name }) => name);
  }

  test.each([
    ['/etc/nginx/proxy.conf', ['proxy.conf', 'other.conf'], ['proxy.conf']],
    ['/etc/nginx/conf.d/*.conf', ['b.conf', 'a.conf', 'tls.conf', 'c.txt'], ['a.conf', 'b.conf']],
    ['sites/*', ['x/sites/a', 'x/other/b', 'x/sites/.hidden'], ['x/sites/a']],
    ['sites/*', ['x/other/b'], []],
    ['../b/auth', ['x/a/auth', 'x/b/auth'], ['x/b/auth']],
  ])('of %s among %j', (pattern, names, found) => expect(find(pattern, names)).toEqual(found));
});

test('from a disk, includes are followed within the file’s own folder alone', async () => {
  const folder = testFolder();
  const site = 'a.lab {\n  reverse_proxy nas:1\n}\n';
  const files = {
    'caddy/Caddyfile': `import sites/*\nimport ../secret\n${site}`,
    'caddy/sites/b': 'import ../more',
    'caddy/more': '',
    secret: '',
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const found = await filesFromDisk([join(folder, 'caddy/Caddyfile')]);
  expect(found.map(({ name }) => relative(folder, name))).toEqual(['caddy/Caddyfile', 'caddy/sites/b', 'caddy/more']);
});
