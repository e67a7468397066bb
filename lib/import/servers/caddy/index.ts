import { MAX_SITES } from '../../../config/entities/site';
import type { GivenFile } from '../../reading/given-file';
import type { Format, Intake } from '../../reading/intake';
import { quoted } from '../../source';
import type { Answer } from '../host';
import { readBlocks, type Address, type Blocks } from './blocks';
import { coversHost } from './matchers';
import { Reading } from './reading';
import { siteFor } from './site';
import { placeOf } from './syntax';

const SURE_SIGN =
  /(?:^|\{[ \t])[ \t]*(?:(?:reverse_proxy|php_fastcgi)[ \t]+[^\s:=]|reverse_proxy[ \t]+:\d|file_server(?:[ \t]|$))/m;
const LIKELY_SIGN = /^[ \t]*(?:(?:redir|respond|handle|handle_path|tls|encode)[ \t]+[^\s:=]|import[ \t]+[^\s;]+\r?$)/m;

function isCaddyfile({ text, baseName }: GivenFile): boolean {
  if (/^Caddyfile$|\.caddy(file)?$/i.test(baseName)) return true;
  // A Compose file or a database may hold a Caddyfile's text.
  if (/^services:|\0/m.test(text)) return false;
  return SURE_SIGN.test(text) || (LIKELY_SIGN.test(text) && / \{\r?$|^import /m.test(text));
}

/** Each name with the addresses that bring it in: its own, or a wildcard's whose `host` matchers name it. */
function namesIn({ addresses }: Blocks, reading: Reading): Map<string, Address[]> {
  const names = new Map<string, Address[]>();
  const inFileOrder = addresses.toSorted(
    ({ block: { line: a } }, { block: { line: b } }) => a.file.name.localeCompare(b.file.name) || a.line - b.line,
  );
  for (const address of inFileOrder) {
    const { host, block } = address;
    const inner = host && !host.includes('*') ? [] : [...block.named.hosts];
    reading.spend(inner.length);
    const own = [...inner.filter((name) => !host || coversHost(host, name)), ...(host ? [host] : [])];
    if (own.length === 0) reading.leaveOut(block.line, 'a site here needs a host name', 'a site for any name');
    for (const name of own) if (!names.get(name)?.push(address)) names.set(name, [address]);
  }
  return names;
}

/** A site has one scheme and port. HTTPS on its usual port is the likeliest to be meant. */
const distance = ({ scheme, port }: Address) => Number(port !== '') * 2 + Number(scheme === 'http');

function addSite(host: string, own: Address[], broad: Address[], blocks: Blocks, reading: Reading): void {
  const what = `site ${quoted(host)}`;
  reading.spend(own.length + broad.length);
  const covering = [...new Set([...own, ...broad.filter((each) => !each.host || coversHost(each.host, host))])].sort(
    (a, b) => a.rank - b.rank,
  );
  const read = ({ scheme, port }: Pick<Address, 'scheme' | 'port'>) =>
    siteFor(
      { host, scheme },
      covering.filter((each) => each.scheme === scheme && each.port === port),
      blocks,
      reading,
    );

  const chosen = own.reduce((best, each) => (distance(each) < distance(best) ? each : best));
  const { line } = chosen.block;
  let site = read(chosen);
  const leadsToHttps =
    chosen.scheme === 'http' &&
    URL.parse((site.keys as Answer | undefined)?.redirect?.to ?? '')?.origin === `https://${host}`;
  if (leadsToHttps) site = read({ scheme: 'https', port: '' });

  for (const { port, block } of own)
    if (port !== chosen.port)
      reading.leaveOut(
        block.line,
        'a name has one site here, on the ports of the gateway',
        `${what} on port ${port.slice(0, 5)}`,
      );
  for (const loss of site.losses)
    reading.leaveOut(line, `it has no equal for ${loss.replace(/^(at \S+), (.*)$/, '$2, $1')}`, `a part of ${what}`);
  if (site.keys) reading.intake.addSite({ domain: host, ...site.keys }, placeOf(line), site.doubt);
  else reading.leaveOut(line, 'it has no answer that a site can give, other than to refuse', what);
}

function readCaddyfiles(files: GivenFile[], intake: Intake): void {
  const reading = new Reading(intake);
  const blocks = readBlocks(files, reading);
  const broad = blocks.addresses.filter(({ host }) => !host || host.includes('*'));
  const names = [...namesIn(blocks, reading)];
  if (names.length > MAX_SITES)
    intake.leaveOut(`the last ${names.length - MAX_SITES} sites`, `there can be at most ${MAX_SITES} sites`);
  for (const [host] of names) intake.noteHostName(host);
  for (const [host, own] of names.slice(0, MAX_SITES)) addSite(host, own, broad, blocks, reading);
}

export const caddyfile: Format = {
  name: 'Caddyfile',
  matches: isCaddyfile,
  includesIn: ({ text }) => [...text.matchAll(/^[ \t]*import[ \t]+"?([^\s"]+)/gm)].map(([, path = '']) => path),
  read: readCaddyfiles,
};
