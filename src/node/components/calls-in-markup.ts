import { isStackOverflow, macroError, type MacroError } from "../../errors";
import { MACRO_MODULE, mentionsMacros } from "../../read/macro-module";
import { MACROS } from "../../read/macro-uses";
import { moduleName, type Node } from "../../read/syntax/ast";
import { ParseFailure } from "../../read/syntax/parse";
import { SourceFile } from "../../read/syntax/source-file";
import type { Component } from "./component";
import { withoutStrings } from "./markup";

const CALL = /(?<![\w$]|[^.]\.)[\w$]+(?:\.[\w$]+)?(?=\s*(?:\(|<[^()]*>\s*\())/g;

const isMacro = (name: string): boolean => MACROS.some((macro) => macro === name);

function statementsWithMention({ path, code }: Component): Node[] {
  const file = new SourceFile(path, code);
  try {
    return file.chunks
      .filter(({ start, end }) => mentionsMacros(code.slice(start, end)))
      .flatMap((chunk) => file.statementsOf(chunk));
  } catch (error) {
    // The engine reports these.
    if (error instanceof ParseFailure || isStackOverflow(error)) return [];
    throw error;
  }
}

/** The callees that stand for macros, such as `match` and `macros.match`. */
function macroCallees(component: Component): string[] {
  return statementsWithMention(component)
    .flatMap((node) =>
      node.type === "ImportDeclaration" && MACRO_MODULE.test(node.source.value) ? node.specifiers : [],
    )
    .flatMap((specifier) => {
      const { name } = specifier.local;
      if (specifier.type === "ImportNamespaceSpecifier") return MACROS.map((macro) => `${name}.${macro}`);
      return specifier.type === "ImportDefaultSpecifier" || isMacro(moduleName(specifier.imported))
        ? [name]
        : [];
    });
}

/** Markup is not expanded, and would call a name whose import is gone. */
export function callsInMarkup(component: Component): MacroError[] {
  const callees = macroCallees(component);
  return component.expressions.flatMap(({ start, end }) =>
    [...withoutStrings(component.text.slice(start, end)).matchAll(CALL)]
      .filter(([callee]) => callees.includes(callee))
      .map(({ 0: callee, index }) => {
        const place = { start: start + index, end: start + index + callee.length };
        return macroError("in-markup", place, callee, component.framework === "vue");
      }),
  );
}
