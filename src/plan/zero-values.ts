import { macroError } from "../errors";
import type { Node } from "../read/syntax/ast";
import {
  BOOLEAN,
  describe,
  isKeyword,
  membersOf,
  type Field,
  type LazyType,
  type ObjectType,
  type Type,
} from "../read/types/model";
import { isCallable, listedFields } from "../read/types/shapes";
import { attempt, orUndefined, Unreadable } from "../read/unreadable";
import { isArray, needsMoreThanArray } from "./array-types";
import type { Context } from "./context";
import { Initialisers } from "./initialisers";
import * as js from "./js";
import type { Expression } from "./nodes";
import { nestedDefault } from "./nested-defaults";
import { writtenField, type Written } from "./written-types";

/** `interface Tags extends Array<string> {}`, as against one that adds members or extends a tuple. */
const extendsPlainArray = (type: Type): boolean =>
  (type.kind === "array" && !type.refined) ||
  (type.kind === "object" &&
    isArray(type) &&
    !needsMoreThanArray(type) &&
    !type.own().fields.has("0") &&
    (type.bases?.() ?? []).some(extendsPlainArray));

class Zero {
  private readonly open = new Set<Type>();

  constructor(
    private readonly context: Context,
    private readonly place: Node,
  ) {}

  of(type: Type, written: Written | undefined): Expression {
    const members = membersOf(type);
    const literals = members.filter((member) => member.kind === "literal").map(({ value }) => value);
    if (literals.includes(undefined) || isKeyword(type, "void", "unknown", "any")) return js.UNDEFINED;
    if (literals.includes(null)) return js.literal(null);
    if (members.length === BOOLEAN.members.length && literals.includes(true) && literals.includes(false))
      return js.literal(false);
    const derived = nestedDefault(this.context, type, written, this.place);
    if (derived) return derived;
    if (type.kind === "literal") return js.literal(type.value);
    if ((type.kind === "array" || type.kind === "tuple") && type.refined)
      throw new Unreadable(`it is ${describe(type)} that needs more than its elements`);
    if (type.kind === "array") return js.array([]);
    if (type.kind === "tuple") {
      const required = type.elements.filter((element) => !element.optional);
      return js.array(required.map((element, at) => this.ofField(element, written, String(at))));
    }
    if (type.kind === "object") return this.ofObject(type, written);
    if (type.kind === "keyword" && !type.refined) {
      if (type.name === "string" || type.name === "number")
        return js.literal(type.name === "string" ? "" : 0);
      if (type.name === "bigint") return js.call(this.context.global("BigInt", this.place), js.literal(0));
    }
    throw new Unreadable(`${describe(type)} has no obvious one`);
  }

  private ofField(field: Field, owner: Written | undefined, name: string): Expression {
    return this.of(field.type(), writtenField(this.context.reader, owner, name));
  }

  private ofObject(type: ObjectType, written: Written | undefined): Expression {
    const { reader } = this.context;
    const collection = type.builtIn
      ? /^(?:Readonly)?((?:Weak)?(?:Map|Set))$/.exec(type.name ?? "")?.[1]
      : undefined;
    if (collection) return js.construct(this.context.global(collection, this.place));
    if (type.builtIn || type.isClass) throw new Unreadable(`${describe(type)} needs a constructor`);
    if (extendsPlainArray(type)) return js.array([]);
    if (isCallable(reader, type)) throw new Unreadable("it is a function");
    if (this.open.has(type) || this.open.size > 20) throw new Unreadable(`${describe(type)} contains itself`);
    const { result: fields, provenance } = reader.traced(() => listedFields(reader, type));
    if (provenance.listedIn) {
      throw new Unreadable(
        `${describe(type)} is declared in ${reader.files.show(provenance.listedIn.path)}, and a build cache would miss an edit there`,
      );
    }
    this.open.add(type);
    const initialisers = new Initialisers(this.context, written, this.place);
    const properties = fields.flatMap(([name, field]) => {
      const zero = (): Expression | undefined =>
        field.optional ? undefined : this.ofField(field, written, name);
      const value = initialisers.of(name, field, () => orUndefined(zero)) ?? zero();
      return value ? [js.property(name, value)] : [];
    });
    this.open.delete(type);
    const { statements } = initialisers;
    const value = js.object(properties);
    return statements.length === 0 ? value : js.call(js.arrow([], [...statements, js.give(value)]));
  }
}

function orRefuse<T>(name: string, place: Node, read: () => T): T {
  const value = attempt(read);
  if (value instanceof Unreadable) throw macroError("no-zero-value", place, name, value.reason);
  return value;
}

/** The value that a field has under `default` when nothing else gives it one. `written` is the syntax of its type. */
export function zeroValue(
  context: Context,
  name: string,
  type: LazyType,
  written: Written | undefined,
  place: Node,
): Expression {
  return orRefuse(name, place, () => new Zero(context, place).of(type(), written));
}

/** What the fields of one type start out as in a generated `default()`. */
export class StartingValues {
  private readonly initialisers: Initialisers;

  constructor(
    private readonly context: Context,
    private readonly written: Written | undefined,
    private readonly place: Node,
  ) {
    this.initialisers = new Initialisers(context, written, place);
  }

  /** From the initialiser of a class, if it has one. `otherwise` stands in where that gives `undefined`. */
  initial(name: string, field: Field, otherwise?: Expression): Expression | undefined {
    return orRefuse(name, this.place, () => this.initialisers.of(name, field, () => otherwise));
  }

  initialOrZero(name: string, field: Field): Expression {
    const { context, written, place } = this;
    const zero = (): Expression =>
      new Zero(context, place).of(field.type(), writtenField(context.reader, written, name));
    return orRefuse(name, place, () => this.initialisers.of(name, field, () => orUndefined(zero)) ?? zero());
  }

  soleInstance(): Expression | undefined {
    return this.initialisers.soleInstance();
  }

  zero(name: string, { type }: Field): Expression {
    const { context, written, place } = this;
    return zeroValue(context, name, type, writtenField(context.reader, written, name), place);
  }

  /** The function that returns `value`, which is made of the above. */
  functionOf(value: Expression): Expression {
    return js.arrow([], [...this.initialisers.statements, js.give(value)]);
  }
}
