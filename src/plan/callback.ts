import type * as t from "@babel/types";
import { macroError } from "../errors";
import { assignedIn } from "../read/scopes/assignments";
import {
  boundIdentifiers,
  isClass,
  isFunction,
  isFunctionLiteral,
  literalOf,
  namesVariable,
  staticName,
  unwrap,
  walk,
  type Node,
} from "../read/syntax/ast";
import type { Context } from "./context";
import * as js from "./js";
import type { Expression } from "./nodes";
import { hasOtherMacros } from "./placement/markers";
import type { Arm, Code, Evaluation, InlineCallback } from "./site";

export type { InlineCallback };

/** `literal` is copied whole and called in place. `reference` is evaluated once, like any argument. */
export type Callback = InlineCallback | { readonly form: "literal" | "reference"; readonly node: Node };

function isPlainPattern(pattern: Node): boolean {
  let plain =
    pattern.type === "Identifier"
      ? !pattern.optional && pattern.name !== "this"
      : pattern.type === "ObjectPattern" || pattern.type === "ArrayPattern";
  walk(pattern, (node) => {
    if (
      node.type === "AssignmentPattern"
        ? !literalOf(node.right)
        : node.type === "ObjectProperty" && node.computed
    )
      plain = false;
    return node.type !== "TSTypeAnnotation";
  });
  return plain;
}

function labelsAround(context: Context, node: Node): Set<string> {
  const labels = new Set<string>();
  for (let up = context.parentOf(node); up; up = context.parentOf(up))
    if (up.type === "LabeledStatement") labels.add(up.label.name);
  return labels;
}

/** Whether code mentions the `this`, `arguments`, `super` or `new.target` of the function around it. */
export function usesOwnFunction(root: Node): boolean {
  let uses = false;
  walk(root, (node) => {
    const isArguments = node.type === "Identifier" && node.name === "arguments";
    uses ||=
      isArguments ||
      node.type === "ThisExpression" ||
      node.type === "Super" ||
      node.type === "MetaProperty" ||
      (node.type === "JSXIdentifier" && node.name === "this");
  });
  return uses;
}

const mayEvaluate = (context: Context, node: Node): boolean =>
  /\beval\b/.test(context.reader.entry.text.slice(node.start ?? 0, node.end ?? 0));

export function inlineForm(context: Context, node: InlineCallback["node"]): InlineCallback | undefined {
  const [parameter, extra] = node.params;
  if (node.async || node.generator || extra || (parameter && !isPlainPattern(parameter))) return undefined;
  if (node.type !== "ArrowFunctionExpression" && (("id" in node && node.id) || usesOwnFunction(node)))
    return undefined;
  if (node.body.type === "BlockStatement" && node.body.directives.length > 0) return undefined;
  const returns: t.ReturnStatement[] = [];
  let movable = !mayEvaluate(context, node);
  walk(node.body, (inner) => {
    if (inner.type === "ReturnStatement") returns.push(inner);
    // These would leak into the caller, or clash with what it has.
    const hoists =
      inner.type === "FunctionDeclaration" ||
      inner.type === "TSEnumDeclaration" ||
      inner.type === "DoExpression" ||
      (inner.type === "VariableDeclaration" && !/^(let|const)$/.test(inner.kind));
    if (hoists || (inner.type === "LabeledStatement" && labelsAround(context, node).has(inner.label.name)))
      movable = false;
    return !isFunction(inner);
  });
  if (!movable) return undefined;
  const { types } = context.summary(node);
  const mayAssign =
    types.has("AssignmentExpression") ||
    types.has("UpdateExpression") ||
    types.has("ForOfStatement") ||
    types.has("ForInStatement");
  const assigned = mayAssign ? assignedIn(node) : undefined;
  const reassigns = boundIdentifiers(parameter ?? null).some(({ name }) => assigned?.has(name));
  return { form: "inline", node, parameter, reassigns, returns };
}

