/** The numbers of SWC's enum variants, counted from 1 in the order of `swc_ecma_ast`. */

export const Expr = {
  this: 1,
  array: 2,
  object: 3,
  unary: 5,
  binary: 7,
  assign: 8,
  member: 9,
  conditional: 11,
  call: 12,
  new: 13,
  sequence: 14,
  identifier: 15,
  literal: 16,
  template: 17,
  arrow: 19,
  class: 20,
} as const;

/** Parentheses, and TypeScript's `<T>x`, `as const`, `!`, `as` and `satisfies`. */
export const EXPR_WRAPPERS = [24, 30, 31, 32, 33, 35];

export const Stmt = {
  block: 1,
  with: 4,
  return: 5,
  labeled: 6,
  break: 7,
  if: 9,
  switch: 10,
  throw: 11,
  try: 12,
  while: 13,
  doWhile: 14,
  for: 15,
  forIn: 16,
  forOf: 17,
  declaration: 18,
  expression: 19,
} as const;

export const Decl = { class: 1, function: 2, variable: 3 } as const;
export const Pat = { identifier: 1, array: 2, rest: 3, object: 4 } as const;
export const ModuleItem = { declaration: 1, statement: 2 } as const;
export const ModuleDecl = {
  import: 1,
  export: 2,
  exportList: 3,
  defaultDeclaration: 4,
  defaultExpression: 5,
} as const;
export const PROGRAM_MODULE = 1;
export const PROGRAM_SCRIPT = 2;

/**
 * From "1.15" to "1.16", a function gained a leading field, its body lost its syntax context, and
 * a `switch` gained one. No other node that is generated differs.
 */
export type Layout = "1.15" | "1.16";
