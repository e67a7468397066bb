import { bestMatchOf, patternsOf } from './patterns';
import type { Directive } from './syntax';
import type { Work } from './work';

const LONGEST = 16_384;
const MOST_MAPS_IN_A_ROW = 4;

/** It still holds a variable, whose value only a request would tell. */
export const isDynamic = (text: string): boolean => text.includes('${');

/** nginx's variables, as far as the files alone settle them. */
export class Variables {
  constructor(
    private readonly values: Map<string, string | undefined>,
    private readonly maps: ReadonlyMap<string, Directive>,
    private readonly work: Work,
  ) {}

  copy(): Variables {
    this.work.spend(this.values.size);
    return new Variables(new Map(this.values), this.maps, this.work);
  }

  set(variable: string, value: string | undefined): void {
    this.values.set(variable.slice(1).toLowerCase(), value);
  }

  /** Spells each variable that is left as `${name}`. */
  fill(word = '', depth = 0): string {
    let length = 0;
    return word.replace(/\$(?:\{(\w+)\}|(\d|\w+))/g, (_, braced?: string, bare?: string) => {
      const name = (braced ?? bare ?? '').toLowerCase();
      const value = this.values.has(name) ? this.values.get(name) : this.mapped(name, depth);
      this.work.spend(5 + (value?.length ?? 0) / 20);
      return value !== undefined && (length += value.length) <= LONGEST ? value : `\${${name}}`;
    });
  }

  /** The condition of an `if`. Undefined where it depends on the request. */
  test(args: string[]): boolean | undefined {
    const words = [...args];
    words[0] = words[0]?.replace(/^\(/, '') ?? '';
    words.push(words.pop()?.replace(/\)$/, '') ?? '');
    const [subject = '', sign, operand = ''] = words.slice(Number(words[0] === ''));
    const value = this.fill(subject);
    if (!subject.startsWith('$') || isDynamic(value)) return undefined;
    if (!sign) return value !== '' && value !== '0';
    const isNegated = sign.startsWith('!');
    if (sign.endsWith('='))
      return isDynamic(this.fill(operand)) ? undefined : (value === this.fill(operand)) !== isNegated;
    const match = isDynamic(operand) ? 'maybe' : bestMatchOf(patternsOf(operand, sign.endsWith('*')), value);
    return match === 'maybe' ? undefined : (match === 'yes') !== isNegated;
  }

  private mapped(name: string, depth: number): string | undefined {
    const { args, block } = this.maps.get(name) ?? {};
    if (!args || !block || depth >= MOST_MAPS_IN_A_ROW) return undefined;
    this.work.spend(block.length);
    const key = this.fill(args[0], depth + 1).toLowerCase();
    if (isDynamic(key)) return undefined;
    const isPlain = block.every((entry) => /^[\w-][\w.:-]*$|^$/.test(entry.name) && entry.name !== 'include');
    const found =
      block.find((entry) => entry.name.toLowerCase() === key) ??
      (isPlain ? (block.find((entry) => entry.name === 'default') ?? { args: [''] }) : undefined);
    return found && this.fill(found.args[0], depth + 1);
  }
}
