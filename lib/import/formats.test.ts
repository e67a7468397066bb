import { describe, expect, test } from 'vitest';
import { appSchema } from '../config/entities/app';
import { siteSchema } from '../config/entities/site';
import { SAMPLES } from '@/test-support/samples';
import { sourceOf } from '@/test-support/importing';

const EXPECTED = {
  Homepage: [
    { name: 'Café', group: 'Média', url: 'http://nas:8989', proxy: true, icon: { name: 'sonarr' } },
    { name: '007', group: 'Nested', url: 'http://nas:8989' },
    { name: 'Café 2', url: 'https://example.com', proxy: false, open_mode: 'new_tab' },
  ],
  Dashy: [
    { name: '1.10', shortcut: 3, health_check: true, enabled: true },
    { name: 'Café', enabled: false },
  ],
  Homer: [{ name: 'Café', group: 'Média', url: 'http://192.168.1.2:81', proxy: true }],
  Heimdall: [{ name: 'Café', url: 'http://nas:81', color: '#161b1f' }],
  Caddyfile: [
    { domain: 'a.home.lab', backend_url: ['http://localhost:81'], tls: 'internal', enabled: true },
    { domain: 'b.home.lab', tls: 'none' },
    { domain: 'c.home.lab', require_auth: true },
  ],
};

const FORMS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16 with a mark': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16 without one': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
};

describe.each(Object.entries(SAMPLES))('%s', (format, sample) => {
  test.each(Object.entries(FORMS))('is read in %s, without its secrets', async (_, save) => {
    const source = await sourceOf(save(sample));
    expect(source.formats).toEqual([format]);
    const apps = source.apps.map((app) => appSchema.parse(app));
    const sites = source.sites.map((site) => siteSchema.parse(site));
    expect([...apps, ...sites]).toMatchObject(EXPECTED[format]);
    expect(source.leftOut).not.toEqual([]);
    expect(JSON.stringify(source)).not.toContain('SECRET');
  });
});

test('an unclosed block is refused with its line', async () => {
  await expect(sourceOf('\na.lab {\nreverse_proxy nas:1\n')).rejects.toThrow(/Caddyfile.*line 2.*never closed/);
});

test('a Heimdall tile without a title is named after its host', async () => {
  expect((await sourceOf('[{"title":null,"url":"nas:81"}]')).apps).toMatchObject([{ name: 'nas' }]);
});

test('a heredoc in a Caddyfile is one word, whatever it holds', async () => {
  const file =
    'a.lab {\n  reverse_proxy nas:1\n  respond <<END\n  } "\n  END 200\n}\nb.lab:81 {\n  reverse_proxy nas:2\n}';
  expect(await sourceOf(Buffer.from(file))).toMatchObject({
    sites: [{ domain: 'a.lab', respond_body: '} "' }, { domain: 'b.lab' }],
  });
});

test('a group with too long a name keeps its apps', async () => {
  const { groups, apps } = await sourceOf(Buffer.from(`- ${'g'.repeat(200)}: [{ A: { href: nas } }]`));
  expect([groups[0].name, apps[0].group]).toEqual(['g'.repeat(100), 'g'.repeat(100)]);
});

test('a title is made one line, and a Dashy target is read in any case or else named', async () => {
  const items = [
    { title: 'A\n\tB', url: 'nas', target: 'NewTab' },
    { title: 'C', url: 'nas', target: 'clipboard' },
  ];
  expect(await sourceOf(Buffer.from(JSON.stringify({ sections: [{ items }] })))).toMatchObject({
    apps: [{ name: 'A B', open_mode: 'new_tab' }, { name: 'C' }],
    leftOut: [{ what: 'target of app "C"' }],
  });
});
