import { macroError } from "../../errors";
import { asBoolean, optionsOf, type Option } from "../options";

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
  ["generic", ["repeat", "min", "max", "collect"], "the items of `repeat` all have the declared type"],
  ["min", ["default"], "`default` is for a build with no items, which `min` forbids"],
];

function conflictBetween(a: string, b: string): string | undefined {
  return CONFLICTS.find(
    ([one, others]) =>
      (one === a && others.includes(b as RuleName)) || (one === b && others.includes(a as RuleName)),
  )?.[2];
}

/** `flag: false` is no rule. It only keeps the rule of that name in `on` away. */
const isOn = (rule: Option): boolean => (rule.name !== "flag" && rule.name !== "generic") || asBoolean(rule);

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
