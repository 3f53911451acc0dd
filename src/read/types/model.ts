import type { Scope } from "../scopes/declarations";
import type { Node, Primitive } from "../syntax/ast";
import { limits } from "../limits";
import { Unreadable } from "../unreadable";

export type LazyType = () => Type;

export interface Literal {
  readonly kind: "literal";
  readonly value: Primitive;
  /** The enum that it is a member of. */
  readonly owner?: { readonly name: string; readonly path: string; readonly type: LazyType };
  /** The name of that enum's first member with this value. */
  readonly memberName?: () => string;
}

export interface Keyword {
  readonly kind: "keyword";
  readonly name: "string" | "number" | "bigint" | "symbol" | "void" | "object" | "any" | "unknown";
  /** A brand or a template pattern: some strings or numbers, but it is not known which. */
  readonly refined?: boolean;
  /** The text that every string of a template pattern starts and ends with. */
  readonly affixes?: readonly [string, string];
  /** Matches only strings that the pattern certainly has. */
  readonly covers?: RegExp;
}

/** Flat and without repeats. `never` is the union of nothing, and `boolean` that of `true` and `false`. */
export interface Union {
  readonly kind: "union";
  readonly members: readonly Type[];
}

export interface Field {
  /** As written: without the `undefined` that `optional` adds. */
  readonly type: LazyType;
  /** The key as a type, where that is not just its name as a string: a number, or an enum member. */
  readonly key?: Literal;
  readonly optional?: boolean;
  readonly readonly?: boolean;
  /** Private or protected, so not among the keys. */
  readonly hidden?: boolean;
  /** A method or accessor of a class, which a spread leaves behind. */
  readonly onPrototype?: boolean;
  /** The `value` of an `Enum` entry whose type cannot be read: it is there unless that type is `void`. */
  readonly uncertain?: boolean;
  /** Its literal type widens when it is copied: always for an enum's member, or as its initial value's does. */
  readonly fresh?: true | { readonly node: Node; readonly scope: Scope };
}

export interface Signature {
  readonly node: Node;
  readonly scope: Scope;
}

/** How many arguments a function needs, and how many it can take. */
export interface Arity {
  readonly least: number;
  readonly most: number;
}

export interface IndexSignature {
  readonly key: LazyType;
  readonly type: LazyType;
}

export interface Shape {
  readonly fields: ReadonlyMap<string, Field>;
  readonly index?: LazyType;
  /** What `index` is made of. */
  readonly indexes?: readonly IndexSignature[];
  readonly calls?: readonly Signature[];
  /** In place of `calls`, for a type that has no syntax behind it. */
  readonly arities?: readonly (() => Arity)[];
  /** It can be called with `new`. */
  readonly constructs?: boolean;
  /** It has keys that cannot be listed, such as symbols. */
  readonly partial?: boolean;
}

export interface ObjectType {
  readonly kind: "object";
  readonly own: () => Shape;
  /** Kept apart, so that an unreadable base class does not hide the fields of the class itself. */
  readonly bases?: () => readonly Type[];
  readonly name?: string;
  /** Declared by the language, as `Map` and `Date` are. */
  readonly builtIn?: boolean;
  readonly typeArguments?: readonly LazyType[];
  readonly isClass?: boolean;
  /** The object literal that it is the type of. */
  readonly literal?: Node;
  /** For a class as a value: the type of `new` with these type arguments. */
  readonly construct?: (typeArguments: readonly LazyType[] | undefined) => Type;
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: LazyType;
  /** It needs more than its elements say, such as a further field or a class of its own. */
  readonly refined?: boolean;
  readonly readonly?: boolean;
}

export interface Tuple {
  readonly kind: "tuple";
  readonly elements: readonly Field[];
  readonly rest?: LazyType;
  /** It needs more than `elements` and `rest` say, such as an element after the rest. */
  readonly refined?: boolean;
  readonly readonly?: boolean;
}

/** A type parameter seen from inside its declaration: some part of its constraint. */
export interface Parameter {
  readonly kind: "parameter";
  readonly name: string;
  readonly constraint: LazyType;
  /** Each caller chooses the type, and may choose one with more fields than the constraint has. */
  readonly generic?: boolean;
  /** Set for `keyof T`. */
  readonly keysOf?: Parameter;
}

