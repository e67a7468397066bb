// What Caddy does to the text before it reads any directive: `{$NAME}` and `import`.
import type { GivenFile } from '../../reading/given-file';
import { Unreadable } from '../../reading/intake';
import type { Reading } from './reading';
import { MAX_DEPTH, optionsOf, parseCaddyfile, placeOf, type Directive } from './syntax';

const VARIABLE = /\{\$([^{}:\s]{1,100})(?::([^{}\n]{0,500}))?\}/g;
const ARGUMENT = /\{args(?:\.(\d+)|\[(\d+)\])\}/g;
const ARGUMENTS = /^\{args\[(\d*):(\d*)\]\}$/;

/** The values in these are never used, so nobody is asked for them. */
const UNUSED_WORDS = /^(dns|acme_dns|acme_eab|eab|email|admin)$/;
const UNUSED_BLOCK = /^(basic_?auth|dns|acme_dns|acme_eab|log|security|crowdsec|dynamic_dns|storage)$/;

/** What a word costs of `Reading`'s limit, which so allows half a million. */
const WORD_WORK = 60;

const snippetName = ({ words: [first = '', second], block }: Directive) =>
  block && second === undefined ? /^\((.+)\)$/.exec(first)?.[1] : undefined;

/** The `import` line that is being followed. */
interface Call {
  args: string[];
  block: Directive[];
}

class Expansion {
  private readonly snippets = new Map<string, Directive[]>();
  private readonly parsed = new Map<GivenFile, Directive[]>();

  constructor(private readonly reading: Reading) {}

  /** Also learns the file's snippets. */
  directivesIn(file: GivenFile): Directive[] {
    const directives = this.parsed.get(file) ?? parseCaddyfile(file.text, file);
    this.parsed.set(file, directives);
    for (const each of directives) this.learn(each);
    return directives;
  }

  expand(directives: Directive[], call: Call | undefined, depth: number): Directive[] {
    return directives.flatMap((directive): Directive[] => {
      if (depth > MAX_DEPTH * 2) throw new Unreadable('its imports go round in a circle', placeOf(directive));
      this.reading.spend(WORD_WORK * (directive.words.length + 1));
      if (this.learn(directive)) return [];
      const whole = this.wholeLine(directive, call, depth);
      if (whole) return whole;

      const words = this.wordsOf(directive, call);
      const [name = '', pattern = '', ...args] = words;
      const block = directive.block && (UNUSED_BLOCK.test(name) ? [] : this.expand(directive.block, call, depth + 1));
      const filled = { ...directive, words, block };
      if (name !== 'import') return words.length > 0 || block ? [filled] : [];

      const snippet = this.snippets.get(pattern);
      const files = snippet ? [] : this.reading.intake.include(pattern, directive.file);
      if (!snippet && files.length === 0 && !/[*?]/.test(pattern))
        this.reading.noteFault(directive, 'there is no such snippet or file');
      // It stays, for whoever reads this place to judge what may be missing.
      if (!snippet && files.length === 0) return [filled];
      const imported = snippet ?? files.flatMap((file) => this.directivesIn(file));
      return this.expand(imported, { args, block: block ?? [] }, depth + 1);
    });
  }

  private learn(directive: Directive): boolean {
    const name = snippetName(directive);
    if (name) this.snippets.set(name, directive.block ?? []);
    return name !== undefined;
  }

  /** A placeholder that is alone on its line stands for whole lines. */
  private wholeLine({ words, block, file, line }: Directive, call: Call | undefined, depth: number) {
    const [word = ''] = words;
    if (words.length !== 1 || block) return undefined;
    const [isBlock, key] = /^\{block(?:s\.(.+))?\}$/.exec(word) ?? [];
    if (call && isBlock) {
      const lines = key
        ? optionsOf(call, key).flatMap((each) => each.block ?? { ...each, words: each.words.slice(1) })
        : call.block;
      this.reading.spend(WORD_WORK * sizeOf(lines));
      return lines;
    }
    const text = word.replace(VARIABLE, '') === '' ? this.withVariables(word) : word;
    if (text.includes('{$') || text === word) return undefined;
    return this.expand(
      parseCaddyfile(text, file).map((each) => ({ ...each, line })),
      call,
      depth + 1,
    );
  }

  /** One with no value stays as it is written. */
  private withVariables(word: string): string {
    const { placeholders } = this.reading.intake;
    return word.replace(
      VARIABLE,
      (whole, name: string, fallback?: string) => placeholders.valueOf(name, fallback) ?? whole,
    );
  }

  private wordsOf(directive: Directive, call?: Call): string[] {
    if (UNUSED_WORDS.test(directive.words[0] ?? '') && !directive.block) return directive.words;
    const quoted = new Set(directive.quoted);
    const withArguments = (word: string) =>
      word.replace(ARGUMENT, (whole, dotted?: string, indexed?: string) => {
        const value = call?.args[Number(dotted ?? indexed)] ?? whole;
        this.reading.spend(value.length);
        return value;
      });

    return directive.words.flatMap((word, index) => {
      const [isSlice, from, to] = ARGUMENTS.exec(word) ?? [];
      if (call && isSlice) {
        this.reading.spend(WORD_WORK * call.args.length);
        return call.args.slice(Number(from), to ? Number(to) : undefined);
      }
      const text = this.withVariables(word);
      this.reading.spend(text.length);
      if (text === word || quoted.has(index)) return withArguments(text);
      const lines = parseCaddyfile(text, directive.file);
      if (lines.length > 1 || lines[0]?.block)
        throw new Unreadable('a placeholder with several lines must stand on a line of its own', placeOf(directive));
      return lines[0]?.words.map(withArguments) ?? [];
    });
  }
}

const sizeOf = (directives: Directive[] = []): number =>
  directives.reduce((sum, { words, block }) => sum + words.length + 1 + sizeOf(block), 0);

/** The top level of each file, with its snippets and imports in place. */
export function expandFiles(files: GivenFile[], reading: Reading): Directive[][] {
  const expansion = new Expansion(reading);
  const all = files.map((file) => expansion.directivesIn(file));
  return all.map((directives) => expansion.expand(directives, undefined, 0));
}
