import { search } from '@jmespath-community/jmespath';
import { expect, test } from 'vitest';
import { widgetFromHomepage } from './homepage-widget';
import { iconFrom } from './icons';

test.each([
  ['assets/tools/Home_Assistant-logo.png', { type: 'dashboard', name: 'home-assistant' }],
  ['sh-sonarr.png', { type: 'dashboard', name: 'sonarr', variant: 'png' }],
  ['hl-plex', { type: 'dashboard', name: 'plex' }],
  ['mdi-flask-outline-#f0d453', { type: 'material', name: 'flask-outline', color: '#f0d453' }],
  ['si-github.svg', { type: 'simple', name: 'github' }],
  ['fab fa-github', { type: 'dashboard', name: 'github' }],
  ['fa-solid fa-network-wired', { type: 'material', name: 'lan' }],
  ['https://cdn.example.com/icons@main/a.png', { type: 'url', url: 'https://cdn.example.com/icons@main/a.png' }],
  ...[
    '/icons/logo.png',
    'generative',
    '🚀',
    'https://a:b@nas/a.png',
    'http://nas/?${HOME}',
    'http://nas/?$\t{HOME}',
  ].map((value) => [value, undefined]),
])('the icon %s', (value, icon) => expect(iconFrom(value)).toEqual(icon));

test.each([
  [
    { type: 'jellyseerr', key: 'k', fields: ['a'] },
    { type: 'seerr', key: 'k' },
  ],
  [
    { type: 'proxmox', username: 'api@pam!id', password: 's' },
    { type: 'proxmox', key: 'api@pam!id=s' },
  ],
  [
    { type: 'uptimekuma', slug: 'home' },
    { type: 'uptimekuma', path: '/status/home' },
  ],
  [
    { type: 'grafana', username: 'a', password: 'b' },
    { type: 'grafana', headers: { Authorization: 'Basic YTpi' } },
  ],
  [{ type: 'sonarr', key: '${HOME}' }, { type: 'sonarr' }],
])('the widget %j', (block, widget) => {
  expect(widgetFromHomepage({ url: 'nas:81', ...block })).toEqual({ widget, url: 'http://nas:81/', unused: [] });
});

test.each([
  { type: 'gotify', url: 'nas' },
  { type: 'sonarr', url: 'ftp://nas' },
  { type: 'customapi', url: 'nas', method: 'POST', mappings: [{ field: 'a' }] },
  { type: 'customapi', url: 'http://nas//other/a', mappings: [{ field: 'a' }] },
])('%j has no equal', (block) => expect(widgetFromHomepage(block)).toEqual({ why: expect.any(String) }));

test.each([
  [{ field: 'rooms.1.set point' }, 21],
  [{ field: { rooms: { 1: 'set point' } }, scale: '1/3' }, 7],
  [{ field: 'rooms', format: 'size' }, 2],
  [{ field: 'rooms.length' }, 2],
  [{ field: 'load', format: 'percent' }, 12.5],
  [
    {
      field: 'on',
      remap: [
        { value: 'false', to: 'Off' },
        { value: 'true', to: "It's on" },
      ],
    },
    "It's on",
  ],
  [
    {
      field: 'load',
      remap: [
        { value: '0', to: 'Idle' },
        { any: 'true', to: 'Busy' },
      ],
    },
    'Busy',
  ],
])('the mapping %j reads its value', (mapping, value) => {
  const { widget, url } = widgetFromHomepage({ type: 'customapi', url: 'http://nas/api?a=1', mappings: [mapping] });
  expect([url, widget.path]).toEqual(['http://nas', '/api?a=1']);
  expect(search({ rooms: [{}, { 'set point': 21 }], load: '12.5', on: true }, widget.fields[0].value)).toBe(value);
});