export type Type = Literal | Keyword | Union | ObjectType | ArrayType | Tuple | Parameter;

export const literal = (value: Primitive): Literal => ({ kind: "literal", value });
export const keyword = (name: Keyword["name"]): Keyword => ({ kind: "keyword", name });
export const NEVER: Union = { kind: "union", members: [] };
export const UNDEFINED = literal(undefined);
export const BOOLEAN: Union = { kind: "union", members: [literal(true), literal(false)] };

export const objectOf = (shape: Shape): ObjectType => ({ kind: "object", own: () => shape });
export const membersOf = (type: Type): readonly Type[] => (type.kind === "union" ? type.members : [type]);

export function isKeyword(type: Type, ...names: Keyword["name"][]): boolean {
  return type.kind === "keyword" && names.includes(type.name);
}

export function isNullish(type: Type): boolean {
  return (
    (type.kind === "literal" && (type.value === null || type.value === undefined)) || isKeyword(type, "void")
  );
}

export function unionOf(types: readonly Type[]): Type {
  if (types.length === 1) return types[0] as Type;
  const distinct = new Map<unknown, Type>();
  for (const type of types) {
    for (const member of membersOf(type)) {
      const isPlain = member.kind === "keyword" && !member.refined;
      const key =
        member.kind === "literal"
          ? `${typeof member.value} ${member.owner?.name} ${member.value}`
          : isPlain
            ? member.name
            : member;
      if (!distinct.has(key)) distinct.set(key, member);
    }
  }
  if (distinct.size > limits.unionMembers) throw tooManyMembers();
  const top = distinct.get("any") ?? distinct.get("unknown");
  const all = [...distinct.values()];
  const patterns = all.flatMap((member) => (member.kind === "keyword" && member.covers) || []);
  const isAbsorbed = ({ value }: Literal): boolean =>
    distinct.has(typeof value) ||
    (typeof value === "string" && patterns.some((pattern) => pattern.test(value)));
  const members = all.filter((member) => member.kind !== "literal" || !isAbsorbed(member));
  return top ?? (members.length === 1 ? (members[0] as Type) : { kind: "union", members });
}

export function tooManyMembers(): Unreadable {
  return new Unreadable(`A union has more than ${limits.unionMembers} members`, "too-large");
}

export function filterUnion(type: Type, keep: (member: Type) => boolean): Type {
  const kept = membersOf(type).filter(keep);
  return kept.length === membersOf(type).length ? type : unionOf(kept);
}

export function withoutNullish(type: Type): Type {
  const present = filterUnion(type, (member) => !isNullish(member));
  if (!membersOf(present).some(({ kind }) => kind === "parameter")) return present;
  return unionOf(
    membersOf(present).map((member) =>
      member.kind === "parameter"
        ? { ...member, constraint: () => withoutNullish(member.constraint()) }
        : member,
    ),
  );
}

export const withoutUndefined = (type: Type): Type =>
  filterUnion(type, (member) => member.kind !== "literal" || member.value !== undefined);

/** What reading the field gives. */
export const fieldType = (field: Field): Type =>
  field.optional ? unionOf([field.type(), UNDEFINED]) : field.type();

/** Replaces type parameters by their constraints. Right for a value's type, which can only be narrower. */
export function apparent(type: Type): Type {
  const members = membersOf(type);
  if (!members.some((member) => member.kind === "parameter")) return type;
  return unionOf(
    members.map((member) => (member.kind === "parameter" ? apparent(member.constraint()) : member)),
  );
}

export const isGeneric = (type: Type): boolean =>
  membersOf(type).some((member) => member.kind === "parameter" && member.generic === true);

/** For operators whose result on a constraint says nothing about their result on the real argument. */
export function concrete(type: Type): Type {
  const parameter = membersOf(type).find((member) => member.kind === "parameter");
  if (parameter) throw new Unreadable(`it depends on the type parameter \`${parameter.name}\``);
  return type;
}

export function describe(type: Type): string {
  switch (type.kind) {
    case "literal":
      return `\`${JSON.stringify(type.value)}\``;
    case "union":
      return type.members.length === 0 ? "`never`" : type.members.slice(0, 4).map(describe).join(" or ");
    case "array":
      return "an array";
    case "tuple":
      return "a tuple";
    default:
      return type.name ? `\`${type.name}\`` : "an object type";
  }
}
