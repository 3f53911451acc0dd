import type { Reader } from "../context";
import type { Variable } from "../scopes/declarations";
import {
  annotationOf,
  boundIdentifiers,
  endOf,
  isCall,
  isFunction,
  isMember,
  startOf,
  type Node,
} from "../syntax/ast";
import { writtenParameterType } from "../syntax/doc-comments";
import { parametersOf } from "../types/members";

function isMentioned(text: string, name: string, from: number, to: number): boolean {
  return new RegExp(`(?<![\\w$]|[^.]\\.)${name.replaceAll("$", "\\$")}(?![\\w$])`).test(text.slice(from, to));
}

function variableMayBeNarrowed(reader: Reader, variable: Variable, use: Node): boolean {
  const { entry } = reader;
  const { owner, pattern } = variable;
  // A test on one part of a destructured union narrows the others.
  const from = endOf(isFunction(owner) ? pattern : owner);
  if (
    from > startOf(use) ||
    boundIdentifiers(pattern).some(({ name }) => isMentioned(entry.text, name, from, startOf(use)))
  )
    return true;
  if (isFunction(owner)) {
    const parameters = parametersOf(owner);
    return !writtenParameterType(owner, parameters, parameters.indexOf(pattern), entry);
  }
  if (owner.type !== "VariableDeclarator") return true;
  // An assignment narrows a declared union to the type of the value.
  if (owner.init) return annotationOf(pattern) !== undefined || mayBeNarrowed(reader, owner.init);
  const statement = entry.parentOf(owner);
  const loop = statement && entry.parentOf(statement);
  return loop?.type === "ForOfStatement" ? mayBeNarrowed(reader, loop.right) : false;
}

/** False only where `tsc` certainly sees the declared type of the expression, and no narrower one. */
export function mayBeNarrowed(reader: Reader, node: Node): boolean {
  const { entry } = reader;
  if (isMember(node)) {
    const hasUnknownKey =
      node.computed && node.property.type !== "StringLiteral" && node.property.type !== "NumericLiteral";
    return hasUnknownKey || mayBeNarrowed(reader, node.object);
  }
  if (isCall(node)) {
    // `filter` and `find` narrow by their callbacks, and a constructor of `defineEnum` is read as the whole union.
    return (
      node.arguments.some((argument) => isFunction(argument)) ||
      (isMember(node.callee) && node.arguments.length > 0) ||
      mayBeNarrowed(reader, node.callee)
    );
  }
  switch (node.type) {
    case "TSAsExpression":
    case "TSTypeAssertion":
      return false;
    case "TSNonNullExpression":
      return mayBeNarrowed(reader, node.expression);
    case "AwaitExpression":
      return mayBeNarrowed(reader, node.argument);
    case "ArrowFunctionExpression":
      return false;
    case "ThisExpression": {
      let member: Node = node;
      for (let up = entry.parentOf(member); up && up.type !== "ClassBody"; up = entry.parentOf(up))
        member = up;
      return isMentioned(entry.text, "this", startOf(member), startOf(node));
    }
    case "Identifier": {
      const binding = reader.scopes.bindingOf(node.name, node);
      return binding?.kind === "variable"
        ? variableMayBeNarrowed(reader, binding, node)
        : binding?.kind !== "function";
    }
    default:
      return true;
  }
}
