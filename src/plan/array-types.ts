import { apparent, membersOf, type ObjectType, type Type } from "../read/types/model";
import { attempt, Unreadable } from "../read/unreadable";

function basesOf(type: ObjectType): readonly Type[] {
  const bases = attempt(() => type.bases?.() ?? []);
  if (!(bases instanceof Unreadable)) return bases;
  // Of the bases that are not read, only the likes of `RegExpMatchArray` could make it an array.
  if (/Array\b/.test(bases.reason)) throw bases;
  return [];
}

/** `Type extends readonly unknown[]`: an array, a tuple, or an interface or class that extends one. */
export function isArray(type: Type, heirs: readonly Type[] = []): boolean {
  const isOne = (member: Type): boolean => {
    if (member.kind !== "object") return member.kind === "array" || member.kind === "tuple";
    if (member.builtIn) return member.name === "Array";
    return !heirs.includes(member) && basesOf(member).some((base) => isArray(base, [...heirs, member]));
  };
  const members = membersOf(apparent(type));
  return members.length > 0 && members.every(isOne);
}

/** Whether the type requires a member that `[]` lacks. */
export function needsMoreThanArray(type: Type, heirs: readonly Type[] = []): boolean {
  if (type.kind !== "object" || type.builtIn || heirs.includes(type)) return false;
  const isExtra = (name: string): boolean => !(name in Array.prototype) && !/^\d+$/.test(name);
  return (
    [...type.own().fields].some(([name, { optional }]) => !optional && isExtra(name)) ||
    basesOf(type).some((base) => needsMoreThanArray(base, [...heirs, type]))
  );
}
