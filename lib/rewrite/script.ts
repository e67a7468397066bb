import type { AnyNode, MemberExpression, Pattern, Program } from 'acorn';
import { BASE_PATH_KEYS } from './data';
import { RUNTIME, RUNTIME_FALLBACK, type Runtime } from './protocol';
import { parseScript } from './script-parser';
import * as syntax from './script-syntax';
import type { Place } from './script-syntax';
import { Splices } from './splice';
import { StackGuard } from './stack-guard';
import type { MapUrl } from './url-map';

export interface ScriptOptions {
  /** Maps the specifiers of static imports. */
  url: MapUrl;
  /** In `prefix` mode: the value for empty base-path settings, and what to do with the text of other strings. */
  fill?: { basePath: string; text(text: string): string };
  /** Files and markup, unlike the code in `eval`, may end up where no interceptor has run. */
  mayRunAlone?: boolean;
  /** A statement to run before the script's own, as a worker loads the interceptor. */
  prelude?: string;
}

/** Browsers let nobody redefine `location` and `top`, and a redefined `eval` would no longer be direct. */
const GLOBALS = new Set(['location', 'top', 'eval']);

/** `href` and `pathname` catch a real location that was reached some other way, as by a loop over a path. */
const MEMBERS = new Set([...GLOBALS, 'href', 'pathname']);

/** To guard every computed name would slow each array access, so it is done only on these. */
const WINDOW_NAMES = new Set(['window', 'self', 'globalThis', 'document', 'parent', 'top']);

