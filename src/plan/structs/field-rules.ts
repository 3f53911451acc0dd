import { listOf, macroError } from "../../errors";
import type { Field } from "../../read/types/model";
import { asBoolean, asCount, optional, optionsOf, type Option } from "../options";
import { isNotOfKind } from "./field-kinds";

const RULES = [
  "default",
  "skip",
  "into",
  "repeat",
  "all",
  "min",
  "max",
  "collect",
  "flag",
  "rename",
  "generic",
  "overwritable",
  "getter",
] as const;
const SWITCHES: readonly string[] = ["flag", "generic", "overwritable", "getter"];
type RuleName = (typeof RULES)[number];
export type Rules = ReadonlyMap<string, Option>;

const CONFLICTS: readonly (readonly [RuleName, readonly RuleName[], string])[] = [
  [
    "skip",
    ["default", "into", "repeat", "all", "min", "max", "collect", "flag", "rename", "overwritable", "getter"],
    "a field with `skip` has no setter and is always computed",
  ],
  [
    "flag",
    ["default", "into", "repeat", "all", "min", "max", "collect", "generic"],
    "a `flag` is `true` or `false`, and `false` when unset",
  ],
  ["generic", ["repeat", "all", "min", "max", "collect"], "the items of `repeat` all have the declared type"],
  ["overwritable", ["repeat", "all", "min", "max", "collect"], "each call of a `repeat` setter adds an item"],
  ["min", ["default"], "`default` is for a build with no items, which `min` forbids"],
];

function conflictBetween(a: string, b: string): string | undefined {
  return CONFLICTS.find(
    ([one, others]) =>
      (one === a && others.includes(b as RuleName)) || (one === b && others.includes(a as RuleName)),
  )?.[2];
}

/** `flag: false` is no rule. It only keeps the rule of that name in `on` away. */
const isOn = (rule: Option): boolean => !SWITCHES.includes(rule.name) || asBoolean(rule);

/** The rules in one object literal, checked against each other. */
export function readRules({ name, value }: Option): Rules {
  const rules = optionsOf(value, `The rules for \`${name}\``, RULES);
  const seen: string[] = [];
  for (const rule of [...rules.values()].filter(isOn)) {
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
  const inForce = [...own.values()].filter(isOn).map(({ name }) => name);
  const taken = hasSharedDefault ? [...inForce, "default"] : inForce;
  const kept = [...general].filter(
    ([name]) => !taken.some((other) => other === name || conflictBetween(other, name)),
  );
  const merged = new Map([...kept, ...own]);
  return new Map([...merged].filter(([, rule]) => isOn(rule)));
}

/** Holds the merged rules against the field's type, and against its place in `start` and `defaults`. */
export function checkRules(
  name: string,
  declared: Field,
  rules: Rules,
  { isStart, isShared }: { readonly isStart: boolean; readonly isShared: boolean },
): void {
  const refuse = (rule: string, reason: string): void => {
    const option = rules.get(rule);
    if (option) throw macroError("conflicting-rules", option.key, name, `\`${rule}\` ${reason}`);
  };
  if (!rules.has("repeat"))
    for (const rule of ["all", "min", "max", "collect"]) refuse(rule, "means nothing without `repeat`");
  if (isStart)
    for (const rule of ["skip", "repeat", "flag", "rename", "overwritable"])
      refuse(rule, "is about a setter, and a field in `start` has none");
  if (isShared)
    for (const rule of ["skip", "flag", "min"]) refuse(rule, "leaves no room for the value in `defaults`");
  if ((optional(rules.get("min"), asCount) ?? 0) > (optional(rules.get("max"), asCount) ?? Infinity))
    refuse("max", "is less than `min`");
  const [flag, repeat] = [rules.get("flag"), rules.get("repeat")];
  if (flag && isNotOfKind(declared, "boolean"))
    throw macroError(
      "bad-option",
      flag.key,
      `The field ${listOf([name])} is not a boolean, so it cannot be a \`flag\``,
      "Remove the rule, or change the type.",
    );
  if (repeat && !rules.has("collect") && isNotOfKind(declared, "array")) {
    throw macroError(
      "bad-option",
      repeat.key,
      `The field ${listOf([name])} is not an array, which is what \`repeat\` builds`,
      "Add the rule `collect`, as in `collect: items => new Set(items)`.",
    );
  }
}
