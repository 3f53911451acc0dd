import type * as t from "@babel/types";
import { childFieldsOf } from "./children";

export type Node = t.Node;
export type FunctionNode = t.Function;
type Fields = Node & Record<string, unknown>;

export const startOf = (node: Node): number => node.start ?? 0;
export const endOf = (node: Node): number => node.end ?? 0;

export function contains(outer: Node, inner: Node): boolean {
  return startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer);
}

export function isNode(value: unknown): value is Node {
  const type = (value as { type?: string } | null | undefined)?.type;
  return type !== undefined && type !== "CommentLine" && type !== "CommentBlock";
}

/**
 * Visits parents before children, in no set order among siblings. `visit` returns false to skip the
 * children. It loops instead of recursing, because long chains nest deeper than the Wasm stack.
 */
export function walk(root: Node, visit: (node: Node, parent: Node | undefined) => boolean | void): void {
  if (visit(root, undefined) === false) return;
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const fields = childFieldsOf(node);
    // Counting is twice as fast as `for...of` in the plugin's interpreter.
    for (let index = 0, count = fields.length; index < count; index++) {
      const value = (node as Fields)[fields[index] as string];
      if (!value || typeof value !== "object") continue;
      if ("type" in value) {
        if (visit(value as Node, node) !== false) pending.push(value as Node);
      } else if (Array.isArray(value)) {
        for (let at = 0; at < value.length; at++) {
          const child: unknown = value[at];
          if (isNode(child) && visit(child, node) !== false) pending.push(child);
        }
      }
    }
  }
}

/** Where `node` sits in `parent`: the key, and the index if that holds a list. */
export function slotOf(parent: Node, node: Node): { key: string; index: number } {
  for (const key of childFieldsOf(parent)) {
    const value = (parent as Fields)[key];
    const index = Array.isArray(value) ? value.indexOf(node) : -1;
    if (value === node || index >= 0) return { key, index };
  }
  throw new Error(`A ${node.type} is not a child of its ${parent.type}`);
}

type Wrapper = t.TSAsExpression | t.TSSatisfiesExpression | t.TSNonNullExpression | t.TSTypeAssertion;

export function isTypeWrapper(node: Node): node is Wrapper {
  const { type } = node;
  return (
    type === "TSAsExpression" ||
    type === "TSSatisfiesExpression" ||
    type === "TSNonNullExpression" ||
    type === "TSTypeAssertion"
  );
}

/** The expression that is left when types are stripped. */
export function unwrap(node: Node): Node {
  while (isTypeWrapper(node)) node = node.expression;
  return node;
}

const FUNCTIONS = new Set([
  "ArrowFunctionExpression",
  "FunctionExpression",
  "FunctionDeclaration",
  "ObjectMethod",
  "ClassMethod",
  "ClassPrivateMethod",
]);

export const isFunction = (node: Node): node is FunctionNode => FUNCTIONS.has(node.type);

export function isFunctionLiteral(node: Node): node is t.ArrowFunctionExpression | t.FunctionExpression {
  return node.type === "ArrowFunctionExpression" || node.type === "FunctionExpression";
}

export function isClass(node: Node): node is t.Class {
  return node.type === "ClassDeclaration" || node.type === "ClassExpression";
}

export function isMember(node: Node): node is t.MemberExpression | t.OptionalMemberExpression {
  return node.type === "MemberExpression" || node.type === "OptionalMemberExpression";
}

export function isCall(node: Node): node is t.CallExpression | t.OptionalCallExpression {
  return node.type === "CallExpression" || node.type === "OptionalCallExpression";
}

export type Primitive = string | number | boolean | null | undefined;

/** The value of a literal as written, boxed so that `undefined` can mean "not a literal". */
export function literalOf(wrapped: Node): { value: Primitive } | undefined {
  const node = unwrap(wrapped);
  switch (node.type) {
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      return { value: node.value };
    case "NullLiteral":
      return { value: null };
    case "TemplateLiteral":
      return node.expressions.length === 0 ? { value: node.quasis[0]?.value.cooked } : undefined;
    case "UnaryExpression":
      return node.operator === "-" && node.argument.type === "NumericLiteral"
        ? { value: 0 - node.argument.value }
        : undefined;
    default:
      return undefined;
  }
}

