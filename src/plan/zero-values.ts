import { macroError } from "../errors";
import { contains, type Node } from "../read/syntax/ast";
import {
  BOOLEAN,
  describe,
  isKeyword,
  membersOf,
  type LazyType,
  type ObjectType,
  type Type,
} from "../read/types/model";
import { isCallable, listedFields } from "../read/types/shapes";
import { attempt, orUndefined, Unreadable } from "../read/unreadable";
import type { Context } from "./context";
import * as js from "./js";
import type { Expression } from "./nodes";
import { asNames, optional, optionsOf } from "./options";

/** `Inner.default()`, where this file defines the nested type with a default of its own. */
function derivedDefault(context: Context, type: Type, place: Node): Expression | undefined {
  const { reader } = context;
  for (const { call, type: written, options } of context.definitions) {
    const declarator = context.parentOf(call);
    const id = declarator?.type === "VariableDeclarator" ? declarator.id : undefined;
    if (id?.type !== "Identifier" || !options || contains(call, place)) continue;
    if (orUndefined(() => context.types.ofType(written)) !== type) continue;
    const given = optionsOf(options, "The options");
    if (!given.has("default") && !optional(given.get("derive"), asNames)?.has("default")) continue;
    const binding = reader.scopes.bindingOf(id.name, place);
    if (given.has("finish") || binding?.kind !== "variable" || binding.identifier !== id) {
      throw new Unreadable(`\`${id.name}.default()\` is out of scope or returns another type`);
    }
    return js.invoke(js.hole(id), "default");
  }
  return undefined;
}

class Zero {
  private readonly open = new Set<Type>();

  constructor(
    private readonly context: Context,
    private readonly place: Node,
  ) {}

  of(type: Type): Expression {
    const members = membersOf(type);
    const literals = members.filter((member) => member.kind === "literal").map(({ value }) => value);
    if (literals.includes(undefined) || isKeyword(type, "void", "unknown", "any")) return js.UNDEFINED;
    if (literals.includes(null)) return js.literal(null);
    if (members.length === BOOLEAN.members.length && literals.includes(true) && literals.includes(false))
      return js.literal(false);
    const derived = derivedDefault(this.context, type, this.place);
    if (derived) return derived;
    if (type.kind === "literal") return js.literal(type.value);
    if (type.kind === "array") return js.array([]);
    if (type.kind === "tuple")
      return js.array(
        type.elements.filter((element) => !element.optional).map((element) => this.of(element.type())),
      );
    if (type.kind === "object") return this.ofObject(type);
    if (type.kind === "keyword" && !type.refined) {
      if (type.name === "string" || type.name === "number")
        return js.literal(type.name === "string" ? "" : 0);
      if (type.name === "bigint") return js.call(this.context.global("BigInt", this.place), js.literal(0));
    }
    throw new Unreadable(`${describe(type)} has no obvious one`);
  }

  private ofObject(type: ObjectType): Expression {
    const { reader } = this.context;
    const collection = type.builtIn
      ? /^(?:Readonly)?((?:Weak)?(?:Map|Set))$/.exec(type.name ?? "")?.[1]
      : undefined;
    if (collection) return js.construct(this.context.global(collection, this.place));
    if (type.builtIn || type.isClass) throw new Unreadable(`${describe(type)} needs a constructor`);
    if (isCallable(reader, type)) throw new Unreadable("it is a function");
    if (this.open.has(type) || this.open.size > 20) throw new Unreadable(`${describe(type)} contains itself`);
    const { result: fields, provenance } = reader.traced(() => listedFields(reader, type));
    if (provenance.listedIn) {
      throw new Unreadable(
        `${describe(type)} is declared in ${reader.files.show(provenance.listedIn.path)}, and a build cache would miss an edit there`,
      );
    }
    this.open.add(type);
    const required = fields.filter(([, field]) => !field.optional);
    const value = js.object(required.map(([name, field]) => js.property(name, this.of(field.type()))));
    this.open.delete(type);
    return value;
  }
}

/** The value that a field has under `default` when nothing else gives it one. */
export function zeroValue(context: Context, name: string, type: LazyType, place: Node): Expression {
  const value = attempt(() => new Zero(context, place).of(type()));
  if (value instanceof Unreadable) throw macroError("no-zero-value", place, name, value.reason);
  return value;
}
