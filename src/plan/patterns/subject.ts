import { isClass, isFunctionLiteral, staticName, unwrap, type Node } from "../../read/syntax/ast";
import * as js from "../js";
import type { Expression } from "../nodes";
import { nameFor } from "../placement/hoisting";
import type { Evaluation } from "../site";
import type { Values } from "./compile";
import { runsCode, type Pattern } from "./model";
import { variablesRead } from "./operands";
import { needsOnly, placeIn, SUBJECT, type Parts } from "./steps";

type Entries = readonly (readonly [string, Node])[];

/** The keys and values of a literal that is nothing more than those. */
function entriesOf(node: Node): Entries | undefined {
  const entries = new Map<string, Node>();
  if (node.type === "ArrayExpression") {
    for (const element of node.elements) {
      if (!element || element.type === "SpreadElement") return undefined;
      entries.set(String(entries.size), element);
    }
  } else if (node.type === "ObjectExpression") {
    for (const property of node.properties) {
      if (property.type !== "ObjectProperty") return undefined;
      const key = staticName(property.key, property.computed);
      if (key === undefined || key === "__proto__" || entries.has(key)) return undefined;
      entries.set(key, property.value);
    }
  } else return undefined;
  // In a variable, these would get another name.
  const isNamed = (value: Node): boolean => isFunctionLiteral(unwrap(value)) || isClass(unwrap(value));
  return [...entries.values()].some(isNamed) ? undefined : [...entries];
}

/** The value that a chain matches. A literal whose parts are all that the tests look at is taken apart. */
export class Subject {
  readonly parts: Parts | undefined;
  readonly operands: readonly Node[];
  private readonly entries: Entries | undefined;
  private readonly mayChange: boolean;

  constructor(
    private readonly node: Node,
    patterns: readonly Pattern[],
  ) {
    const literal = unwrap(node);
    const entries = entriesOf(literal);
    const parts: Parts = {
      kind: literal.type === "ArrayExpression" ? "tuple" : "object",
      keys: entries?.map(([key]) => key) ?? [],
    };
    this.entries = patterns.every((pattern) => needsOnly(parts, pattern)) ? entries : undefined;
    this.parts = this.entries && parts;
    this.operands = this.entries?.map(([, value]) => value) ?? [node];
    this.mayChange = patterns.some(runsCode);
  }

  /** Evaluates it. */
  hold(at: Evaluation): Values {
    if (!this.entries) return new Map([[SUBJECT, at.hold(this.node, "subject", this.mayChange)]]);
    const mayChange = this.mayChange || this.operands.some((value) => !variablesRead(value));
    return new Map(
      this.entries.map(([key, value]) => [placeIn(SUBJECT, key), at.hold(value, nameFor(value), mayChange)]),
    );
  }

  /** All of it. Where it was taken apart, each evaluation of this makes it anew. */
  whole(values: Values): Expression {
    if (!this.parts) return values.get(SUBJECT) as Expression;
    const { kind, keys } = this.parts;
    const valueOf = (key: string): Expression => values.get(placeIn(SUBJECT, key)) as Expression;
    return kind === "tuple"
      ? js.array(keys.map(valueOf))
      : js.object(keys.map((key) => js.property(key, valueOf(key))));
  }
}
