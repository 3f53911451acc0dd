import { macroError } from "../../errors";
import { staticName, type Node } from "../../read/syntax/ast";
import { BOOLEAN, membersOf, withoutUndefined, type Field, type Type } from "../../read/types/model";
import { orUndefined } from "../../read/unreadable";
import { referencesToParameter, usesOwnFunction } from "../callback";
import type { Context } from "../context";
import { asBoolean, functionLiteralIn, optionsOf, type Option } from "../options";

const RULES = [
  "default",
  "skip",
  "into",
  "repeat",
  "min",
  "max",
  "collect",
  "flag",
  "rename",
  "generic",
] as const;
type RuleName = (typeof RULES)[number];
export type Rules = ReadonlyMap<string, Option>;

const CONFLICTS: readonly (readonly [RuleName, readonly RuleName[], string])[] = [
  [
    "skip",
    ["default", "into", "repeat", "min", "max", "collect", "flag", "rename"],
    "a field with `skip` has no setter and is always computed",
  ],
  [
    "flag",
    ["default", "into", "repeat", "min", "max", "collect", "generic"],
    "a `flag` takes no value and is `false` when unset",
  ],
  ["repeat", ["generic"], "the items of `repeat` all have the declared type"],
  ["min", ["default"], "`default` is for a build with no items, which `min` forbids"],
];

function conflictBetween(a: string, b: string): string | undefined {
  return CONFLICTS.find(
    ([one, others]) =>
      (one === a && others.includes(b as RuleName)) || (one === b && others.includes(a as RuleName)),
  )?.[2];
}

/** The rules in one object literal, checked against each other. */
export function readRules({ name, value }: Option): Rules {
  const rules = optionsOf(value, `The rules for \`${name}\``, RULES);
  for (const switched of ["flag", "generic"]) {
    const option = rules.get(switched);
    if (option && !asBoolean(option)) rules.delete(switched);
  }
  const seen: string[] = [];
  for (const rule of rules.values()) {
    const other = seen.find((earlier) => conflictBetween(earlier, rule.name));
    if (other)
      throw macroError(
        "conflicting-rules",
        rule.key,
        name,
        `\`${other}\` and \`${rule.name}\` do not go together, as ${conflictBetween(other, rule.name)}`,
      );
    seen.push(rule.name);
  }
  return rules;
}

/** A field's own rules, and those from `on` that neither repeat nor contradict them. */
export function mergeRules(own: Rules, general: Rules, hasSharedDefault: boolean): Rules {
  const taken = [...own.keys(), ...(hasSharedDefault ? ["default"] : [])];
  const kept = [...general].filter(
    ([name]) => !taken.some((other) => other === name || conflictBetween(other, name)),
  );
  return new Map([...kept, ...own]);
}

export const KINDS = ["string", "number", "boolean", "array"] as const;

/** Which key of `on` a field's type falls under. A union of literals is not `string`. */
export function kindOf(declared: Type): (typeof KINDS)[number] | undefined {
  const type = withoutUndefined(declared);
  if (type.kind === "keyword")
    return !type.refined && (type.name === "string" || type.name === "number") ? type.name : undefined;
  const members = membersOf(type);
  if (members.length > 0 && members.every(({ kind }) => kind === "array" || kind === "tuple")) return "array";
  const isBoolean =
    members.length === BOOLEAN.members.length &&
    members.every((member) => member.kind === "literal" && typeof member.value === "boolean");
  return isBoolean ? "boolean" : undefined;
}

/** Whether the field's type is certainly not of this kind. An unreadable or open type is for `tsc` to judge. */
export function isNotOfKind(field: Field, kind: "boolean" | "array"): boolean {
  const type = orUndefined(() => withoutUndefined(field.type()));
  const couldBe = (member: Type): boolean => {
    if (member.kind === "keyword") return member.name === "any" || member.name === "unknown";
    if (kind === "boolean")
      return member.kind === "parameter" || (member.kind === "literal" && typeof member.value === "boolean");
    return (
      member.kind !== "literal" &&
      !(
        member.kind === "object" &&
        (member.isClass === true ||
          (member.builtIn === true && member.name !== "Iterable") ||
          orUndefined(() => member.own().index) !== undefined)
      )
    );
  };
  return type !== undefined && !membersOf(type).some(couldBe);
}

/** The fields that `f => ...` reads from `f`. Undefined where `f` is passed on, or the function is not written in place. */
export function fieldsRead(context: Context, rule: Node): Map<string, Node> | undefined {
  const literal = functionLiteralIn(rule);
  if (!literal || (literal.type !== "ArrowFunctionExpression" && usesOwnFunction(literal))) return undefined;
  const [parameter] = literal.params;
  const reads = new Map<string, Node>();
  const addKeys = (pattern: Node): boolean =>
    pattern.type === "ObjectPattern" &&
    pattern.properties.every((part) => {
      const name = part.type === "ObjectProperty" ? staticName(part.key, part.computed) : undefined;
      return name !== undefined && reads.set(name, part);
    });
  if (parameter?.type !== "Identifier") return !parameter || addKeys(parameter) ? reads : undefined;
  const isListed = referencesToParameter(context, literal, parameter).every((reference) => {
    const parent = context.parentOf(reference);
    if (reference === parameter) return true;
    if (parent?.type === "VariableDeclarator") return parent.init === reference && addKeys(parent.id);
    const isRead =
      (parent?.type === "MemberExpression" || parent?.type === "OptionalMemberExpression") &&
      parent.object === reference;
    const name = isRead ? staticName(parent.property, parent.computed) : undefined;
    return name !== undefined && reads.set(name, parent as Node);
  });
  return isListed ? reads : undefined;
}
