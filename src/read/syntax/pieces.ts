import type * as t from "@babel/types";

/** The nodes whose end the scanner knows, so that their insides can wait. With each, the fields that do. */
const FIELDS = {
  BlockStatement: ["body", "directives"],
  CallExpression: ["callee", "arguments"],
  OptionalCallExpression: ["callee", "arguments"],
  ArrayExpression: ["elements"],
  ObjectExpression: ["properties"],
  JSXExpressionContainer: ["expression"],
  JSXElement: ["openingElement", "closingElement", "children"],
  JSXFragment: ["openingFragment", "closingFragment", "children"],
} as const;

export type PieceType = keyof typeof FIELDS;

export const isPieceType = (type: string): boolean => type in FIELDS;

const OPEN = Symbol("open");

type Piece = t.Node & { [OPEN]?: () => void };
type Fields = Record<string, unknown>;

function accessor(field: string): PropertyDescriptor {
  return {
    enumerable: true,
    configurable: true,
    get(this: Piece & Fields): unknown {
      open(this);
      return this[field];
    },
  };
}

const ACCESSORS = Object.fromEntries(
  Object.entries(FIELDS).map(([type, fields]) => [
    type,
    Object.fromEntries(fields.map((field) => [field, accessor(field)])),
  ]),
) as Record<PieceType, PropertyDescriptorMap>;

/**
 * A node that is parsed when one of its fields is first read, so code that knows nothing of pieces sees the
 * whole tree. `opener` has to call `fill`.
 */
export function closedPiece(type: PieceType, start: number, end: number, opener: () => void): t.Node {
  const piece: object = { type, start, end, [OPEN]: opener };
  return Object.defineProperties(piece, ACCESSORS[type]) as t.Node;
}

export const isClosed = (node: t.Node): boolean => (node as Piece)[OPEN] !== undefined;

export function open(node: t.Node): void {
  (node as Piece)[OPEN]?.();
}

/** Gives a piece the insides of its parsed twin. */
export function fill(piece: t.Node, parsed: t.Node): void {
  (piece as Piece)[OPEN] = undefined;
  for (const field of FIELDS[piece.type as PieceType])
    Object.defineProperty(piece, field, { value: (parsed as t.Node & Fields)[field], writable: true });
}
