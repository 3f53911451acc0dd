import type { Reader } from "../read/context";
import { annotationOf } from "../read/syntax/ast";
import { parametersOf, writtenReturnType } from "../read/types/members";
import {
  membersOf,
  type Field,
  type LazyType,
  type ObjectType,
  type Shape,
  type Signature,
  type Type,
} from "../read/types/model";
import { shapeOf } from "../read/types/shapes";
import { Unreadable } from "../read/unreadable";

/** Below this, a type that contains itself would only repeat what has been compared. */
const MAX_DEPTH = 4;

class Comparison {
  constructor(
    private readonly reader: Reader,
    private readonly depth: number,
  ) {}

  types(a: Type, b: Type): boolean {
    this.reader.spend(1);
    if (a === b || this.depth > MAX_DEPTH) return true;
    if (a.kind === "literal") return b.kind === "literal" && a.value === b.value;
    if (a.kind === "keyword") return b.kind === "keyword" && a.name === b.name && !a.refined === !b.refined;
    if (a.kind === "parameter") return b.kind === "parameter" && a.name === b.name;
    if (a.kind === "array") return b.kind === "array" && this.inner(a.element, b.element);
    if (a.kind === "object") return b.kind === "object" && this.objects(a, b);
    if (a.kind === "tuple") {
      if (b.kind !== "tuple" || a.elements.length !== b.elements.length) return false;
      return (
        a.elements.every((field, at) => this.fields(field, b.elements[at])) && this.inner(a.rest, b.rest)
      );
    }
    const others = membersOf(b);
    return (
      a.members.length === others.length &&
      a.members.every((member) => others.some((other) => this.types(member, other)))
    );
  }

  private inner(a: LazyType | undefined, b: LazyType | undefined): boolean {
    return a && b ? new Comparison(this.reader, this.depth + 1).types(a(), b()) : a === b;
  }

  private fields(a: Field, b: Field | undefined): boolean {
    return b !== undefined && !a.optional === !b.optional && this.inner(a.type, b.type);
  }

  /** The result, then the parameters. */
  private partsOf(signature: Signature): (LazyType | undefined)[] {
    const written = [writtenReturnType(signature), ...parametersOf(signature.node).map(annotationOf)];
    return written.map((node) => node && ((): Type => this.reader.type(node, signature.scope)));
  }

  private calls(a: Shape, b: Shape): boolean {
    if (a.arities?.length || b.arities?.length) throw new Unreadable("two functions cannot be compared");
    const partsOf = ({ calls = [] }: Shape): (LazyType | undefined)[] =>
      calls.flatMap((call) => this.partsOf(call));
    const [these, those] = [partsOf(a), partsOf(b)];
    return these.length === those.length && these.every((part, at) => this.inner(part, those[at]));
  }

  private objects(a: ObjectType, b: ObjectType): boolean {
    const [these, those] = [a.typeArguments ?? [], b.typeArguments ?? []];
    const haveOneName = a.name !== undefined && a.name === b.name;
    if (haveOneName && these.length === those.length && (these.length > 0 || a.builtIn))
      return these.every((argument, at) => this.inner(argument, those[at]));
    if (a.builtIn || b.builtIn) return false;
    const [left, right] = [shapeOf(this.reader, a), shapeOf(this.reader, b)];
    const [shown, others] = [left, right].map(({ fields }) =>
      [...fields].filter(([, field]) => !field.hidden),
    );
    return (
      shown?.length === others?.length &&
      this.inner(left.index, right.index) &&
      (shown ?? []).every(([name, field]) => this.fields(field, right.fields.get(name))) &&
      this.calls(left, right)
    );
  }
}

/** Whether two types hold the same data, `readonly` aside. */
export const isSameType = (reader: Reader, a: Type, b: Type): boolean =>
  new Comparison(reader, 0).types(a, b);
