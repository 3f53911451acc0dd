/** Reads the members of `P`, and the methods that are chained to them. */
import type { LibraryUses } from "../../read/library-uses";
import { literalOf, staticName, unwrap, type Node } from "../../read/syntax/ast";
import * as js from "../js";
import { IS_ARRAY, isBuiltIn, ofType, REFINEMENTS, WILDCARDS, type Refinement } from "./checks";
import { ANONYMOUS, ANY, anyOf, type Check, type Pattern, type Predicate } from "./model";
import type { Operand } from "./operands";
import type { Version } from "./versions";

/** A pattern, and the methods that the library has put on it. */
export interface Matcher {
  readonly pattern: Pattern;
  /** It has `optional`, `select`, `and` and `or`. */
  readonly isChainable?: boolean;
  /** It comes from `P.array`, and has the first two of those. */
  readonly canSpread?: boolean;
  /** The primitive type whose refinements it has. */
  readonly refines?: string;
}

/** The part of reading that leads back to any other syntax. */
export interface Reading {
  readonly library: { readonly uses: LibraryUses; readonly version: Version };
  readonly mode: { readonly selects: boolean };
  pattern(node: Node): Pattern;
  matcher(node: Node): Matcher | undefined;
  operand(node: Node): Operand;
  predicate(node: Node): Predicate;
  withoutSelections(): Reading;
  textOf(node: Node): string;
  refuse(node: Node, what: string): never;
}

const chainable = (pattern: Pattern): Matcher => ({ pattern, isChainable: true });

function keyOf(node: Node | undefined): string | undefined {
  const value = node && literalOf(node)?.value;
  return typeof value === "string" ? value : undefined;
}

function selected(reading: Reading, node: Node, key: string, inner: Pattern): Pattern {
  // The library keeps selections in a plain object, and goes wrong where that inherits the key.
  if (key in Object.prototype) reading.refuse(node, "selects under a name that every object has");
  return reading.mode.selects ? { kind: "select", key, inner } : { kind: "and", parts: [inner] };
}

/** The library tells a key from a pattern by its type, and takes `undefined` for no pattern. */
function select(reading: Reading, node: Node, args: readonly Node[]): Pattern | undefined {
  const key = keyOf(args[0]);
  const [written, extra] = key === undefined ? args : args.slice(1);
  if (extra) return undefined;
  const inner = written ? reading.pattern(written) : ANY;
  const isUnclear = inner.kind === "value" && (key === undefined || !inner.rejectsUndefined);
  if (isUnclear || inner.kind === "foreign") return undefined;
  const isAbsent = inner.kind === "literal" && inner.value === undefined;
  return selected(reading, node, key ?? ANONYMOUS, isAbsent ? ANY : inner);
}

function checkWith(reading: Reading, name: string, args: readonly Node[], test: Refinement["test"]): Check {
  for (const argument of args) reading.operand(argument);
  // A regular expression behind a name may be sticky, so each test of it counts.
  const isShared = name !== "regex" || args[0]?.type === "RegExpLiteral";
  return {
    kind: "check",
    id: `${name}(${args.map((argument) => (isShared ? reading.textOf(argument) : argument.start)).join()})`,
    repeatsValue: args.length > 1,
    test: (value, scope) => test(value, scope, ...args.map((argument) => scope.code(argument))),
  };
}

/** A function of `P`. Undefined where it has no such function, or not with these arguments. */
function made(reading: Reading, node: Node, name: string, args: readonly Node[]): Matcher | undefined {
  const [first, second] = args as [Node, Node];
  const patterns = (): Pattern[] => args.map((argument) => reading.pattern(argument));
  if (name === "select") {
    const pattern = select(reading, node, args);
    return pattern && chainable(pattern);
  }
  if (name === "union") return chainable(anyOf(patterns()));
  if (name === "intersection") return chainable({ kind: "and", parts: patterns() });
  switch (`${name} ${args.length}`) {
    case "array 0":
      return { pattern: IS_ARRAY, canSpread: true };
    case "array 1":
      return { pattern: { kind: "array", item: reading.pattern(first) }, canSpread: true };
    case "set 0":
      return chainable(isBuiltIn("Set"));
    case "set 1":
      return chainable({ kind: "set", item: reading.pattern(first) });
    case "map 0":
      return chainable(isBuiltIn("Map"));
    case "record 1":
      return chainable({ kind: "record", key: ofType("string"), item: reading.pattern(first) });
    case "map 2":
    case "record 2":
      return chainable({ kind: name as "map", key: reading.pattern(first), item: reading.pattern(second) });
    case "optional 1":
      return chainable({ kind: "optional", inner: reading.pattern(first) });
    case "not 1":
      return chainable({ kind: "not", inner: reading.withoutSelections().pattern(first) });
    case "shape 1":
      return chainable({ kind: "and", parts: [reading.withoutSelections().pattern(first)] });
    case "when 1":
      return { pattern: { kind: "when", predicate: reading.predicate(first) } };
    case "instanceOf 1":
      return chainable(
        checkWith(reading, name, args, (value, _, type) => js.binary(value, "instanceof", type)),
      );
    default:
      return undefined;
  }
}

function chained(
  reading: Reading,
  node: Node,
  base: Matcher,
  name: string,
  args: readonly Node[],
): Matcher | undefined {
  const { pattern, canSpread, refines = "" } = base;
  const [first] = args;
  const refinement = REFINEMENTS.get(refines)?.get(name);
  if (refinement?.operands === args.length) {
    reading.library.version.require(`P.${refines}.${name}`);
    const check = checkWith(reading, name, args, refinement.test);
    return { ...base, pattern: { kind: "and", parts: [pattern, check] } };
  }
  if (args.length > 1 || (!base.isChainable && !canSpread)) return undefined;
  const key = first ? keyOf(first) : ANONYMOUS;
  if (name === "select" && key !== undefined)
    return { ...chainable(selected(reading, node, key, pattern)), canSpread };
  if (name === "optional" && !first) return { ...chainable({ kind: "optional", inner: pattern }), canSpread };
  if (!first || !base.isChainable || (name !== "and" && name !== "or")) return undefined;
  const parts = [pattern, reading.pattern(first)];
  return chainable(name === "or" ? anyOf(parts) : { kind: "and", parts });
}

/** `node` is a member or a call that starts from `P`, or from a constant that does. */
export function readMatcher(reading: Reading, node: Node): Matcher {
  const { uses, version } = reading.library;
  const member = node.type === "CallExpression" ? unwrap(node.callee) : node;
  const name = member.type === "MemberExpression" ? staticName(member.property, member.computed) : undefined;
  let matcher: Matcher | undefined;
  if (member.type === "MemberExpression" && name !== undefined) {
    const isOfP = uses.nameOf(member.object) !== undefined;
    if (isOfP) version.require(`P.${name}`);
    if (node.type === "CallExpression") {
      const base = isOfP ? undefined : reading.matcher(member.object);
      matcher = isOfP
        ? made(reading, node, name, node.arguments)
        : base && chained(reading, node, base, name, node.arguments);
    } else {
      const pattern = isOfP ? WILDCARDS.get(name) : undefined;
      matcher = pattern && { ...chainable(pattern), refines: name };
    }
  }
  return matcher ?? reading.refuse(node, "is not a form of `P` that is compiled");
}