/** `written` is an argument, a property's value, or a method of an object literal. */
export function readCallback(context: Context, written: Node, call: Node): Callback {
  const node = unwrap(written);
  if (
    literalOf(node) ||
    /^(Object|Array)Expression$/.test(node.type) ||
    (node.type === "ObjectMethod" && node.kind !== "method")
  ) {
    throw macroError("bad-call", node, `${context.reader.entry.quote(node)} is not a function`, "s => ...");
  }
  const isLiteral = isFunctionLiteral(node) || node.type === "ObjectMethod";
  if (!isLiteral || context.keepsWhole(call)) return { form: "reference", node: written };
  const inlined = inlineForm(context, node);
  if (inlined) context.sites.addCallback(inlined);
  return inlined ?? { form: "literal", node: written };
}

/** The callback as a function value. A method can only be written inside an object. */
export function asFunctionValue(context: Context, node: Node, at: Code): Expression {
  const code = at.code(node);
  if (node.type !== "ObjectMethod" || code.kind !== "hole") return code;
  const name = staticName(node.key, node.computed);
  const holder = js.object([code]);
  return name === undefined
    ? js.member(js.invoke(context.global("Object", node), "values", holder), 0)
    : js.member(holder, name);
}

/** Whether a call of the callback where it is written would give it a `this` that it can see. */
function getsReceiver(context: Context, written: Node): boolean {
  const node = unwrap(written);
  if (node.type === "Identifier") return context.reader.scopes.isNamespaceMember(node);
  return node.type === "ObjectMethod" && (usesOwnFunction(node) || mayEvaluate(context, node));
}

/** Evaluates the callback if it is an expression, and gives the means to call it in any number of arms. */
export function prepareCallback(
  context: Context,
  callback: Callback,
  at: Evaluation,
  mayChange: boolean,
): (argument: Expression) => Arm {
  const { node } = callback;
  if (callback.form === "inline") return (argument) => ({ kind: "inline", callback, argument });
  const call = (callee: Expression, argument: Expression): Expression =>
    js.call(
      callee.kind !== "variable" && getsReceiver(context, node) ? js.valueOnly(callee) : callee,
      argument,
    );
  if (callback.form === "reference") {
    const held =
      node.type === "ObjectMethod"
        ? at.holdValue(asFunctionValue(context, node, at), "arm")
        : at.hold(node, "callback", mayChange);
    return (argument) => ({ kind: "value", value: () => call(held, argument) });
  }
  const copy = { declares: context.summary(node).declares };
  return (argument) => ({
    kind: "value",
    value: (code) => call({ kind: "copy", copy, value: asFunctionValue(context, node, code) }, argument),
  });
}

/** The identifiers under `root` that stand for one of the bindings of `pattern`, the pattern's own included. */
export function referencesToParameter(context: Context, root: Node, pattern: Node | undefined): Node[] {
  const declared = new Map(
    boundIdentifiers(pattern ?? null).map((identifier) => [identifier.name, identifier]),
  );
  const found: Node[] = [];
  walk(root, (node, parent) => {
    if ((node.type !== "Identifier" && node.type !== "JSXIdentifier") || !declared.has(node.name) || !parent)
      return;
    const binding = namesVariable(node, parent)
      ? context.reader.scopes.bindingOf(node.name, node)
      : undefined;
    if (binding?.kind === "variable" && binding.identifier === declared.get(node.name)) found.push(node);
  });
  return found;
}

/** Whether the callback can be one branch of a conditional, with its parameter in a shared temporary. */
export function fitsInExpression(context: Context, { node, parameter }: InlineCallback): boolean {
  if (node.body.type === "BlockStatement") return false;
  // Once renamed, the shorthand `{ __proto__ }` would set the prototype.
  if (boundIdentifiers(parameter ?? null).some(({ name }) => name === "__proto__")) return false;
  // Another package's macro may go by a name, as Lingui's does for the key of a message.
  if (parameter && hasOtherMacros(context)) return false;
  return referencesToParameter(context, node, parameter).every((reference) => {
    for (let up = context.parentOf(reference); up && up !== node; up = context.parentOf(up)) {
      // A closure would outlive the temporary's value. Another macro's callback runs at once.
      if (isClass(up) || context.sites.at(up)?.isClosure || (isFunction(up) && !context.sites.isInlined(up)))
        return false;
    }
    return true;
  });
}
