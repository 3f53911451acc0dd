import type { Reader } from "../context";
import { prelude } from "../modules/prelude";
import { moduleScope } from "../scopes/block";
import { Unreadable } from "../unreadable";
import { indexFor, joinIndexes } from "./indexes";
import {
  apparent,
  concrete,
  describe,
  fieldType,
  isGeneric,
  keyword,
  literal,
  membersOf,
  unionOf,
  type Field,
  type LazyType,
  type ObjectType,
  type Shape,
  type Type,
} from "./model";

export function builtIn(reader: Reader, name: string, typeArguments: readonly LazyType[]): Type {
  return reader.named(moduleScope(prelude).own(name), typeArguments);
}

function basesOf(type: ObjectType): ObjectType[] {
  return (type.bases?.() ?? []).map((base) => {
    if (concrete(base).kind !== "object") throw new Unreadable(`${describe(type)} extends ${describe(base)}`);
    return base as ObjectType;
  });
}

/** Every member, inherited ones first. */
export function shapeOf(reader: Reader, type: ObjectType): Shape {
  if (!type.bases) return type.own();
  const merge = (): Shape => {
    const own = type.own();
    const bases = basesOf(type);
    const library = type.builtIn ? undefined : bases.find((base) => base.builtIn);
    // The prelude has some of its members only, and a project can declare more.
    if (library) reader.note({ doubt: `it inherits from the built-in ${describe(library)}` });
    const inherited = bases.map((base) => shapeOf(reader, base));
    const fields = new Map<string, Field>();
    for (const shape of inherited)
      shape.fields.forEach((field, name) => fields.has(name) || fields.set(name, field));
    own.fields.forEach((field, name) => fields.set(name, field));
    const all = [own, ...inherited];
    return {
      fields,
      ...joinIndexes(
        reader,
        all.flatMap((shape) => shape.indexes ?? []),
      ),
      calls: all.flatMap((shape) => shape.calls ?? []),
      constructs: all.some((shape) => shape.constructs),
      partial: all.some((shape) => shape.partial),
    };
  };
  return reader.once(type, "shape", merge, () => describe(type));
}

export function isCallable(reader: Reader, type: ObjectType): boolean {
  const { calls, arities, constructs } = shapeOf(reader, type);
  return (
    type.construct !== undefined || constructs === true || Boolean(calls?.length) || Boolean(arities?.length)
  );
}

/** The fields that `keyof` gives, for a type whose keys are all known. */
export function listedFields(reader: Reader, type: Type): [string, Field][] {
  if (concrete(type).kind !== "object" || (type as ObjectType).builtIn)
    throw new Unreadable(`the keys of ${describe(type)} are not read`);
  const shape = shapeOf(reader, type as ObjectType);
  if (shape.partial) throw new Unreadable(`${describe(type)} has a key that is a symbol or cannot be read`);
  return [...shape.fields].filter(([, field]) => !field.hidden);
}

/** The fields that a spread or a rest element copies. */
export const isCopied = (field: Field): boolean => !field.hidden && !field.onPrototype;

/** What indexing an array or a tuple with a number gives. */
export function elementOf(type: Type): LazyType | undefined {
  if (type.kind === "array") return type.element;
  if (type.kind !== "tuple") return undefined;
  return () => unionOf([...type.elements.map(fieldType), ...(type.rest ? [type.rest()] : [])]);
}

/** One member of a type that is not a union. */
export function fieldOf(reader: Reader, type: Type, name: string): Field | undefined {
  if (type.kind === "object") {
    const own = type.own().fields.get(name);
    if (own) return own;
    const shape = shapeOf(reader, type);
    const index = indexFor(reader, shape, name);
    return shape.fields.get(name) ?? (index && { type: index });
  }
  const element = elementOf(type);
  if (!element) return undefined;
  if (!/^\d+$/.test(name)) return fieldOf(reader, builtIn(reader, "Array", [element]), name);
  if (type.kind !== "tuple") return { type: element };
  return type.elements[Number(name)] ?? (type.rest && { type: type.rest });
}

/** What `type[key]` gives for a key that is only known to be some string or number. */
export function anyFieldOf(reader: Reader, type: Type): Type | undefined {
  if (type.kind !== "object") return elementOf(type)?.();
  const { fields, index } = shapeOf(reader, type);
  return index ? index() : unionOf([...fields.values()].map(fieldType));
}

/** `T[K]` as a type: every member of `T` must have the key. */
export function indexedAccess(reader: Reader, object: Type, keys: Type): Type {
  if (isGeneric(object)) {
    const constraint = reader.lazy(() => indexedAccess(reader, apparent(object), keys));
    return { kind: "parameter", name: "an indexed access", constraint, generic: true };
  }
  return unionOf(
    membersOf(apparent(object)).flatMap((member) =>
      membersOf(apparent(keys)).map((key) => {
        reader.spend(1);
        const field = key.kind === "literal" ? fieldOf(reader, member, String(key.value)) : undefined;
        const found = field
          ? fieldType(field)
          : key.kind === "keyword"
            ? anyFieldOf(reader, member)
            : undefined;
        if (!found) throw new Unreadable(`${describe(member)} has no key ${describe(key)}`);
        return found;
      }),
    ),
  );
}

export function keysOf(reader: Reader, type: Type): Type {
  if (type.kind === "parameter")
    return { kind: "parameter", name: `keyof ${type.name}`, keysOf: type, constraint: () => concrete(type) };
  const members = membersOf(concrete(type));
  const [first, ...others] = members.map((member) => new Map(listedFields(reader, member)));
  const isOpen = members.some((member) => shapeOf(reader, member as ObjectType).index);
  if (!first || (isOpen && others.length > 0))
    throw new Unreadable(`the keys of ${describe(type)} are not read`);
  if (isOpen) return unionOf([keyword("string"), keyword("number")]);
  const shared = [...first].filter(([name]) => others.every((fields) => fields.has(name)));
  return unionOf(shared.map(([name, field]) => field.key ?? literal(name)));
}
