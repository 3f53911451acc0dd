/** A pattern as the reads and tests that the library makes, in its order. All of them have to pass. */
import { unwrap, type Node } from "../../read/syntax/ast";
import * as js from "../js";
import type { Expression } from "../nodes";
import { hasKey, hasLength, IS_ARRAY, IS_OBJECT } from "./checks";
import { hasPart, partsOf, runsCode, type Pattern, type Tuple } from "./model";

/** The path from the subject to a part of it. */
export type Place = string;

export const SUBJECT: Place = "";

export const placeIn = (owner: Place, key: string): Place => `${owner}[${JSON.stringify(key)}]`;

export interface Read {
  readonly kind: "read";
  readonly place: Place;
  readonly owner: Place;
  readonly hint: string;
  /** The owner stands more than once in its code. */
  readonly repeatsOwner?: boolean;
  from(owner: Expression): Expression;
}

export type Step =
  | Read
  | { readonly kind: "test"; readonly place: Place; readonly pattern: Pattern }
  | { readonly kind: "select"; readonly place: Place; readonly key: string }
  /** What has been selected so far stays, even if a later step fails. */
  | { readonly kind: "commit" };

/** A subject that is written as a literal and never made, so that its parts are at hand without a read. */
export interface Parts {
  readonly kind: "object" | "tuple";
  readonly keys: readonly string[];
}

const fieldsOf = (pattern: Pattern): readonly (readonly [string, Pattern])[] =>
  pattern.kind === "object" ? pattern.fields : partsOf(pattern).map((part, index) => [String(index), part]);

/** Whether a pattern looks at nothing but such a subject's parts. */
export function needsOnly(parts: Parts, pattern: Pattern): boolean {
  if (pattern.kind === "and" || pattern.kind === "or" || pattern.kind === "not")
    return partsOf(pattern).every((part) => needsOnly(parts, part));
  if (pattern.kind === "when") return takesNothing(pattern.predicate.node);
  if (pattern.kind !== parts.kind) return false;
  if (pattern.kind === "tuple") return !pattern.middle && pattern.first.length === parts.keys.length;
  return fieldsOf(pattern).every(([key]) => parts.keys.includes(key));
}

function takesNothing(written: Node): boolean {
  const node = unwrap(written);
  return node.type === "ArrowFunctionExpression" && node.params.length === 0;
}

class Flattener {
  readonly steps: Step[] = [];
  /** How many matchers are open. Each hands its selections on only once it has matched. */
  private depth = 0;

  constructor(private readonly parts: Parts | undefined) {}

  add(pattern: Pattern, place: Place): void {
    if (pattern.kind === "object" || pattern.kind === "tuple") {
      if (this.parts && place === SUBJECT)
        for (const [key, field] of fieldsOf(pattern)) this.add(field, placeIn(place, key));
      else if (pattern.kind === "tuple") this.tuple(pattern, place);
      else this.object(pattern.fields, place);
      return;
    }
    this.depth++;
    if (pattern.kind === "and" || pattern.kind === "select")
      for (const part of partsOf(pattern)) this.add(part, place);
    else this.test(pattern, place);
    if (pattern.kind === "select") this.steps.push({ kind: "select", place, key: pattern.key });
    if (--this.depth === 0 && hasPart(pattern, "select")) this.steps.push({ kind: "commit" });
  }

  private test(pattern: Pattern, place: Place): void {
    this.steps.push({ kind: "test", place, pattern });
  }

  private read(owner: Place, key: string, hint: string, from: Read["from"], repeatsOwner?: boolean): Place {
    const place = placeIn(owner, key);
    this.steps.push({ kind: "read", place, owner, hint, from, repeatsOwner });
    return place;
  }

  private object(fields: readonly (readonly [string, Pattern])[], place: Place): void {
    this.test(IS_OBJECT, place);
    for (const [key, field] of fields) {
      if (field.kind === "foreign") {
        // Only the library knows whether it needs the key.
        this.test({ ...field, key }, place);
        continue;
      }
      if (field.kind !== "optional") this.test(hasKey(key), place);
      this.add(
        field,
        this.read(place, key, key, (owner) => js.member(owner, key)),
      );
    }
  }

  private tuple(pattern: Tuple, place: Place): void {
    const { first, middle, last } = pattern;
    const least = first.length + last.length;
    this.test(IS_ARRAY, place);
    if (!middle || least > 0) this.test(hasLength(middle ? ">=" : "===", least), place);
    const fromEnd = (owner: Expression, count: number): Expression =>
      js.member(owner, js.binary(js.member(owner, "length"), "-", js.literal(count)));
    const bounds = [first.length, ...(last.length > 0 ? [-last.length] : [])].map(js.literal);
    const reads: [Pattern, () => Place][] = [
      ...first.map((part, at): [Pattern, () => Place] => [
        part,
        (): Place => this.read(place, String(at), "item", (owner) => js.member(owner, at)),
      ]),
      ...last.map((part, at): [Pattern, () => Place] => [
        part,
        (): Place =>
          this.read(
            place,
            `last ${last.length - at}`,
            "item",
            (owner) => fromEnd(owner, last.length - at),
            true,
          ),
      ]),
    ];
    // A slice is an array, whatever is in it.
    if (middle && middle !== IS_ARRAY) {
      const key = `from ${first.length} but ${last.length}`;
      reads.push([
        middle,
        (): Place => this.read(place, key, "items", (owner) => js.invoke(owner, "slice", ...bounds)),
      ]);
    }
    // For a variadic tuple, the library takes every item out before a guard can change one.
    const places = middle && runsCode(pattern) ? reads.map(([, read]) => read()) : [];
    for (const [index, [part, read]] of reads.entries()) this.add(part, places[index] ?? read());
  }
}

export function stepsOf(pattern: Pattern, place: Place, parts?: Parts): Step[] {
  const flattener = new Flattener(parts);
  flattener.add(pattern, place);
  return flattener.steps;
}
