// Puts included files in their place, and fills in a template's placeholders.
import type { GivenFile } from '../../reading/given-file';
import { Unreadable, type Intake } from '../../reading/intake';
import { MAX_DEPTH, parseNginx, type Directive } from './syntax';
import type { Work } from './work';

const SIGN_IN = ['Remote-User', 'Remote-Groups', 'Remote-Name', 'Remote-Email']
  .concat(['username', 'groups', 'email', 'name', 'uid'].map((field) => `X-authentik-${field}`))
  .reduce((text, header) => `${text} proxy_set_header ${header} "";`, 'auth_request /;');

/** What the stock files of nginx, Debian, Certbot, SWAG and Nginx Proxy Manager come to, where they were not given. */
const WELL_KNOWN: [RegExp, string][] = [
  [/(^|\/)((proxy|fastcgi|uwsgi|scgi)_params(\.conf)?|mime\.types|koi-utf|koi-win|win-utf)$/, ''],
  [/(^|\/)(fastcgi|fastcgi-php|options-ssl-nginx|snakeoil)\.conf$/, ''],
  [/^\/config\/nginx\/(proxy|ssl|resolver|worker_processes|(authelia|authentik|ldap)-server)\.conf$/, ''],
  [/^\/config\/nginx\/(authelia|authentik|ldap)-location\.conf$/, SIGN_IN],
  [/(^|\/)conf\.d\/include\/(assets|force-ssl|ssl-ciphers|ssl-cache|letsencrypt-acme-challenge)\.conf$/, ''],
  [/(^|\/)conf\.d\/include\/block-exploits\.conf$/, 'block_exploits;'],
  [/(^|\/)conf\.d\/include\/proxy\.conf$/, 'proxy_pass $forward_scheme://$server:$port;'],
];

/** Put in the place of a placeholder with no value. Nothing that holds a variable is stored. */
const NO_VALUE = '${no_value}';

const PLACEHOLDER = /\{\{([^{}]{0,200})\}\}|\$\{([A-Z][A-Z\d_]*)(?::?-([^}]{0,200}))?\}|\$([A-Z][A-Z\d_]+)\b/g;

/** Looks past syntax, since it also gets files of no known format. */
export const includesIn = ({ text }: GivenFile): string[] =>
  [...text.replace(/^[ \t]*#.*/gm, '').matchAll(/(?<![^\s;{}])include[ \t]+["']?([^\s;"']{1,1000})["']?[ \t]*;/g)].map(
    ([, path = '']) => path,
  );

/** An `include` that is still there afterwards is of a file that is missing. */
export class Expander {
  private readonly parsed = new Map<GivenFile, Directive[]>();
  /** Those that the files define, which `envsubst` would be told to leave alone. */
  private readonly variables = new Set<string>();

  constructor(
    private readonly intake: Intake,
    private readonly work: Work,
  ) {}

  file(file: GivenFile, trail: GivenFile[] = [], depth = 0): Directive[] {
    if (!this.parsed.has(file)) {
      this.parsed.set(file, parseNginx(file.text, file.name || undefined));
      for (const [, name = ''] of file.text.matchAll(/\b(?:set|map[ \t]+\S{1,200}|geo)[ \t]+\$(\w+)/g))
        this.variables.add(name);
    }
    return this.expand(this.parsed.get(file) ?? [], [...trail, file], depth);
  }

  expand(directives: Directive[], trail: GivenFile[] = [], depth = 0): Directive[] {
    return directives.flatMap((directive) => {
      const { name, args, block, place } = directive;
      this.work.spend(10 + args.join().length / 20);
      if (depth > MAX_DEPTH) throw new Unreadable(`blocks and includes nest more than ${MAX_DEPTH} levels deep`, place);
      if (name === 'include') return this.included(directive, trail, depth + 1);
      // What only logs or tunes needs no value.
      const filled = /^(?:(?:access|error)_log|resolver|worker_\w+|user|pid|gzip\w*)$/.test(name)
        ? args
        : args.map((word) => this.fill(word));
      return { name, args: filled, place, block: block && this.expand(block, trail, depth + 1) };
    });
  }

  private included(directive: Directive, trail: GivenFile[], depth: number): Directive[] {
    const [path = ''] = directive.args;
    const from = trail.at(-1);
    this.work.spend(500);
    const files = from ? this.intake.include(path, from).filter((file) => !trail.includes(file)) : [];
    if (files.length > 0) return files.flatMap((file) => this.file(file, trail, depth));
    const [, known] = WELL_KNOWN.find(([pattern]) => pattern.test(path)) ?? [];
    return known === undefined ? [directive] : parseNginx(known).map((each) => ({ ...each, place: directive.place }));
  }

  private fill(word: string): string {
    return word.replace(PLACEHOLDER, (whole, expression?: string, braced?: string, given?: string, bare?: string) => {
      const [, plain, fallback = given] =
        /^\.?([\w.-]{1,100})(?: *\| *default\( *["']?([\w.:/-]*)["']? *\))?$/.exec(expression?.trim() ?? '') ?? [];
      const name = plain ?? braced ?? bare;
      if (name && !expression && this.variables.has(name)) return whole;
      return (name && this.intake.placeholders.valueOf(name, fallback)) ?? NO_VALUE;
    });
  }
}
