// From YAML's nodes to plain values, in one pass. The library's own way is quadratic in aliases and in repeated keys.
import { isAlias, isMap, isNode, isScalar, isSeq, type Alias, type Node, type Pair, type YAMLMap } from 'yaml';
import { isRecord } from '../values/fields';

export const MAX_DEPTH = 32;
const MAX_NODES = 1_000_000;
const MAX_CHARACTERS = 20_000_000;
/** As YAML itself allows a plain key. */
const MAX_KEY_LENGTH = 1024;

export const TOO_DEEP = `the file nests more than ${MAX_DEPTH} levels deep`;

/** A fault after which reading cannot go on. */
export class YamlFault extends Error {
  constructor(
    readonly offset: number,
    message: string,
  ) {
    super(message);
  }
}

/** A value, where it begins, and the same for its parts. */
export interface Spot {
  value: unknown;
  offset: number;
  inner?: Map<PropertyKey, Spot>;
}

const isMergeKey = (key: unknown) => isScalar(key) && key.type === 'PLAIN' && key.source === '<<';

/** `color: #ff0000` has no value, only a comment. */
function colourInComment(value: unknown): string | undefined {
  if (isScalar(value) && value.value === null) return /^([\da-f]{3}){1,2}$/i.exec(value.comment ?? '')?.[0];
}

export class ValueReader {
  private readonly anchors = new Map<string, Spot>();
  private nodes = 0;
  private characters = 0;
  private offset = 0;

  /** `report` is told of mistakes that would lose a value without a word. */
  constructor(
    private readonly text: string,
    private readonly report: (offset: number, message: string) => void,
  ) {}

  read(node: unknown, depth = 0): Spot {
    if (!isNode(node)) return { value: null, offset: this.offset };
    const offset = (this.offset = node.range?.[0] ?? 0);
    if (isAlias(node)) return { ...this.follow(node, depth), offset };
    const spot = { ...this.contentOf(node, depth), offset };
    if (node.anchor) this.anchors.set(node.anchor, spot);
    return spot;
  }

  private contentOf(node: Node, depth: number): Omit<Spot, 'offset'> {
    const value = isScalar(node) && node.value !== null ? node.source : null;
    this.count(value, depth);
    if (isMap(node)) return this.readMap(node, depth + 1);
    if (!isSeq(node)) return { value };
    const items = node.items.map((item) => this.read(item, depth + 1));
    return { value: items.map((item) => item.value), inner: new Map(items.entries()) };
  }

  private readMap({ items }: YAMLMap, depth: number): Omit<Spot, 'offset'> {
    const own = new Map<string, Spot>();
    const merged: Spot[] = [];
    for (const pair of items) {
      const [name, offset] = this.readKey(pair, depth);
      const spot = { ...this.read(pair.value, depth), offset };
      const colour = colourInComment(pair.value);
      if (colour) this.report(offset, `${name} needs quotes, since # starts a comment: "#${colour}"`);
      if (isMergeKey(pair.key)) merged.push(spot);
      else if (own.has(name)) this.report(offset, `${name} is given twice`);
      else own.set(name, spot);
    }
    for (const { value, offset } of merged) {
      for (const source of [value].flat()) {
        if (!isRecord(source)) throw new YamlFault(offset, '<< takes a set of fields, or a list of such');
        for (const [name, value] of Object.entries(source)) if (!own.has(name)) own.set(name, { value, offset });
      }
    }
    return { value: Object.fromEntries(Array.from(own, ([name, { value }]) => [name, value])), inner: own };
  }

  /** A key that is no text, as in a template's `{{NAME}}`, goes by its spelling. */
  private readKey({ key }: Pair, depth: number): [name: string, offset: number] {
    const { value, offset } = this.read(key, depth);
    const name = typeof value === 'string' ? value : this.text.slice(offset, isNode(key) ? key.range?.[1] : offset);
    if (name.length > MAX_KEY_LENGTH) throw new YamlFault(offset, `a key has more than ${MAX_KEY_LENGTH} characters`);
    return [name, offset];
  }

  private follow({ source }: Alias, depth: number): Spot {
    const target = this.anchors.get(source);
    if (!target) throw new YamlFault(this.offset, 'a value that starts with * names no anchor that ends above it');
    return { ...target, value: this.copy(target.value, depth) };
  }

  /** Each use of an anchor gets its own copy, since readers remove keys as they go. */
  private copy(value: unknown, depth: number): unknown {
    this.count(value, depth);
    if (Array.isArray(value)) return value.map((item) => this.copy(item, depth + 1));
    if (!isRecord(value)) return value;
    return Object.fromEntries(Object.entries(value).map((entry) => entry.map((part) => this.copy(part, depth + 1))));
  }

  /** Stops where a small file would grow without end. */
  private count(value: unknown, depth: number): void {
    const refuse = (size: string) => new YamlFault(this.offset, `the file expands to more than ${size}`);
    this.characters += typeof value === 'string' ? value.length : 0;
    if (this.characters > MAX_CHARACTERS) throw refuse(`${MAX_CHARACTERS} characters`);
    if (++this.nodes > MAX_NODES) throw refuse(`${MAX_NODES} keys and values`);
    if (depth > MAX_DEPTH) throw new YamlFault(this.offset, TOO_DEEP);
  }
}
