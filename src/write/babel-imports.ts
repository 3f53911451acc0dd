import type * as t from "@babel/types";
import type { LibraryImport } from "../plan/nodes";
import { PATTERN_LIBRARY } from "../read/macro-module";
import type { LibraryChange } from "./babel-changes";
import { identifier } from "./babel-leaves";
import type { BabelTree } from "./babel-tree";

export function libraryChange({ statement, kept, added }: LibraryImport, tree: BabelTree): LibraryChange {
  const specifiers = added.map(({ name, as }): t.ImportSpecifier => ({
    type: "ImportSpecifier",
    imported: identifier({ name }),
    local: identifier(as),
  }));
  const source: t.StringLiteral = { type: "StringLiteral", value: PATTERN_LIBRARY };
  return {
    statement: tree.target(statement),
    dropped: statement.specifiers.flatMap((specifier) =>
      kept.includes(specifier) ? [] : specifier.local.name,
    ),
    added: added.length > 0 ? { type: "ImportDeclaration", specifiers, source } : undefined,
  };
}
