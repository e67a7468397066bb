import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../../lib/basics/package-root';
import { findProgram } from '../../scripts/lib/system-packages.js';
import { freePort } from '../support/mullion';
import { runServer } from '../support/programs';

/** What Debian's own main file would supply around a snippet, kept to one folder and to loopback. */
const PROXIES = {
  nginx: {
    args: (file: string) => ['-e', 'stderr', '-c', file],
    wrap: (snippet: string, folder: string) => `daemon off; master_process off; pid ${folder}/pid; events {}
      http { access_log off;
        ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${folder};`).join(' ')}
        ${snippet} }`,
  },
  Caddy: {
    args: (file: string) => ['run', '--adapter', 'caddyfile', '--config', file],
    wrap: (snippet: string, _folder: string, port: number) =>
      `{\nadmin off\nauto_https disable_redirects\ndefault_bind 127.0.0.1\n${snippet.startsWith('http:') ? 'http' : 'https'}_port ${port}\n}\n${snippet}`,
  },
  HAProxy: {
    args: (file: string) => ['-db', '-f', file],
    wrap: (snippet: string) => `global\n  maxconn 100\n${snippet}`,
  },
};

export const PROXY_NAMES = Object.keys(PROXIES) as (keyof typeof PROXIES)[];

/** The code blocks under one heading of the manual. */
export function snippetsUnder(heading: string, page = 'behind-a-proxy.md'): string[] {
  const section =
    readFileSync(join(packageRoot, 'docs', page), 'utf8')
      .split(/^## |^# /m)
      .find((text) => text.startsWith(`${heading}\n`)) ?? '';
  return [...section.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, code = '']) => code);
}

function applyDiff(text: string, diff: string): string {
  const lines = (sign: string) => diff.split('\n').flatMap((line) => (line[0] === sign ? line.slice(1) : []));
  const old = lines('-').join('\n');
  if (!old || !text.includes(old)) throw new Error(`The snippet lacks the lines that this replaces:\n${diff}`);
  return text.replace(old, lines('+').join('\n'));
}

function makeCertificate(folder: string): void {
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem';
  const names = '-subj /CN=dash.test -addext subjectAltName=DNS:dash.test';
  execFileSync('openssl', `${request} ${names}`.split(' '), { cwd: folder, stdio: 'ignore' });
  const both = ['cert.pem', 'key.pem'].map((name) => readFileSync(join(folder, name)));
  writeFileSync(join(folder, 'both.pem'), Buffer.concat(both));
}

/** Runs a real proxy in front of Mullion, configured as the manual says. */
export async function launchFrontProxy(name: keyof typeof PROXIES, mullionPort: number, isUnderBasePath: boolean) {
  const [plain = '', diff = ''] = snippetsUnder(name);
  const { port, stop } = await runProxy(name, ({ port, folder }) => {
    makeCertificate(folder);
    return (isUnderBasePath ? applyDiff(plain, diff) : plain)
      .replace(/ :?443 /, ` 127.0.0.1:${port} `)
      .replace(':8080', `:${mullionPort}`)
      .replace('dash.example.com', 'dash.test')
      .replaceAll('/etc/ssl/mullion', folder);
  });
  return { origin: `https://dash.test:${port}`, stop };
}

/** Runs a real proxy with a snippet that is written for its port and folder. */
export async function runProxy(name: keyof typeof PROXIES, write: (place: { port: number; folder: string }) => string) {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-front-'));
  const port = await freePort();
  const snippet = write({ port, folder });
  const file = join(folder, 'proxy.conf');
  writeFileSync(file, PROXIES[name].wrap(snippet, folder, port));

  const end = await runServer(findProgram(name.toLowerCase()), PROXIES[name].args(file), port, { HOME: folder });

  async function stop() {
    await end();
    rmSync(folder, { recursive: true, force: true });
  }
  return { port, stop };
}
