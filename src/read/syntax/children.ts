import type * as t from "@babel/types";

const TYPE_ARGUMENTS = ["typeParameters", "typeArguments"];
const CALL = ["callee", "arguments", ...TYPE_ARGUMENTS];
const FUNCTION = ["typeParameters", "params", "predicate", "returnType", "body"];
const MEMBER = ["object", "property"];
const SIDES = ["left", "right"];
const BRANCHES = ["test", "consequent", "alternate"];

/** The fields that can hold children, in the parser's order, for the commonest nodes. */
export const CHILD_FIELDS: Partial<Record<t.Node["type"], readonly string[]>> = {
  ArrayExpression: ["elements"],
  ArrowFunctionExpression: FUNCTION,
  AssignmentExpression: SIDES,
  BinaryExpression: SIDES,
  BlockStatement: ["body", "directives"],
  BooleanLiteral: [],
  CallExpression: CALL,
  ClassMethod: ["decorators", "key", ...FUNCTION],
  ConditionalExpression: BRANCHES,
  ExportNamedDeclaration: ["specifiers", "source", "attributes", "assertions", "declaration"],
  ExpressionStatement: ["expression"],
  ForOfStatement: [...SIDES, "body"],
  FunctionDeclaration: ["id", ...FUNCTION],
  Identifier: ["typeAnnotation", "decorators"],
  IfStatement: BRANCHES,
  ImportDeclaration: ["specifiers", "source", "attributes", "assertions"],
  ImportSpecifier: ["imported", "local"],
  JSXAttribute: ["name", "value"],
  JSXClosingElement: ["name"],
  JSXElement: ["openingElement", "closingElement", "children"],
  JSXExpressionContainer: ["expression"],
  JSXIdentifier: [],
  JSXOpeningElement: ["name", ...TYPE_ARGUMENTS, "attributes"],
  JSXText: [],
  LogicalExpression: SIDES,
  MemberExpression: MEMBER,
  NewExpression: ["callee", ...TYPE_ARGUMENTS, "arguments"],
  NullLiteral: [],
  NumericLiteral: [],
  ObjectExpression: ["properties"],
  ObjectPattern: ["properties", "typeAnnotation", "decorators"],
  ObjectProperty: ["decorators", "key", "value"],
  OptionalMemberExpression: MEMBER,
  ReturnStatement: ["argument"],
  StringLiteral: [],
  TemplateElement: [],
  TemplateLiteral: ["expressions", "quasis"],
  ThisExpression: [],
  TSArrayType: ["elementType"],
  TSNumberKeyword: [],
  TSStringKeyword: [],
  TSTypeAnnotation: ["typeAnnotation"],
  TSTypeReference: ["typeName", ...TYPE_ARGUMENTS],
  UnaryExpression: ["argument"],
  VariableDeclaration: ["declarations"],
  VariableDeclarator: ["id", "init"],
};

/** The table is only for speed: the plugin's interpreter takes longer to list a node's fields than to parse it. */
export const childFieldsOf = (node: t.Node): readonly string[] =>
  CHILD_FIELDS[node.type] ?? Object.keys(node);