/** The name of a property or member, where the source spells it out. */
export function staticName(key: Node, computed: boolean | null | undefined): string | undefined {
  if (key.type === "PrivateName") return `#${key.id.name}`;
  if (!computed && key.type === "Identifier") return key.name;
  const literal = literalOf(key);
  return literal && String(literal.value);
}

export function moduleName(name: t.Identifier | t.StringLiteral): string {
  return name.type === "Identifier" ? name.name : name.value;
}

/** `a.b.c` as `["a", "b", "c"]`, in a type or in an expression. */
export function dottedPath(node: Node): string[] | undefined {
  const path: string[] = [];
  for (;;) {
    if (node.type === "Identifier") return [node.name, ...path];
    if (node.type === "TSQualifiedName") {
      path.unshift(node.right.name);
      node = node.left;
    } else if (node.type === "MemberExpression") {
      const name = staticName(node.property, node.computed);
      if (name === undefined) return undefined;
      path.unshift(name);
      node = node.object;
    } else return undefined;
  }
}

/** The identifiers that a parameter or a declarator's target binds. */
export function boundIdentifiers(pattern: Node | null): t.Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "AssignmentPattern":
      return boundIdentifiers(pattern.left);
    case "RestElement":
      return boundIdentifiers(pattern.argument);
    case "TSParameterProperty":
      return boundIdentifiers(pattern.parameter);
    case "ArrayPattern":
      return pattern.elements.flatMap(boundIdentifiers);
    case "ObjectPattern":
      return pattern.properties.flatMap((part) =>
        boundIdentifiers(part.type === "RestElement" ? part : part.value),
      );
    default:
      return pattern && isTypeWrapper(pattern) ? boundIdentifiers(pattern.expression) : [];
  }
}

/** A Flow type comes back as it is, and the reader refuses it. Were it left out, a type would be inferred in its place. */
export function typeIn(annotation: Node | null | undefined): t.TSType | undefined {
  if (annotation?.type === "TypeAnnotation") return annotation as Node as t.TSType;
  return annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : undefined;
}

/** The annotation of a parameter, variable or property. */
export function annotationOf(node: Node): t.TSType | undefined {
  if (node.type === "TSParameterProperty") return annotationOf(node.parameter);
  if (node.type === "AssignmentPattern") return annotationOf(node.left);
  return "typeAnnotation" in node ? typeIn(node.typeAnnotation) : undefined;
}

export function typeArgumentsOf(node: Node): t.TSType[] {
  const { typeParameters, typeArguments } = node as {
    typeParameters?: Node | null;
    typeArguments?: Node | null;
  };
  const list = typeParameters ?? typeArguments;
  if (list?.type === "TypeParameterInstantiation") return list.params as Node[] as t.TSType[];
  return list?.type === "TSTypeParameterInstantiation" ? list.params : [];
}

export function typeParametersOf(node: Node): t.TSTypeParameter[] {
  const list = (node as { typeParameters?: Node | null }).typeParameters;
  return list?.type === "TSTypeParameterDeclaration" ? list.params : [];
}

/** Whether an identifier stands for a variable, as against a key, a label or a member's name. */
export function namesVariable(node: t.Identifier | t.JSXIdentifier, parent: Node): boolean {
  if (node.type === "JSXIdentifier") {
    if (parent.type === "JSXMemberExpression") return parent.object === node;
    return /^JSX(Opening|Closing)Element$/.test(parent.type) && !/^[a-z]/.test(node.name);
  }
  if (isMember(parent)) return parent.object === node || parent.computed;
  if ("key" in parent && parent.key === node) return "computed" in parent && parent.computed === true;
  switch (parent.type) {
    case "LabeledStatement":
    case "BreakStatement":
    case "ContinueStatement":
    case "MetaProperty":
    case "PrivateName":
    case "ImportSpecifier":
    case "ImportDefaultSpecifier":
    case "ImportNamespaceSpecifier":
    case "ExportNamespaceSpecifier":
      return false;
    case "ExportSpecifier":
      return parent.local === node;
    case "GenericTypeAnnotation":
    case "QualifiedTypeIdentifier":
    case "FunctionTypeParam":
    case "InterfaceExtends":
    case "ClassImplements":
      return false;
    case "TSEnumMember":
      return parent.initializer === node;
    default:
      return (
        !parent.type.startsWith("TS") ||
        parent.type === "TSParameterProperty" ||
        parent.type === "TSInstantiationExpression" ||
        parent.type === "TSExportAssignment" ||
        isTypeWrapper(parent)
      );
  }
}
