import type * as t from "@babel/types";
import { macroError } from "../errors";
import type { Provenance } from "../read/context";
import { isInstalled } from "../read/modules/files";
import { prelude } from "../read/modules/prelude";
import { writtenMode } from "../read/scopes/written-mode";
import { dottedPath, type Node } from "../read/syntax/ast";
import type { SourceFile } from "../read/syntax/source-file";
import { orUndefined } from "../read/unreadable";
import { asFunctionValue } from "./callback";
import type { Context } from "./context";
import * as js from "./js";
import type { Expression, Statement, Variable } from "./nodes";
import type { Code } from "./site";

/** A function among the options. It is evaluated once, where it is written, and called through `variable`. */
export interface Rule {
  readonly node: Node;
  readonly variable: Variable;
}

export const callRule = (rule: Rule, ...args: Parameters<typeof js.call>[1][]): Expression =>
  js.call(js.read(rule.variable), ...args);

export const byPosition = (rules: readonly Rule[]): Rule[] =>
  [...rules].sort((a, b) => (a.node.start ?? 0) - (b.node.start ?? 0));

/** An object with private declarations, in a form that a bundler drops whole when nothing uses it. */
export function droppable(
  context: Context,
  at: Code,
  rules: readonly Rule[],
  declarations: readonly Statement[],
  result: Expression,
): Expression {
  if (rules.length === 0 && declarations.length === 0 && !context.selfContained) return result;
  const ordered = byPosition(rules);
  const factory = js.arrow(
    ordered.map(({ variable }) => variable),
    [...declarations, js.give(result)],
  );
  return js.pureCall(
    { ...factory, uncovered: context.selfContained },
    ...ordered.map(({ node }) => asFunctionValue(context, node, at)),
  );
}

/** The file of the project, other than this one, that declares the named type. */
function declaredElsewhere({ reader }: Context, type: t.TSType): SourceFile | undefined {
  const scope = reader.scopes.at(type);
  const find = (): SourceFile | undefined => {
    if (type.type === "TSTypeReference")
      return reader.symbols.resolve(dottedPath(type.typeName) ?? [], scope, "type")[0]?.scope.file;
    if (type.type !== "TSImportType" || !type.qualifier) return undefined;
    return reader.symbols.imported(
      type.argument.value,
      dottedPath(type.qualifier) ?? [],
      reader.entry,
      "type",
      writtenMode(type),
    )[0]?.scope.file;
  };
  const file = orUndefined(find);
  return file && file !== reader.entry && file !== prelude && !isInstalled(file.path) ? file : undefined;
}

/**
 * A cached expansion must not go on listing an old set of variants or fields. `listing` names the
 * option that writes the whole set out, if one was asked for: then no part of it may come from elsewhere.
 */
export function requireDeclaredHere(
  context: Context,
  macro: string,
  type: t.TSType,
  { listedIn }: Provenance,
  listing: string | undefined,
): void {
  const { entry, files } = context.reader;
  const file = declaredElsewhere(context, type);
  if (file) throw macroError("declared-elsewhere", type, macro, entry.quote(type), files.show(file.path));
  if (listedIn && listing !== undefined) {
    throw macroError(
      "declared-elsewhere",
      type,
      macro,
      `a part of ${entry.quote(type)} that \`${listing}\` depends on`,
      files.show(listedIn.path),
    );
  }
}

/** Generated names, with what each is for. */
export class NameTable {
  private readonly purposes = new Map<string, string>();

  constructor(private readonly fix: string) {}

  claim(name: string, purpose: string, place: Node): string {
    const earlier = this.purposes.get(name);
    if (earlier !== undefined) throw macroError("name-collision", place, name, earlier, purpose, this.fix);
    this.purposes.set(name, purpose);
    return name;
  }

  /** A property name for the generated code's own use. */
  unused(stem: string): string {
    while ([...this.purposes.keys()].some((name) => name.startsWith(stem))) stem = `_${stem}`;
    return stem;
  }
}
