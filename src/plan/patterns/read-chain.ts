import type * as t from "@babel/types";
import { isFunctionLiteral, isTypeWrapper, staticName, unwrap, type Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import { rootOf } from "./constants";
import { anyOf, hasPart, leave, partsOf, selectionKeys, type Pattern } from "./model";
import { isReassigned, primitiveOf, readOperand, variablesRead } from "./operands";
import { PatternReader, type Library, type Notes } from "./read-pattern";

export interface Handler {
  readonly node: Node;
  /** How many of its arguments it can see: the selection, and the subject. */
  readonly takes: number;
}

export interface ChainArm {
  /** With its guard. */
  readonly pattern: Pattern;
  readonly handler: Handler;
}

export interface Chain {
  /** Its last call. */
  readonly node: t.CallExpression;
  readonly subject: Node;
  readonly arms: readonly ChainArm[];
  /** Undefined where a value that no arm takes is an error. */
  readonly otherwise: Handler | undefined;
}

interface Link {
  readonly name: string;
  readonly call: t.CallExpression;
}

const ENDING = /^(?:otherwise|exhaustive|run)$/;

function linkAfter(context: Context, node: Node): Link | undefined {
  let member = context.parentOf(node);
  while (member && isTypeWrapper(member)) [node, member] = [member, context.parentOf(member)];
  if (member?.type !== "MemberExpression" || member.object !== node) return undefined;
  const [call, name] = [context.parentOf(member), staticName(member.property, member.computed)];
  return call?.type === "CallExpression" && call.callee === member && name ? { name, call } : undefined;
}

function parametersOf(written: Node, given: number): number {
  const node = unwrap(written);
  if (node.type !== "ArrowFunctionExpression") return given;
  return node.params.some(({ type }) => type === "RestElement") ? given : Math.min(given, node.params.length);
}

/** Where a key is selected twice, the library's result depends on how the selections nest. */
function refuseRepeatedKeys(pattern: Pattern): void {
  const keys = selectionKeys(pattern);
  if (new Set(keys).size < keys.length) leave("a pattern selects twice under one name");
  partsOf(pattern).forEach(refuseRepeatedKeys);
}

/** A guard could assign such a variable between the time that the library reads it and the time that we do. */
export function refuseChanges(reader: PatternReader, pattern: Pattern, reassigned: readonly Node[]): void {
  const [variable] = reassigned;
  if (variable && hasPart(pattern, "when")) reader.refuse(variable, "can be assigned while a guard runs");
}

class ChainReader {
  private readonly blind: PatternReader;

  constructor(
    private readonly library: Library,
    private readonly notes: Notes,
    private readonly place: Node,
  ) {
    this.blind = new PatternReader(library, notes, { place, selects: false });
  }

  arm({ name, call }: Link): ChainArm | undefined {
    const args: Node[] = call.arguments;
    if ((name === "returnType" || name === "narrow") && args.length === 0) {
      this.library.version.require(name);
      return undefined;
    }
    const last = args.at(-1);
    const isArm = name === "with" ? args.length > 1 : name === "when" && args.length === 2;
    if (!isArm || !last)
      return leave(`\`.${name}\` is not a method that is compiled, or not with these arguments`);
    const known = this.notes.reassigned.length;
    const handler = this.handler(last, 2);
    const pattern =
      name === "when" ? this.guard(args[0] as Node) : this.patterns(args.slice(0, -1), handler.takes > 0);
    refuseRepeatedKeys(pattern);
    refuseChanges(this.blind, pattern, this.notes.reassigned.slice(known));
    return { pattern, handler };
  }

  ending({ name, call }: Link): Handler | undefined {
    const [handler, extra] = call.arguments;
    if (extra || (handler ? name === "run" : name === "otherwise"))
      leave(`\`.${name}\` has other arguments than it takes`);
    if (!handler) return undefined;
    if (name === "otherwise") return this.handler(handler, 1);
    this.library.version.require("exhaustive with a handler");
    // In place of `undefined`, the library takes its own.
    if (!this.blind.operand(handler).isFunction) this.blind.refuse(handler, "is not known to be a function");
    return this.handler(handler, 1);
  }

  private handler(node: Node, given: number): Handler {
    const { context } = this.library;
    const variables = isFunctionLiteral(unwrap(node)) ? [] : variablesRead(node);
    if (!variables) this.blind.refuse(node, "may have side effects");
    if (primitiveOf(context, node)) this.blind.refuse(node, "is not a function");
    this.notes.reassigned.push(...variables.filter((variable) => isReassigned(context, variable)));
    return { node, takes: parametersOf(node, given) };
  }

  private guard(node: Node): Pattern {
    return { kind: "when", predicate: this.blind.predicate(node) };
  }

  private patterns(written: readonly Node[], selects: boolean): Pattern {
    const reader = new PatternReader(this.library, this.notes, { place: this.place, selects });
    const [first, second] = written as [Node, Node | undefined];
    if (!second) return reader.pattern(first);
    if (written.length === 2 && this.isFunction(second))
      return { kind: "and", parts: [reader.pattern(first), this.guard(second)] };
    const parts = written.map((node) => reader.pattern(node));
    // The library would keep what a pattern has selected before it failed.
    if (parts.some((part) => hasPart(part, "select"))) leave("an arm has several patterns and a selection");
    const [one, other] = parts as [Pattern, Pattern];
    return parts.length === 2 && other.kind === "foreign" ? this.eitherRole(one, other) : anyOf(parts);
  }

  private isFunction(written: Node): boolean {
    const node = unwrap(written);
    if (isFunctionLiteral(node)) return true;
    const isName = variablesRead(node) && !this.library.uses.nameOf(rootOf(this.library.uses, node));
    return isName === true && readOperand(this.library.context, written).isFunction === true;
  }

  /** The second of three arguments is a guard if it is a function, and else another pattern. */
  private eitherRole(first: Pattern, second: Pattern & { kind: "foreign" }): Pattern {
    const { node } = second;
    return { kind: "either", node, parts: [first, this.guard(node), second] };
  }
}

/** Reads the chain that a call of `match` opens, or throws `LeftToLibrary`. */
export function readChain(library: Library, notes: Notes, start: t.CallExpression): Chain {
  const [subject, extra] = start.arguments;
  if (!subject || extra || subject.type === "SpreadElement")
    leave("`match` has other arguments than one value");
  const reader = new ChainReader(library, notes, start);
  const arms: ChainArm[] = [];
  for (let link = linkAfter(library.context, start); link; link = linkAfter(library.context, link.call)) {
    if (ENDING.test(link.name)) return { node: link.call, subject, arms, otherwise: reader.ending(link) };
    const arm = reader.arm(link);
    if (arm) arms.push(arm);
  }
  return leave("the chain does not end here, in `otherwise`, `exhaustive` or `run`");
}
