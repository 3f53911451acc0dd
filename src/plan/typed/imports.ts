/** Which of the imported names stay, as types. `noUnusedLocals` refuses one too many. */
import type * as t from "@babel/types";
import { MACRO_MODULE } from "../../read/macro-module";
import type { MacroImport } from "../../read/macro-uses";
import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import type { Plan } from "../nodes";
import { spelled } from "./vocabulary";

/** As in `typeof match`, `macros.Enum` and `export type { macros }`. */
function isInType({ reader: { entry } }: Context, name: string): boolean {
  const mentions = entry.mentions.ofName(name);
  const isTypeUse = (node: Node): boolean => {
    const parent = entry.parentOf(node);
    if (parent?.type === "ExportSpecifier")
      return parent.local === node && !(entry.parentOf(parent) as t.ExportNamedDeclaration).source;
    return parent?.type === "TSTypeQuery" || (parent?.type === "TSQualifiedName" && parent.left === node);
  };
  return entry.chunks
    .flatMap((chunk) => (mentions.isIn(chunk) ? entry.statementsOf(chunk) : []))
    .some((statement) => entry.nodesNamed(name, statement).some(isTypeUse));
}

/** The specifiers that each import keeps, and the imports to add for what those cannot express. */
export function typeImports(
  context: Context,
  imports: readonly MacroImport[],
): { kept: Plan["imports"]; added: string[] } {
  const added: string[] = [];
  const kept = imports.flatMap(({ statement, kept: types }): Plan["imports"] => {
    if (statement.type === "VariableDeclaration") return [];
    if (statement.type === "ExportNamedDeclaration") return [{ statement, types }];
    if (statement.type === "TSImportEqualsDeclaration") {
      const { id, moduleReference: from } = statement;
      if (from.type === "TSExternalModuleReference" && isInType(context, id.name))
        added.push(`import type ${id.name} = require(${spelled(from.expression.value)});`);
      return [{ statement, types }];
    }
    const specifiers = statement.specifiers.filter((specifier) => {
      if (specifier.type === "ImportSpecifier" && types.includes(specifier)) return true;
      if (!isInType(context, specifier.local.name)) return false;
      if (specifier.type !== "ImportDefaultSpecifier") return true;
      const macro = MACRO_MODULE.exec(statement.source.value)?.[1] ?? "default";
      added.push(
        `import type { ${macro} as ${specifier.local.name} } from ${spelled(statement.source.value)};`,
      );
      return false;
    });
    return [{ statement, types: specifiers }];
  });
  return { kept, added };
}