const MAY_NEED_REWRITING =
  /\b(?:(?:location|top|eval|href|pathname|import|from|postMessage)\b|(?:window|self|globalThis|document|parent)\s*\[)/;

const NAMED_BY_ASSIGNMENT = new Set(['FunctionExpression', 'ArrowFunctionExpression', 'ClassExpression']);

class ScriptRewriter {
  usesRuntime = false;
  private readonly guard = new StackGuard();

  constructor(
    private readonly splices: Splices,
    private readonly options: ScriptOptions,
  ) {}

  visitChildren(node: AnyNode, place?: Place): void {
    const lookThrough = node.type === 'ParenthesizedExpression' && place;
    this.guard.enter();
    syntax.forEachChild(node, (child, key) => this.visit(child, lookThrough || syntax.placeIn(node, key, place)));
    this.guard.leave();
  }

  /** Puts `__mullion.helper(…)` around the node if its place calls for it, and goes on inside. */
  private visit(node: AnyNode, place: Place): void {
    const call = this.callForPlace(node, place);
    if (call) this.wrap(node, place, call, () => this.visitInside(node, place));
    else this.visitInside(node, place);
  }

  private visitInside(node: AnyNode, place: Place): void {
    switch (node.type) {
      case 'Identifier':
        if (!GLOBALS.has(node.name) || !syntax.isRead(place)) return;
        if (place.parent.type === 'Property' && place.parent.shorthand)
          this.splices.insert(node.start, `${node.name}:`);
        return this.wrap(node, place, 'see(');
      case 'MetaProperty':
        return node.meta.name === 'import' ? this.wrap(node, place, 'meta(') : undefined;
      case 'Literal':
        return typeof node.value === 'string' ? this.visitString(node, node.value, place) : undefined;
      case 'MemberExpression':
        if (mayNameGlobal(node, place)) return this.wrap(node, place, 'see(', () => this.visitChildren(node, place));
        return this.visitChildren(node, place);
      default:
        this.visitChildren(node, place);
        if (node.type === 'ChainExpression')
          for (const member of syntax.skippableIn(node)) this.keepShortCircuit(member);
    }
  }

  private callForPlace(node: AnyNode, { parent, key }: Place): `${keyof Runtime}(${string}` | undefined {
    const takesApart = (pattern: Pattern) => syntax.namesIn(pattern).some((name) => MEMBERS.has(name));
    switch (parent.type) {
      case 'MemberExpression':
        return node === parent.object && isGuarded(parent) ? 'owner(' : undefined;
      case 'VariableDeclarator':
        return node === parent.init && takesApart(parent.id) ? 'owner(' : undefined;
      case 'AssignmentPattern':
        return node === parent.right && takesApart(parent.left) ? 'owner(' : undefined;
      case 'AssignmentExpression':
        if (node !== parent.right || parent.operator !== '=') return undefined;
        if (takesApart(parent.left)) return 'owner(';
        return isNamed(parent.left, 'location') && !NAMED_BY_ASSIGNMENT.has(syntax.withoutParentheses(node).type)
          ? 'assign(location,'
          : undefined;
      case 'CallExpression':
        if (node.type === 'SpreadElement') return undefined;
        if (node === parent.arguments[0]) return isNamed(parent.callee, 'eval') ? 'code(' : undefined;
        return node === parent.arguments[1] && isMethod(parent.callee, 'postMessage') ? 'recipient(' : undefined;
      case 'ImportExpression':
        return key === 'source' && node === parent.source ? 'specifier(' : undefined;
      default:
        return undefined;
    }
  }

  private wrap(node: AnyNode, place: Place, call: string, visitInside?: () => void): void {
    const [open, close] = place.startsConstructor ? ['(', '))'] : ['', ')'];
    // `return(a).top` must not become `return__mullion…`.
    const space = /[\w$]/.test(this.splices.source.charAt(node.start - 1)) ? ' ' : '';
    this.usesRuntime = true;
    this.splices.insert(node.start, `${space}${open}${RUNTIME}.${call}`);
    visitInside?.();
    this.splices.insert(node.end, close);
  }

  /** `a?.b.top` → `owner(a?.b)?.top`: the call ends the chain, so a new one has to start. */
  private keepShortCircuit(member: MemberExpression): void {
    if (member.optional || !isGuarded(member)) return;
    const gap = this.splices.source.slice(member.object.end, member.property.start);
    const punctuator = member.object.end + (/^(?:\s|\/\*[^]*?\*\/|(?:\/\/|<!--|-->).*)*/.exec(gap)?.[0].length ?? 0);
    this.splices.insert(punctuator, member.computed ? '?.' : '?');
  }

  private visitString(node: AnyNode, value: string, place: Place): void {
    const rewritten = this.rewriteString(value, place);
    if (rewritten === value) return;
    const literal = JSON.stringify(rewritten).replace(/[<\x7f-\uffff]/g, syntax.escapeUnit);
    this.splices.replace(node.start, node.end, literal);
  }

  private rewriteString(value: string, { parent, key }: Place): string {
    const { url, fill } = this.options;
    if (key === 'source' && parent.type !== 'ImportExpression') return url(value);
    if (!fill) return value;
    if (value !== '') return fill.text(value);
    const isSetting = parent.type === 'Property' && BASE_PATH_KEYS.includes(syntax.nameOf(parent.key, parent.computed));
    return isSetting ? fill.basePath : value;
  }
}

function isNamed(node: AnyNode, name: string): boolean {
  const inner = syntax.withoutParentheses(node);
  return inner.type === 'Identifier' && inner.name === name;
}

const isMethod = (node: AnyNode, name: string) =>
  node.type === 'MemberExpression' && syntax.nameOf(node.property, node.computed) === name;

/** Is this a read of `window[name]` or its like? */
const mayNameGlobal = ({ object, property, computed, optional }: MemberExpression, place: Place) =>
  computed &&
  !optional &&
  property.type !== 'Literal' &&
  object.type === 'Identifier' &&
  WINDOW_NAMES.has(object.name) &&
  syntax.isRead(place);

const isGuarded = ({ object, property, computed }: MemberExpression) =>
  object.type !== 'Super' && MEMBERS.has(syntax.nameOf(property, computed));

/** After `"use strict"` and its kind, which only count at the very top. */
function addPrelude(splices: Splices, { body }: Program, prelude: string): void {
  const first = body.find((statement) => !('directive' in statement));
  if (first) splices.insertFirst(first.start, prelude);
}

/**
 * Passes uses of `location` and `top` through the runtime's identity checks. No name changes and no line moves.
 * A script that does not parse comes back as it was.
 */
export function rewriteScript(source: string, options: ScriptOptions): string {
  if (!options.prelude && !options.fill && !MAY_NEED_REWRITING.test(source)) return source;
  try {
    const program = parseScript(source);
    const splices = new Splices(source);
    const rewriter = new ScriptRewriter(splices, options);
    rewriter.visitChildren(program);
    const prelude = (options.prelude ?? '') + (options.mayRunAlone && rewriter.usesRuntime ? RUNTIME_FALLBACK : '');
    if (prelude) addPrelude(splices, program, prelude);
    return splices.isEmpty ? source : splices.toString();
  } catch (error) {
    // A RangeError is nesting too deep for the stack.
    if (error instanceof SyntaxError || error instanceof RangeError) return source;
    throw error;
  }
}

/** The statement with which a worker loads the interceptor. */
export const workerPrelude = (interceptor: string, isModule: boolean): string =>
  isModule ? `import ${JSON.stringify(interceptor)};` : `try{importScripts(${JSON.stringify(interceptor)})}catch{}`;
