import { TokenizerMode } from 'parse5';
import { isElsewhere, RULED_ATTRIBUTES, ruleFor, type Rewriters, type Sibling } from './attributes';
import { rewriteCss } from './css';
import { patternForSkipping, type StartTag, type ValueSpan } from './html-plain';
import { HtmlScanner } from './html-scanner';
import { readValue, writeValue } from './html-values';
import { rewriteImportMap } from './import-map';
import { MOST_HELD_BYTES } from './limits';
import { inValueTemplate, inXmlText } from './xml';

export interface HtmlOptions<Piece> {
  /** `base` is the real address that relative URLs start from. */
  url(url: string, base?: string): string;
  /** Rewrites a handler or a `javascript:` URL. */
  script(code: string): string;
  /** Rewrites the text of a `<script>`. The server answers with a promise when the text is long. */
  inlineScript(code: string): string | Piece;
  /** Rewrites a `srcdoc`. By default it is treated as this document is. */
  document?(html: string): string;
  sandboxed?: Rewriters['sandboxed'];
  /** The document's real address. */
  base?: string;
  /** The interceptor's address. Its tag goes in ahead of anything that can run or load. */
  interceptor?: string;
  xml?: boolean;
  /** An XSLT style sheet, whose templates may come out in any order. */
  xslt?: boolean;
  /** A longer attribute, style or import map passes untouched. */
  longestValue?: number;
  /** How many `srcdoc` attributes the document is inside. */
  depth?: number;
}

/** https://html.spec.whatwg.org/#parsing-html-fragments: the tree builder would make these switches. */
const TEXT_MODES = new Map<string, HtmlScanner['state']>([
  ['script', TokenizerMode.SCRIPT_DATA],
  ['plaintext', TokenizerMode.PLAINTEXT],
  ...['title', 'textarea'].map((tag) => [tag, TokenizerMode.RCDATA] as const),
  ...['style', 'xmp', 'iframe', 'noembed', 'noframes', 'noscript'].map((tag) => [tag, TokenizerMode.RAWTEXT] as const),
]);

/** Markup that changes nothing, once the interceptor is in. */
const UNEVENTFUL = patternForSkipping([...TEXT_MODES.keys(), 'base', 'svg'].join('|'), RULED_ATTRIBUTES);

/** The interceptor waits for these, so that `<meta charset>` stays within the first 1,024 bytes. */
const PREAMBLE = new Set(['html', 'head', 'meta']);

/** Each level reads all that is inside it again. */
const DEEPEST_SRCDOC = 4;

const JAVASCRIPT_TYPE = /^\s*(?:module|(?:text|application)\/(?:x-)?(?:java|ecma)script)?\s*$/i;

export const isJavaScriptType = (type = ''): boolean => JAVASCRIPT_TYPE.test(type);

/** Rewrites a document as it arrives. Changes are spliced in by offset; every other character stays as it came. */
export class HtmlRewriter<Piece = never> {
  private readonly scanner = new HtmlScanner({
    onStartTag: (tag) => this.onStartTag(tag),
    onEndTag: (name, start) => this.onEndTag(name, start),
  });
  private readonly rewriters: Rewriters;
  private base: string | undefined;
  private baseIsSet = false;
  private interceptor: string | undefined;
  private svgDepth = 0;
  private gaveUp = false;
  /** Set while inside a `<script>` or `<style>` whose text will be rewritten. */
  private rewriteText: ((text: string) => string | Piece) | undefined;

  /** Input that has not been sent on, and the offset at which it starts. */
  private held = '';
  private heldFrom = 0;
  private takenTo = 0;
  private values: ValueSpan[] = [];
  private text = '';
  private pieces: (string | Piece)[] = [];

  constructor(private readonly options: HtmlOptions<Piece>) {
    const { depth = 0 } = options;
    this.base = options.base;
    this.interceptor = options.interceptor;
    if (!this.interceptor) this.scanner.skipped = UNEVENTFUL;
    const nested = (html: string) =>
      depth < DEEPEST_SRCDOC
        ? rewriteHtml(html, { ...options, base: this.base, inlineScript: options.script, depth: depth + 1 })
        : html;
    this.rewriters = {
      url: (url) => options.url(url, this.base),
      script: options.xslt ? (code) => inValueTemplate(code, options.script) : options.script,
      document: options.document ?? nested,
      sandboxed: options.sandboxed,
    };
  }

  write(chunk: string): (string | Piece)[] {
    if (this.gaveUp) return [chunk];
    this.held += chunk;
    this.scanner.write(chunk, false);
    const end = this.heldFrom + this.held.length;
    if (!this.rewriteText) this.copyTo(this.scanner.openTagStart ?? end);
    this.held = this.written(this.takenTo, end);
    this.heldFrom = this.takenTo;
    this.gaveUp = this.held.length > MOST_HELD_BYTES || this.scanner.isOverwhelmed;
    return this.gaveUp ? this.end() : this.takePieces();
  }

