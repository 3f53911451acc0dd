import type { Reader } from "../context";
import type { Scope, Variable } from "../scopes/declarations";
import {
  annotationOf,
  endOf,
  isTypeWrapper,
  literalOf,
  type Primitive,
  boundIdentifiers,
  isCall,
  isFunction,
  isMember,
  startOf,
  type Node,
} from "../syntax/ast";
import { writtenParameterType } from "../syntax/doc-comments";
import { parametersOf } from "../types/members";
import type { Type } from "../types/model";
import { earlierUses, type UseFilter } from "./earlier-uses";

const ONLY_READS =
  /^(?:TemplateLiteral|ReturnStatement|JSXExpressionContainer|ArrayExpression|SpreadElement)$/;

/** Leaves out the uses whose value plainly goes into no test and no assignment. */
const TESTING_USE: UseFilter = {
  name: "testing",
  test(file, use) {
    let parent = file.parentOf(use);
    while (parent && isMember(parent)) parent = file.parentOf(parent);
    if (parent?.type === "BinaryExpression") return /^(?:[=!]==?|in|instanceof)$/.test(parent.operator);
    const holder = parent?.type === "ObjectProperty" ? file.parentOf(parent) : undefined;
    return holder?.type !== "ObjectExpression" && !ONLY_READS.test(parent?.type ?? "");
  },
};

function variableMayBeNarrowed(
  reader: Reader,
  variable: Variable,
  use: Node,
  scope: Scope,
  uses: UseFilter,
): boolean {
  const { owner, pattern } = variable;
  const { file } = variable.scope;
  const isUsedEarlier = (name: string): boolean => earlierUses(reader, name, use, scope, uses).length > 0;
  // A test on one part of a destructured union narrows the others.
  if (startOf(owner) > startOf(use) || boundIdentifiers(pattern).some(({ name }) => isUsedEarlier(name)))
    return true;
  if (isFunction(owner)) {
    const parameters = parametersOf(owner);
    return !writtenParameterType(owner, parameters, parameters.indexOf(pattern), file);
  }
  if (owner.type !== "VariableDeclarator") return true;
  // An assignment narrows a declared union to the type of the value.
  if (owner.init)
    return annotationOf(pattern) !== undefined || mayBeNarrowed(reader, owner.init, variable.scope, uses);
  const statement = file.parentOf(owner);
  const loop = statement && file.parentOf(statement);
  return loop?.type === "ForOfStatement" && mayBeNarrowed(reader, loop.right, reader.scopes.at(loop), uses);
}

/**
 * Whether `tsc` may see fewer members of a union than its declaration has. False only where it certainly
 * does not. Narrowing to a subtype, which can change a layout, is the subject of `guards.ts`.
 */
export function mayBeNarrowed(
  reader: Reader,
  node: Node,
  scope: Scope,
  uses: UseFilter = TESTING_USE,
): boolean {
  const inner = (next: Node): boolean => mayBeNarrowed(reader, next, scope, uses);
  if (isMember(node)) {
    const hasUnknownKey =
      node.computed && node.property.type !== "StringLiteral" && node.property.type !== "NumericLiteral";
    return hasUnknownKey || inner(node.object);
  }
  if (isCall(node)) {
    // `filter` and `find` narrow by their callbacks, and a constructor of `defineEnum` is read as the whole union.
    return (
      node.arguments.some((argument) => isFunction(argument)) ||
      (isMember(node.callee) && node.arguments.length > 0) ||
      inner(node.callee)
    );
  }
  switch (node.type) {
    case "TSAsExpression":
    case "TSTypeAssertion":
    case "ArrowFunctionExpression":
      return false;
    case "TSNonNullExpression":
      return inner(node.expression);
    case "TSQualifiedName":
      return inner(node.left);
    case "AwaitExpression":
      return inner(node.argument);
    case "ThisExpression":
      return earlierUses(reader, "this", node, scope, uses).length > 0;
    case "Identifier": {
      const [binding] = reader.symbols.local(node.name, scope, "value");
      if (binding?.kind !== "variable") return binding?.kind !== "function";
      return reader.once(node, `narrowed by ${uses.name}`, () =>
        variableMayBeNarrowed(reader, binding, node, scope, uses),
      );
    }
    default:
      return true;
  }
}

/** The literal that a constant was declared with, as seen from later in the same scope. */
function assignedLiteral(reader: Reader, name: Node, scope: Scope): { value: Primitive } | undefined {
  const [binding] = name.type === "Identifier" ? reader.symbols.local(name.name, scope, "value") : [];
  if (binding?.kind !== "variable" || !binding.constant || binding.scope !== scope) return undefined;
  const { owner, pattern, identifier } = binding;
  if (owner.type !== "VariableDeclarator" || pattern !== identifier || endOf(owner) > startOf(name))
    return undefined;
  return owner.init && !isTypeWrapper(owner.init) ? literalOf(owner.init) : undefined;
}

/** `typeof name` in a type, which sees the value as control flow has narrowed it. */
export function queriedType(reader: Reader, name: Node, scope: Scope): Type {
  const type = reader.value(name, scope, "exact");
  if (type.kind !== "union" || scope.file.dialect.ambient) return type;
  const assigned = assignedLiteral(reader, name, scope);
  const member =
    assigned && type.members.find((option) => option.kind === "literal" && option.value === assigned.value);
  if (member) return member;
  if (mayBeNarrowed(reader, name, scope))
    reader.note({
      doubt: `${scope.file.quote(name)} may be narrowed where \`typeof\` reads it`,
      narrowsTags: true,
    });
  return type;
}
