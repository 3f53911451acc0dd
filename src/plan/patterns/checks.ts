/** The members of `P` that test a value by itself. */
import * as js from "../js";
import type { BinaryOperator, Expression } from "../nodes";
import { ANY, type Check, type Pattern, type Scope } from "./model";

type Test = (value: Expression, scope: Scope, ...operands: Expression[]) => Expression;

const check = (id: string, test: Test, repeatsValue: boolean = false): Check => ({
  kind: "check",
  id,
  test,
  repeatsValue,
  rejectsUndefined: true,
});

const hasType = (value: Expression, name: string): Expression =>
  js.equals(js.unary("typeof", value), js.literal(name));
const differs = (value: Expression, other: null | undefined): Expression =>
  js.not(js.equals(value, js.literal(other)));

export const ofType = (name: string): Check => check(name, (value) => hasType(value, name));

export const IS_OBJECT = check(
  "object",
  (value) => js.allOf([hasType(value, "object"), differs(value, null)]),
  true,
);
export const IS_ARRAY = check("array", (value, scope) => js.invoke(scope.global("Array"), "isArray", value));

export const isBuiltIn = (name: string): Check =>
  check(name, (value, scope) => js.binary(value, "instanceof", scope.global(name)));

export const hasKey = (key: string): Check =>
  check(`has ${key}`, (value) => js.binary(js.literal(key), "in", value));

export const hasLength = (operator: "===" | ">=", length: number): Check =>
  check(`length ${operator} ${length}`, (value) =>
    js.binary(js.member(value, "length"), operator, js.literal(length)),
  );

/** The members that are not called. */
export const WILDCARDS: ReadonlyMap<string, Pattern> = new Map<string, Pattern>([
  ["_", ANY],
  ["any", ANY],
  ["unknown", ANY],
  ...["string", "number", "bigint", "boolean", "symbol"].map((name) => [name, ofType(name)] as const),
  ["nullish", { kind: "or", parts: [null, undefined].map((value) => ({ kind: "literal", value })) }],
  [
    "nonNullable",
    check("nonNullable", (value) => js.allOf([differs(value, null), differs(value, undefined)]), true),
  ],
]);

export interface Refinement {
  readonly operands: number;
  readonly test: Test;
}

const compared = (operator: BinaryOperator): Refinement => ({
  operands: 1,
  test: (value, _, other) => js.binary(value, operator, other),
});
const comparedLength = (operator: BinaryOperator): Refinement => ({
  operands: 1,
  test: (value, _, other) => js.binary(js.member(value, "length"), operator, other),
});
const method = (name: string): Refinement => ({
  operands: 1,
  test: (value, _, text) => js.invoke(value, name, text),
});
const signed = (operator: BinaryOperator): Refinement => ({
  operands: 0,
  test: (value) => js.binary(value, operator, js.literal(0)),
});
const ofNumber = (name: string): Refinement => ({
  operands: 0,
  test: (value, scope) => js.invoke(scope.global("Number"), name, value),
});

const ORDERED: [string, Refinement][] = [
  [
    "between",
    {
      operands: 2,
      test: (value, _, min, max) => js.allOf([js.binary(min, "<=", value), js.binary(max, ">=", value)]),
    },
  ],
  ["lt", compared("<")],
  ["gt", compared(">")],
  ["lte", compared("<=")],
  ["gte", compared(">=")],
  ["positive", signed(">")],
  ["negative", signed("<")],
];

/** The methods of `P.string`, `P.number` and `P.bigint`. Each may rely on the test of the type before it. */
export const REFINEMENTS: ReadonlyMap<string, ReadonlyMap<string, Refinement>> = new Map([
  [
    "string",
    new Map<string, Refinement>([
      ["startsWith", method("startsWith")],
      ["endsWith", method("endsWith")],
      ["includes", method("includes")],
      ["minLength", comparedLength(">=")],
      ["length", comparedLength("===")],
      ["maxLength", comparedLength("<=")],
      ["regex", { operands: 1, test: (value, _, regex) => differs(js.invoke(value, "match", regex), null) }],
    ]),
  ],
  ["number", new Map([...ORDERED, ["int", ofNumber("isInteger")], ["finite", ofNumber("isFinite")]])],
  ["bigint", new Map(ORDERED)],
]);
