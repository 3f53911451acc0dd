import type * as t from "@babel/types";
import type { Reader } from "../read/context";
import type { Declaration } from "../read/scopes/declarations";
import { walk, type Node } from "../read/syntax/ast";
import { orUndefined } from "../read/unreadable";

function syntaxOf(declaration: Declaration): Node | undefined {
  if (declaration.kind === "variable") return declaration.owner;
  return declaration.kind === "type" ? declaration.node() : undefined;
}

/**
 * Notes the project's other files that a written type leads to, through this file's aliases and constants.
 * A union that the checker has formed does not say where its members were listed.
 */
export function noteOrigins(reader: Reader, written: t.TSType, throughValues: boolean): void {
  const scope = reader.scopes.at(written);
  const pending = new Set<Node>([written]);
  const follow = (name: string, meaning: "type" | "value", isDirect: boolean): void => {
    for (const declaration of reader.symbols.local(name, scope, meaning)) {
      const syntax = syntaxOf(declaration);
      if (syntax && (meaning === "type" || throughValues)) pending.add(syntax);
      if (declaration.kind !== "alias" || !(isDirect || throughValues)) continue;
      const [target] =
        orUndefined(() => reader.aside(() => reader.symbols.resolve([name], scope, meaning))) ?? [];
      if (target) reader.noteList(target.scope.file);
    }
  };
  for (const root of pending) {
    walk(root, (node, parent) => {
      // The types of fields add no variant.
      if (node.type === "TSTypeLiteral" && !throughValues) return false;
      if (node.type !== "Identifier") return true;
      const isType = parent?.type === "TSTypeReference";
      follow(node.name, isType ? "type" : "value", !isType);
      return true;
    });
  }
}
