import type { Placeholder } from '../../config/api/import';

const MOST = 200;
const SECRET_NAME = /key|token|secret|pass|hash|auth|credential/i;

/** Private-use characters, which YAML takes as part of a plain value. */
const [OPEN, CLOSE] = ['\uE000', '\uE001'];

/** Templates fill these in before the file is parsed. Left unquoted, YAML would read them as maps. */
export const markBraces = (text: string) => text.replace(/\{\{ *([\w.-]{1,100}) *\}\}/g, `${OPEN}$1${CLOSE}`);

const MARKED = new RegExp(`${OPEN}([\\w.-]+)${CLOSE}|\\$\\{(\\w{1,100})(?::?([-?])([^}]{0,2048}))?\\}`, 'g');

/** The values that whoever imports gives for a file's placeholders. The server's environment is never read. */
export class Placeholders {
  private readonly found = new Map<string, Placeholder>();

  constructor(
    private readonly values: ReadonlyMap<string, string>,
    private readonly unset?: string,
  ) {}

  get asked(): Placeholder[] {
    return [...this.found.values()];
  }

  /** Notes the placeholder for the preview. Undefined where it has neither a value nor a default. */
  valueOf(name: string, fallback?: string): string | undefined {
    const value = this.values.get(name);
    if (!this.found.has(name) && this.found.size < MOST) {
      const secret = SECRET_NAME.test(name);
      const shown = secret || /[@?]/.test(fallback ?? '') ? undefined : fallback?.slice(0, 200);
      const state = value !== undefined ? 'given' : fallback !== undefined ? 'default' : 'missing';
      this.found.set(name, { name: name.slice(0, 100), state, default: shown, secret });
    }
    return value ?? fallback ?? this.unset;
  }

  /** Fills in `{{NAME}}`, `${NAME}` and `${NAME:-default}` in a value of `GivenFile.yaml`. `missing` names the first without a value. */
  fill(template: string): { text: string; missing?: string } {
    let missing: string | undefined;
    const text = template.replace(MARKED, (_, braced?: string, named = '', sign?: string, fallback?: string) => {
      const name = braced ?? (named as string);
      const value = this.valueOf(name, sign === '-' ? fallback : undefined);
      if (value === undefined) missing ??= name;
      return value ?? name;
    });
    return { text, missing };
  }
}
