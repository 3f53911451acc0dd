export type Framework = "vue" | "svelte";

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The text between the tags of a top-level `<script>`. */
export interface Script extends Span {
  readonly attributes: ReadonlyMap<string, string>;
}

export interface Markup {
  readonly scripts: Script[];
  /** The code that the markup holds: `{a}`, `{{ a }}` and the values of Vue's directives. */
  readonly expressions: Span[];
}

interface Tag {
  readonly attributes: Map<string, string>;
  readonly isClosed: boolean;
}

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const RAW_TEXT = /^(?:script|style)$/;
const DIRECTIVE = /^(?:v-|[:@#.])/;
const TAG_START = /<(\/?)([A-Za-z][^\s/>]*)/y;
const ATTRIBUTE_NAME = /[^\s=/>{]+/y;
const EQUALS = /\s*=\s*/y;
/** The code in a template such as Pug's: what stands in `{{ }}`, or in the quotes of a directive. */
const CODE_IN_TEMPLATE = /(?<=\{\{)[^]*?(?=\}\})|(?<=[\s(,](?:v-|[:@#])[^\s=]*=(["'`]))[^]*?(?=\1)/g;
const OPENING_BLOCK = /^\{\s*(#\w+)/;
const CLOSING_BLOCK = /\{\s*\/(\w+)\s*\}/y;
/** What can hide a brace in code: a string, a comment, or a regular expression where no operand precedes. */
const OPAQUE =
  /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|`(?:[^`\\]|\\[^])*`|\/\/.*|\/\*[^]*?\*\/|(?<=[(,=:?&|!{]\s*)\/(?:[^/\\\n]|\\.)+\//y;

/** Finds the code in a component. It judges nothing: a mistake in the markup is for the framework to report. */
class MarkupScanner implements Markup {
  readonly scripts: Script[] = [];
  readonly expressions: Span[] = [];
  private readonly open: string[] = [];
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly framework: Framework,
  ) {}

  scan(): this {
    while (this.at < this.text.length) {
      const tag = this.take(TAG_START);
      if (tag?.[1]) this.close(tag[2] as string);
      else if (tag) this.element(tag[2] as string);
      else if (this.sees("<!--")) this.skipTo("-->");
      else if (this.framework === "svelte" && this.sees("{")) this.braces();
      else if (this.open.length > 0 && this.sees("{{")) this.expressions.push(this.skipTo("}}"));
      else this.at++;
    }
    return this;
  }

  private sees(text: string): boolean {
    return this.text.startsWith(text, this.at);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private skipTo(text: string): Span {
    const start = this.at;
    const found = this.text.indexOf(text, start);
    this.at = found < 0 ? this.text.length : found;
    return { start, end: this.at };
  }

  /** An end tag also ends the elements inside it that need none, such as `<li>`. */
  private close(name: string): void {
    if (this.open.includes(name)) this.open.length = this.open.lastIndexOf(name);
  }

  private element(name: string): void {
    const { attributes, isClosed } = this.restOfTag();
    if (isClosed || VOID.test(name)) return;
    const isTop = this.open.length === 0;
    const isHtml = name === "template" && (attributes.get("lang") ?? "html") === "html";
    const isRaw = RAW_TEXT.test(name) || (this.framework === "vue" && isTop && !isHtml);
    if (!isRaw) return void this.open.push(name);
    const content = this.skipTo(`</${name}`);
    if (name === "script" && isTop) this.scripts.push({ ...content, attributes });
    else if (name === "template") this.foreignTemplate(content);
  }

  private foreignTemplate({ start, end }: Span): void {
    for (const { 0: code, index } of this.text.slice(start, end).matchAll(CODE_IN_TEMPLATE))
      this.expressions.push({ start: start + index, end: start + index + code.length });
  }

  private restOfTag(): Tag {
    const attributes = new Map<string, string>();
    while (this.at < this.text.length && !this.sees(">")) {
      const name = this.take(ATTRIBUTE_NAME)?.[0];
      if (name !== undefined) attributes.set(name, this.take(EQUALS) ? this.value(name) : "");
      else if (this.framework === "svelte" && this.sees("{")) this.braces();
      else this.at++;
    }
    return { attributes, isClosed: this.text[this.at++ - 1] === "/" };
  }

  private value(name: string): string {
    const quote = this.take(/["']/y)?.[0];
    const ends = quote ? new RegExp(quote) : /[\s>]/;
    const start = this.at;
    while (this.at < this.text.length && !ends.test(this.text.charAt(this.at))) {
      // Svelte reads no expression in `generics="T extends { a: 1 }"`, but its braces are balanced too.
      if (this.framework === "svelte" && this.sees("{")) this.braces();
      else this.at++;
    }
    const end = this.at;
    if (quote) this.at++;
    if (this.framework === "vue" && DIRECTIVE.test(name)) this.expressions.push({ start, end });
    return this.text.slice(start, end);
  }

  private braces(): void {
    const closed = this.take(CLOSING_BLOCK)?.[1];
    if (closed) return this.close(`#${closed}`);
    const start = this.at;
    let depth = 0;
    do {
      if (this.take(OPAQUE)) continue;
      if (this.sees("{")) depth++;
      else if (this.sees("}")) depth--;
      this.at++;
    } while (depth > 0 && this.at < this.text.length);
    this.expressions.push({ start, end: this.at });
    // A `<script>` in `{#if}` is an element of the page.
    const block = OPENING_BLOCK.exec(this.text.slice(start, this.at))?.[1];
    if (block) this.open.push(block);
  }
}

export const scanMarkup = (text: string, framework: Framework): Markup =>
  new MarkupScanner(text, framework).scan();

/** The code with spaces in place of its strings and comments. */
export const withoutStrings = (code: string): string =>
  code.replace(new RegExp(OPAQUE, "g"), (found) =>
    found.startsWith("`") && found.includes("${") ? found : " ".repeat(found.length),
  );
