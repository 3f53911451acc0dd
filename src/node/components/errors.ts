import { isStackOverflow, macroError, type MacroError } from "../../errors";
import { MACRO_MODULE, mentionsMacros } from "../../read/macro-module";
import { MACROS } from "../../read/macro-uses";
import { moduleScope } from "../../read/scopes/block";
import { moduleName, startOf } from "../../read/syntax/ast";
import { ParseFailure } from "../../read/syntax/parse";
import { SourceFile } from "../../read/syntax/source-file";
import type { Component } from "./component";
import { withoutStrings } from "./markup";

const CALL = /(?<![\w$]|[^.]\.)[\w$]+(?:\.[\w$]+)?(?=\s*(?:\(|<[^()]*>\s*\())/g;

const isMacro = (name: string): boolean => MACROS.some((macro) => macro === name);

/** The callees that stand for macros, such as `match` and `macros.match`. */
function macroCallees(file: SourceFile): string[] {
  return file.chunks
    .filter(({ start, end }) => mentionsMacros(file.text.slice(start, end)))
    .flatMap((chunk) => file.statementsOf(chunk))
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
function callsInMarkup(component: Component, file: SourceFile): MacroError[] {
  const callees = macroCallees(file);
  return component.expressions.flatMap(({ start, end }) =>
    [...withoutStrings(component.text.slice(start, end)).matchAll(CALL)]
      .filter(([callee]) => callees.includes(callee))
      .map(({ 0: callee, index }) => {
        const place = { start: start + index, end: start + index + callee.length };
        return macroError("in-markup", place, callee, component.framework === "vue");
      }),
  );
}

/** The engine reads both scripts as one scope, where it could take a variable for the one that it shadows. */
function shadowedVariables({ scripts }: Component, file: SourceFile): MacroError[] {
  const second = scripts[1]?.start;
  if (second === undefined) return [];
  const scope = moduleScope(file);
  return [...new Set(scope.names())].flatMap((name) => {
    const variables = scope.own(name).flatMap((found) => (found.kind === "variable" ? found.identifier : []));
    const later = variables.find((identifier) => startOf(identifier) >= second);
    if (!later || variables.every((identifier) => startOf(identifier) >= second)) return [];
    const reason = "both scripts of this component declare it";
    return macroError("unknown-type", later, `\`${name}\``, reason, "Rename one of the two.");
  });
}

/** The errors that only a component can have. */
export function componentErrors(component: Component): MacroError[] {
  const file = new SourceFile(component.path, component.code);
  try {
    return [...shadowedVariables(component, file), ...callsInMarkup(component, file)];
  } catch (error) {
    // The engine reports these.
    if (error instanceof ParseFailure || isStackOverflow(error)) return [];
    throw error;
  }
}
