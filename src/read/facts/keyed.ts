/** Unions whose variants are `{ Tag: payload }`, as serde writes Rust's enums. */
import { listOf, macroError, type Place } from "../../errors";
import type { Reader } from "../context";
import { describe, isKeyword, membersOf, type Field, type Type } from "../types/model";
import { isCallable, listedFields, shapeOf } from "../types/shapes";
import { orUndefined } from "../unreadable";
import type { Emptiness, Variant } from "./layout";

interface KeyedMember {
  readonly type: Type;
  readonly key: string;
  readonly payload: Field;
  /** The keys that it declares as `?: never` or `?: undefined`. */
  readonly absent: readonly string[];
}

const FIX =
  'With `keyed`, a variant is a string or an object with one key, such as `"Pending"` or `{ Ok: number }`.';

const isUndefined = (type: Type): boolean => type.kind === "literal" && type.value === undefined;
const isAbsent = ({ optional, type }: Field): boolean =>
  optional === true && membersOf(type()).every(isUndefined);

/** The member, or why the type is none. */
function keyedMember(reader: Reader, type: Type): KeyedMember | string {
  if (type.kind !== "object" || type.builtIn || isCallable(reader, type)) return "is not a plain object";
  if (shapeOf(reader, type).index) return "has an index signature";
  const fields = listedFields(reader, type);
  const counted = fields.filter(([, field]) => !isAbsent(field));
  const [only, second] = counted;
  if (!only) return "has no key";
  if (second) return `has the keys ${listOf(counted.map(([name]) => name))}`;
  const [key, payload] = only;
  if (payload.optional) return `may lack its key ${listOf([key])}`;
  return { type, key, payload, absent: fields.map(([name]) => name).filter((name) => name !== key) };
}

function emptinessOf(reader: Reader, payloads: readonly Field[]): Emptiness {
  const read = (): Type[] => payloads.flatMap(({ type }) => membersOf(reader.modules.cheaply(type)));
  const types = orUndefined(() => reader.aside(read));
  if (!types) return "possibly";
  if (types.some((type) => isUndefined(type) || isKeyword(type, "void", "unknown", "any")))
    return "certainly";
  return types.some(({ kind }) => kind === "parameter") ? "possibly" : "never";
}

const isObject = ({ kind }: Type): boolean => kind !== "literal" && kind !== "keyword";

/** The variants among `types` that are objects. */
export function keyedVariants(reader: Reader, types: readonly Type[], place: Place): Variant[] {
  const byKey = new Map<string, KeyedMember[]>();
  const shared = new Set<string>();
  for (const type of types.filter(isObject)) {
    const member = keyedMember(reader, type);
    if (typeof member === "string")
      throw macroError("not-a-union", place, "The type", `${describe(type)} ${member}`, FIX);
    byKey.set(member.key, [...(byKey.get(member.key) ?? []), member]);
    for (const key of member.absent) shared.add(key);
  }
  return [...byKey].map(([key, members]) => {
    const payloads = members.map(({ payload }) => payload);
    const sharedKey = shared.has(key) ? { empty: emptinessOf(reader, payloads) } : undefined;
    return { tag: key, payload: key, sharedKey, types: members.map(({ type }) => type) };
  });
}

/** Whether the option `keyed` would make a union of these. */
export function looksKeyed(reader: Reader, types: readonly Type[]): boolean {
  const objects = types.filter(isObject);
  const isVariant = (type: Type): boolean => typeof keyedMember(reader, type) !== "string";
  const hasStrings = types.some((type) => type.kind === "literal" && typeof type.value === "string");
  return objects.length > (hasStrings ? 0 : 1) && orUndefined(() => objects.every(isVariant)) === true;
}