  end(): (string | Piece)[] {
    this.copyTo(this.heldFrom + this.held.length);
    return this.takePieces();
  }

  private takePieces(): (string | Piece)[] {
    const pieces = this.text ? [...this.pieces, this.text] : this.pieces;
    this.pieces = [];
    this.text = '';
    return pieces;
  }

  private written(start: number, end: number): string {
    return this.held.slice(start - this.heldFrom, end - this.heldFrom);
  }

  private takeTo(offset: number): string {
    const taken = this.written(this.takenTo, offset);
    this.takenTo = offset;
    return taken;
  }

  private copyTo(offset: number): void {
    this.text += this.takeTo(offset);
  }

  private isTooLong(length: number): boolean {
    return length > (this.options.longestValue ?? Infinity);
  }

  /** Reads an attribute of the tag in hand. */
  private readonly sibling: Sibling = (name) => {
    const span = this.values.find((value) => value.name === name);
    return span && !this.isTooLong(span.end - span.start) ? readValue(this.written(span.start, span.end)) : undefined;
  };

  private insertAt(offset: number, text: string): void {
    this.copyTo(offset);
    this.text += text;
  }

  private addInterceptor(offset: number, isLast = true): void {
    this.insertAt(offset, `<script src="${this.interceptor}"></script>`);
    if (!isLast) return;
    this.interceptor = undefined;
    this.scanner.skipped = UNEVENTFUL;
  }

  private placeInterceptor({ name, start }: StartTag): void {
    if (this.options.xslt ? name === 'script' : !PREAMBLE.has(name)) this.addInterceptor(start, !this.options.xslt);
  }

  /** Browsers fetch a manifest without cookies, unless its link asks for them. */
  private lacksCredentials({ name }: StartTag): boolean {
    const isManifest =
      name === 'link' && !!this.options.interceptor && /^\s*manifest\s*$/i.test(this.sibling('rel') ?? '');
    return (
      isManifest &&
      this.sibling('crossorigin') === undefined &&
      !isElsewhere(this.sibling('href') ?? '', this.rewriters.url)
    );
  }

  private onStartTag(tag: StartTag): void {
    if (this.interceptor) this.placeInterceptor(tag);

    this.values = tag.values;
    for (const { name, start, end } of tag.values) {
      if (name === 'rel' && this.lacksCredentials(tag)) this.insertAt(end, ' crossorigin="use-credentials"');
      const rule = ruleFor(tag.name, name);
      if (!rule || this.isTooLong(end - start)) continue;
      const written = this.written(start, end);
      const value = readValue(written);
      const rewritten = rule(value, this.rewriters, this.sibling);
      if (rewritten === value) continue;
      this.copyTo(start);
      this.text += writeValue(rewritten, written);
      this.takenTo = end;
    }

    if (this.interceptor && this.options.xslt && /^(?:head|body)$/.test(tag.name) && !tag.selfClosing)
      this.addInterceptor(tag.end);
    if (tag.name === 'base') this.adoptBase(this.sibling('href'));
    else if (tag.name === 'svg' && !tag.selfClosing) this.svgDepth++;
    else this.enterText(tag);
  }

  private adoptBase(href: string | undefined): void {
    if (href === undefined || this.baseIsSet || !this.base) return;
    this.baseIsSet = true;
    try {
      this.base = new URL(this.rewriters.url(href), this.base).href;
    } catch {
      // Browsers ignore a base that does not parse.
    }
  }

  private enterText(tag: StartTag): void {
    const mode = TEXT_MODES.get(tag.name);
    if (mode === undefined || (tag.selfClosing && (this.svgDepth > 0 || this.options.xml))) return;
    this.scanner.state = mode;
    this.rewriteText = this.textRewriterFor(tag.name, this.sibling('type'));
    if (this.rewriteText) this.copyTo(tag.end);
  }

  private textRewriterFor(tag: string, type: string | undefined): typeof this.rewriteText {
    const ifShort = (rewrite: typeof rewriteCss) => (text: string) =>
      this.isTooLong(text.length) ? text : rewrite(text, this.rewriters.url);
    if (tag === 'style') return ifShort(rewriteCss);
    if (tag !== 'script') return undefined;
    if (type?.trim().toLowerCase() === 'importmap') return ifShort(rewriteImportMap);
    if (!isJavaScriptType(type)) return undefined;
    const { xml, script, inlineScript } = this.options;
    return xml ? (text) => inXmlText(text, script) : inlineScript;
  }

  private onEndTag(name: string, start: number): void {
    if (name === 'svg' && this.svgDepth > 0) this.svgDepth--;
    if (!this.rewriteText) return;
    const piece = this.rewriteText(this.takeTo(start));
    this.rewriteText = undefined;
    if (typeof piece === 'string') this.text += piece;
    else this.pieces = [...this.takePieces(), piece];
  }
}

export function rewriteHtml(html: string, options: HtmlOptions<never>): string {
  const rewriter = new HtmlRewriter(options);
  return [...rewriter.write(html), ...rewriter.end()].join('');
}
