import { parseAddress } from '../../../config/values/address';
import { siteWithoutSecrets } from '../../../config/secrets/site';
import type { Changes } from '../../../config/validate';
import type { Format, Intake } from '../../reading/intake';
import { quoted } from '../../source';
import { parseCaddyfile, type Directive } from './syntax';

/** Losing these lets nobody in who was kept out. Any other directive might. */
const HARMLESS =
  /^(encode|log|header|header_down|flush_interval|lb_\w+|health_\w+|dns|resolvers|protocols|\w+_timeout)$/;

const isCaddyfile = (text: string) => /^[ \t]*reverse_proxy[ \t]+[^\s:]|\{[ \t]+reverse_proxy[ \t]/m.test(text);

/** The gateway sets these itself. */
const isForwardedHeader = ({ words: [name, header = ''] }: Directive) =>
  name === 'header_up' && /^(host|x-real-ip|x-forwarded-(for|host|port|proto))$/i.test(header);

const isMatcher = (word = '') => /^[/@]/.test(word);

/** Only a directive's name is ever shown, since its arguments may be secrets. */
const nameOf = ({ words: [name = ''] }: Directive) => (/^@?[\w-]{1,30}$/.test(name) ? name : 'a directive');

function readSite(directives: Directive[]) {
  const site: Changes = {};
  const lost: Directive[] = [];
  const backends: string[][] = [];
  let scheme = '';

  function readProxyOption(option: Directive): void {
    const [name = '', ...values] = option.words;
    if (name === 'to') backends.push(values);
    else if (name === 'transport' && values[0] === 'http') option.block?.forEach(readProxyOption);
    else if (name === 'flush_interval' && values[0] === '-1') site.streaming = true;
    else if (name === 'tls' || name === 'tls_insecure_skip_verify') {
      scheme = 'https://';
      if (name !== 'tls') site.backend_skip_tls_verify = true;
    } else lost.push(option);
  }

  for (const directive of directives) {
    const [name, ...values] = directive.words;
    if (name === 'reverse_proxy' && !isMatcher(values[0])) {
      backends.push(values.filter((value) => value !== '*'));
      directive.block?.forEach(readProxyOption);
    } else if (name === 'tls') {
      if (values[0] === 'internal') site.tls = 'internal';
      if (values.length === 2) Object.assign(site, { tls: 'custom', tls_cert: values[0], tls_key: values[1] });
      for (const option of directive.block ?? []) lost.push(option);
    } else lost.push(directive);
  }
  const urls = backends.flat().map((backend) => {
    const host = backend.replace(/^:/, 'localhost:');
    return /[{}]|^unix/.test(host) ? undefined : parseAddress(host.includes('://') ? host : scheme + host)?.href;
  });
  return { site, lost, urls };
}

/** A file with a single site may do without braces. */
function siteBlocks(top: Directive[]): Directive[] {
  const start = top.findIndex(({ block, words }) => !block && words[0] !== 'import');
  const first = top[start];
  if (!first || top.slice(0, start).some(({ words: [word] }) => word && !word.startsWith('('))) return top;
  return [...top.slice(0, start), { ...first, block: top.slice(start + 1) }];
}

function readCaddyfile(text: string, intake: Intake): void {
  const leaveOut = (what: string, why: string, line: number) => intake.leaveOut(what, why, { line });

  for (const directive of siteBlocks(parseCaddyfile(text))) {
    const { words, line, block } = directive;
    if (!block) leaveOut(nameOf(directive), 'it stands outside a site', line);
    else if (words.length === 0) leaveOut('the global options', 'set them in the gateway settings', line);
    else if (words[0]?.startsWith('(')) leaveOut(`snippet ${words[0]}`, 'snippets are not followed', line);
    else {
      const { site, lost, urls } = readSite(block);
      const addresses = words.flatMap((word) => word.split(',')).filter(Boolean);
      const what = `site ${quoted(addresses[0] ?? '')}`;
      if (urls.length === 0 || urls.includes(undefined)) {
        leaveOut(what, 'it has no plain reverse_proxy to an http or https address', line);
        continue;
      }
      for (const item of lost) {
        const mayGuard = !HARMLESS.test(nameOf(item)) && !isForwardedHeader(item);
        if (mayGuard) site.enabled = false;
        const why = mayGuard ? 'it may limit access, so the site is imported disabled' : 'it is not carried over';
        leaveOut(`${nameOf(item)} of ${what}`, why, item.line);
      }
      const { site: fields, omitted } = siteWithoutSecrets({ backend_url: urls, ...site });
      if (omitted.length > 0) leaveOut(`credentials of ${what}`, 'secrets are not carried over', line);
      for (const address of addresses) {
        const [, scheme, domain, port] = /^(https?:\/\/)?([^:/{}]+)(:80|:443)?\/?$/i.exec(address) ?? [];
        if (!domain) {
          leaveOut(`site ${quoted(address)}`, 'a site here is a host name, without a port, path or placeholder', line);
          continue;
        }
        const isPlain = scheme?.toLowerCase() === 'http://' || port === ':80';
        intake.addSite({ domain, ...fields, ...(isPlain && { tls: 'none' }) });
      }
    }
  }
}

export const caddyfile: Format = {
  name: 'Caddyfile',
  matches: ({ text }) => isCaddyfile(text),
  includesIn: ({ text }) => [...text.matchAll(/^[ \t]*import[ \t]+(\S+)/gm)].map(([, path = '']) => path),
  read: (files, intake) => files.forEach(({ text }) => readCaddyfile(text, intake)),
};
