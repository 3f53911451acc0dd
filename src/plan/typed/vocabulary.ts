import type { MacroImport } from "../../read/macro-uses";
import { literalOf, staticName, unwrap, type Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression, TypeText } from "../nodes";

const MODULE = '"enum-forward/macro"';

/** Joins text, the user's code and other types. */
export function type(
  texts: TemplateStringsArray,
  ...parts: readonly (string | Expression | TypeText)[]
): TypeText {
  return texts.flatMap((text, index) => [text, parts[index] ?? ""].flat());
}

export const joined = (types: readonly TypeText[], separator: string): TypeText =>
  types.flatMap((each, index) => (index === 0 ? each : [separator, ...each]));

export const loose = (value: Expression): Expression => js.asserted(value, type` as any`);

/** A declaration file would copy the text of an assertion that stands last, and not the type that it comes to. */
export const resolved = (value: Expression): Expression => js.asserted(value, type` satisfies unknown`);

export const spelled = (value: unknown): string =>
  JSON.stringify(value).replace(/[\u2028\u2029]/g, (found) => `\\u${found.charCodeAt(0).toString(16)}`);

/** The type that a `const` type parameter takes from options, which hold only literals and the names of constants. */
export function constantType(written: Node, omitted?: string): TypeText {
  const node = unwrap(written);
  const literal = literalOf(node);
  if (literal) return [spelled(literal.value)];
  if (node.type === "ArrayExpression")
    return type`readonly [${joined(
      (node.elements as Node[]).map((item) => constantType(item)),
      ", ",
    )}]`;
  if (node.type !== "ObjectExpression") return type`typeof ${js.hole(node)}`;
  const members = node.properties.flatMap((member) => {
    if (member.type !== "ObjectProperty") return [];
    const name = staticName(member.key, member.computed);
    if (name !== undefined && name === omitted) return [];
    const key = name === undefined ? type`[${js.hole(unwrap(member.key))}]` : spelled(name);
    return [type`${key}: ${constantType(member.value)}`];
  });
  return type`{ ${joined(members, "; ")} }`;
}

/** The names by which one file's assertions reach the public types. Each is declared on first use. */
export class Vocabulary {
  private readonly names = new Map<string, string>();
  private readonly written: string[] = [];

  constructor(
    private readonly context: Context,
    private readonly imports: readonly MacroImport[],
  ) {}

  declarations(): string[] {
    return this.written;
  }

  /** A type or a macro of this package. */
  exported(name: string): string {
    const own = this.imports
      .filter(
        ({ statement }) =>
          statement.type === "ImportDeclaration" && spelled(statement.source.value) === MODULE,
      )
      .flatMap(({ kept }) => kept)
      .find((node) => node.type === "ImportNamespaceSpecifier");
    if (own) return `${own.local.name}.${name}`;
    // An import declaration would turn a script into a module.
    if (this.imports.every(({ statement }) => statement.type === "VariableDeclaration"))
      return `import(${MODULE}).${name}`;
    return `${this.declared("macros", (macros) => `import type * as ${macros} from ${MODULE};`)}.${name}`;
  }

  /** A type of the standard library, whose name the file may have taken. */
  builtIn(name: "Parameters" | "Record" | "ReturnType"): string {
    const taken = new RegExp(`\\b(?:(?:type|interface|class|enum|as|import)\\s+${name}\\b|${name}\\b(?!<))`);
    return taken.test(this.context.reader.entry.text) ? `globalThis.${name}` : name;
  }

  /** `any`, and an error where the one type is not assignable to the other. */
  fits(given: TypeText, wanted: TypeText): TypeText {
    const name = this.declared("Fits", (name) => `type ${name}<_Given extends Wanted, Wanted> = any;`);
    return type`${name}<${given}, ${wanted}>`;
  }

  /** The parameters of `match`, for type arguments that list the subject, the arms' keys and the options. */
  matchParameters(): string {
    const match = `typeof ${this.exported("match")}<T, Keys, unknown, unknown, Options>`;
    const head = this.matchHead("Keys extends PropertyKey");
    return this.declared(
      "Match",
      (name) => `type ${name}<${head}> = ${this.builtIn("Parameters")}<${match}>;`,
    );
  }

  /** What an arm gets, for type arguments that list the subject, its key, the options and every key. */
  armParameter(): string {
    const head = `${this.matchHead("Key extends PropertyKey")}, Keys extends PropertyKey = Key`;
    const arms = `${this.matchParameters()}<T, Keys, Options>[1]`;
    const arm = "{ [_ in Key]: (payload: infer Payload) => unknown }";
    return this.declared("Arm", (name) => `type ${name}<${head}> = ${arms} extends ${arm} ? Payload : any;`);
  }

  private matchHead(key: string): string {
    const subject = "T extends object | string | number | boolean | null | undefined";
    return `${subject}, ${key}, Options extends { [name: string]: any } = {}`;
  }

  private declared(hint: string, declare: (name: string) => string): string {
    let name = this.names.get(hint);
    if (name === undefined) {
      this.names.set(hint, (name = this.context.fresh(hint).name));
      this.written.push(declare(name));
    }
    return name;
  }
}
