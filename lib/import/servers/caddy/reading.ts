import { Unreadable, type Intake } from '../../reading/intake';
import { nameOf, placeOf, type Directive } from './syntax';

/** Snippets and matchers multiply, so a small file could otherwise take hours. */
const MOST_WORK = 30_000_000;

const ENV = /\{env\.([\w-]{1,100})\}/g;
const MISSING = /\{(?:\$|env\.)([\w-]{1,100})\}/;

/** Does the text still hold one of Caddy's placeholders? Mullion's own `${NAME}` counts too, and so is never stored. */
export const hasPlaceholder = (text: string): boolean => /\{[\w$>?%][^\s{}"]{0,200}\}/.test(text);

/** Why a text with a placeholder cannot be used. */
export function whyUnfilled(text: string): string {
  const [, name] = MISSING.exec(text) ?? [];
  return name ? `the placeholder ${name} has no value` : 'it holds a placeholder that changes with each request';
}

/** What all steps of reading one import's Caddyfiles share. */
export class Reading {
  private work = 0;
  private readonly told = new Set<string>();
  private readonly spellings = new Map<string, string>();

  constructor(readonly intake: Intake) {}

  spend(work: number): void {
    if ((this.work += work) > MOST_WORK) throw new Unreadable('it expands to too many rules; import it in parts');
  }

  /** Once for a line, however often it is imported. */
  leaveOut(directive: Directive, why: string, what = nameOf(directive)): void {
    const key = [directive.file.name, directive.line, what, why].join();
    if (!this.told.has(key)) this.intake.leaveOut(what, why, placeOf(directive));
    this.told.add(key);
  }

  /** Caddy itself would refuse the file for this line. */
  noteFault(directive: Directive, why: string): void {
    this.intake.source.fault ??= { what: nameOf(directive), why, ...placeOf(directive) };
  }

  /** Fills in `{env.NAME}`. Only what is used is filled, so that nobody is asked for a token that goes nowhere. */
  fill(text: string): string {
    return text.replace(ENV, (whole, name: string) => this.intake.placeholders.valueOf(name) ?? whole);
  }

  /** The first spelling of a header's name, since a site may name each only once. */
  headerName(name: string): string {
    if (!this.spellings.has(name.toLowerCase())) this.spellings.set(name.toLowerCase(), name);
    return this.spellings.get(name.toLowerCase()) ?? name;
  }
}
