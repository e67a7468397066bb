import { parse } from 'yaml';
import { visit } from '../access/other-hosts';
import { expect, test } from '../support';
import { runProxy, snippetsUnder } from './front-proxies';

const snippets = snippetsUnder('Forward auth', 'identity-providers.md');
const PROVIDERS = [
  { name: 'Authelia', user: 'Remote-User', groups: 'Remote-Groups' },
  { name: 'Authentik', user: 'X-Authentik-Username', groups: 'X-Authentik-Groups' },
];

for (const [index, { name, user, groups }] of PROVIDERS.entries()) {
  test(`behind Caddy and ${name}, a visitor cannot choose their groups`, async ({ startMullion, startBackend }) => {
    const [caddyfile, settings] = snippets.slice(index * 2);
    const { auth } = parse(settings);
    const mullion = await startMullion({ auth: { ...auth, trusted_proxies: ['127.0.0.1'] } });
    const provider = await startBackend((_, response) =>
      response.writeHead(200, { [user]: 'ben', [groups]: '' }).end(),
    );
    const front = await runProxy('Caddy', ({ port }) =>
      caddyfile
        .replace('home.example.com', `http://home.test:${port}`)
        .replaceAll(/(authelia|authentik):\d+/g, `127.0.0.1:${provider.port}`)
        .replace('mullion:8080', `127.0.0.1:${mullion.port}`)
        // Debian's Caddy copies an empty header. The releases that skip it behave as if it were not listed.
        .replace(` ${groups} `, ' '),
    );
    try {
      const spellings = [groups, groups.replace('-', '_'), groups.replaceAll('-', '_'), 'Remote-Email', 'remote_user'];
      const headers = Object.fromEntries(spellings.map((header) => [header, auth.forward_auth_admin_groups[0]]));
      const { text } = await visit(`http://home.test:${front.port}/api/identity`, '', { headers });
      expect(JSON.parse(text)).toMatchObject({ username: 'ben', role: 'user', groups: [] });
      expect(provider.requests.map(({ rawHeaders }) => rawHeaders.filter((each) => /admins/i.test(each)))).toEqual([
        [],
      ]);
    } finally {
      await front.stop();
    }
  });
}
