import type { GivenFile } from '../../reading/given-file';
import { placeIn, type Format, type Intake } from '../../reading/intake';
import { readHttp } from './http';
import { Expander, includesIn } from './includes';
import { readStreams } from './streams';
import { named, type Directive } from './syntax';
import { Work } from './work';

/** YAML has a colon after its first key, and JSON a bracket before it. */
const OPENING = /^\s*(?:\{%|[a-z]\w*(?:\s*\{|[ \t]+[^\s:=]))/;
const BLOCK = /(?<![^\s;{}])(?:(?:server|http|stream|events)\s{0,200}|(?:upstream|location|map)[ \t][^;\n]{1,200}?)\{/;
/** No line of a Caddyfile ends with a semicolon. */
const STATEMENT =
  /(?<![^\s;{}])(?:listen|server_name|server|proxy_pass|return|root|include|deny|default|worker_\w+)\s[^;\n"`]{1,500};[ \t]*(?:$|[}#]|\w+[ \t])/m;

function isNginx({ text }: GivenFile): boolean {
  const code = text.replace(/^[ \t]*(?:#|\{#).*/gm, '');
  return OPENING.test(code) && BLOCK.test(code) && STATEMENT.test(code);
}

/** The folders where distributions and images keep sites and modules. They are often empty. */
const isFolderOfSites = ({ name, args: [path = ''] }: Directive) =>
  name === 'include' &&
  /(?:conf\.d|http\.d|stream\.d|sites-\w+|site-confs|vhosts?(?:\.d)?|servers)\/\*[^/]*$|proxy-confs\/\*\.subdomain\.conf$/.test(
    path,
  );

/** Outside a stream block it is known by this: only there does a server itself have a backend. */
const isStream = ({ name, block = [] }: Directive) => name === 'server' && named(block, 'proxy_pass').length > 0;

function read(files: GivenFile[], intake: Intake): void {
  const work = new Work();
  const expander = new Expander(intake, work);
  const http: Directive[][] = [];
  const stream: Directive[][] = [];

  for (const file of files) {
    const top = expander.file(file);
    if (named(top, 'http', 'stream', 'events').length > 0) {
      http.push(...named(top, 'http').map(({ block = [] }) => block), named(top, 'server'));
      stream.push(...named(top, 'stream').map(({ block = [] }) => block));
    } else if (named(top, 'location').length > 0 && named(top, 'server').length === 0)
      intake.leaveOut('a file of locations', 'give it with the file whose server block includes it', placeIn(file));
    else if (top.some(isStream)) {
      stream.push(top.filter((each) => each.name !== 'server' || isStream(each)));
      http.push(top.filter((each) => !isStream(each)));
    } else http.push(top);
  }

  function given(blocks: Directive[][]): Directive[] {
    const all = blocks.flat();
    for (const { place } of all.filter(isFolderOfSites))
      intake.leaveOut('include', 'none of its files was given', place);
    return all.filter((each) => !isFolderOfSites(each));
  }
  readHttp(given(http), intake, work);
  readStreams(given(stream), intake);
}

export const nginx: Format = { name: 'nginx', matches: isNginx, includesIn, read };
