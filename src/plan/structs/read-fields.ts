import { listOf, macroError } from "../../errors";
import { literalOf, type Node } from "../../read/syntax/ast";
import { capitalize } from "../../read/types/intrinsics";
import { membersOf, type Field } from "../../read/types/model";
import { orUndefined, required } from "../../read/unreadable";
import type { Context } from "../context";
import type { NameTable, Rule } from "../definitions";
import { givenKeys, type GivenKey } from "../given-keys";
import { asCount, asString, functionLiteralIn, optional, type Option } from "../options";
import { writtenField, writtenMembers, type Written } from "../written-types";
import { zeroValue } from "../zero-values";
import { readComputed, zeroDefault } from "./computed";
import { takesOtherItems } from "./copying";
import { isFilledTuple, kindOf, KINDS } from "./field-kinds";
import { checkRules, mergeRules, readRules, type Rules } from "./field-rules";
import { itemConverter } from "./into-arguments";
import { maybeName, type Repeat, type StructField } from "./struct";

/** What the fields need of the definition that they belong to. */
interface Owner {
  readonly options: ReadonlyMap<string, Option>;
  readonly derives: ReadonlyMap<string, Node>;
  readonly written: Written | undefined;
  readonly settable: ReadonlyMap<string, Field>;
  readonly setters: NameTable;
  requireField(name: string, place: Node): void;
  rule(option: Option, hint: string): Rule;
  membersOf(name: string, known?: readonly string[]): Map<string, Option>;
}

const NO_RULES: Rules = new Map();
/** The rules of `on` that need no setter. */
const FOR_START = ["into", "default", "getter"];

const isZero = (option: Option | undefined): boolean =>
  option !== undefined && literalOf(option.value)?.value === true;

/** Whether the rules of a field have `default: true`. */
export const asksForZeros = (rules: Option): boolean => isZero(readRules(rules).get("default"));

/** Gives each field its rules: its own, then those of `defaults` and `on`. */
export class FieldReader {
  private readonly shared: ReadonlyMap<string, GivenKey>;
  private readonly hasInstance: boolean;

  constructor(
    private readonly context: Context,
    private readonly owner: Owner,
    private readonly starts: ReadonlyMap<string, Node>,
    /** Where an error points if the field is not among the options. */
    private readonly place: Node,
  ) {
    const defaults = owner.options.get("defaults");
    this.shared = defaults ? givenKeys(context, "defineStruct", defaults) : new Map();
    this.hasInstance = owner.options.has("instance");
  }

  read(): StructField[] {
    const { owner, starts, shared } = this;
    const own = owner.membersOf("fields");
    const general = new Map(
      [...owner.membersOf("on", KINDS)].map(([kind, option]) => [kind, readRules(option)]),
    );
    for (const { name, key } of [...own.values(), ...shared.values()]) owner.requireField(name, key);
    for (const [name, place] of starts) owner.requireField(name, place);
    return [...owner.settable].map(([name, declared]) => {
      const place = owner.options.get("on")?.key;
      const kind =
        place &&
        required(
          place,
          `the field ${listOf([name])}`,
          () => kindOf(declared.type(), general.has("array")),
          "Write the rules for each field in place of `on`.",
        );
      const inherited = [...((kind && general.get(kind)) ?? NO_RULES)].filter(
        ([rule]) => !starts.has(name) || FOR_START.includes(rule),
      );
      const rules = mergeRules(
        optional(own.get(name), readRules) ?? NO_RULES,
        new Map(inherited),
        shared.has(name),
      );
      checkRules(name, declared, rules, { isStart: starts.has(name), isShared: shared.has(name) });
      return this.field(name, declared, rules, own.get(name)?.key ?? this.place);
    });
  }

  private field(name: string, declared: Field, rules: Rules, place: Node): StructField {
    const { context, owner } = this;
    const fallback = this.fallback(name, declared, rules);
    const repeat = rules.has("repeat") ? this.repeat(name, declared, rules) : undefined;
    const [skipped, flag] = [rules.has("skip"), rules.has("flag")];
    const isRequired = !declared.optional && !this.hasInstance && !fallback && !repeat && !flag;
    const claim = (
      method: string,
      at: Node = (rules.get("rename") ?? rules.get("repeat"))?.value ?? place,
    ): string => owner.setters.claim(method, `the field ${listOf([name])}`, at);
    const setter = skipped || this.starts.has(name) ? undefined : claim(this.setterName(name, rules));
    const maybeSetter =
      setter === undefined || isRequired || repeat || flag ? undefined : claim(maybeName(setter));
    const into = this.rule(name, rules, "into");
    return {
      name,
      declared,
      required: isRequired,
      setter,
      maybeSetter,
      all: optional(rules.get("all"), (option) => ({
        name: claim(this.affixed(asString(option)), option.value),
        convert: into && itemConverter(context, into),
      })),
      getter: optional(rules.get("getter"), ({ key }) => claim(`get${capitalize(name)}`, key)),
      overwritable: rules.has("overwritable"),
      fallback,
      mayLackShared: fallback === "shared" && this.mayLackShared(name, declared, rules),
      skipped,
      flag,
      repeat,
      into,
    };
  }

  private rule(name: string, rules: Rules, key: string): Rule | undefined {
    return optional(rules.get(key), (option) => this.owner.rule(option, name + capitalize(key)));
  }

  private fallback(name: string, declared: Field, rules: Rules): StructField["fallback"] {
    const { context } = this;
    const option = rules.get("default");
    if (option && isZero(option)) {
      // The zero value of an optional field is to have no key.
      if (declared.optional) return undefined;
      const written = writtenField(context.reader, this.owner.written, name);
      const zero = zeroValue(context, name, declared.type, written, option.value);
      return zeroDefault({ node: option.value, variable: context.fresh(`${name}Zero`) }, zero);
    }
    if (option) this.refuseNamedTrue(option.value);
    const computed = this.rule(name, rules, "default") ?? this.rule(name, rules, "skip");
    if (computed) return readComputed(context, computed);
    return this.shared.has(name) ? "shared" : undefined;
  }

  /** The types take a constant that is `true` for `true` itself. */
  private refuseNamedTrue(node: Node): void {
    const { reader } = this.context;
    if (functionLiteralIn(node) || literalOf(node)) return;
    const type = orUndefined(() => reader.aside(() => reader.value(node, reader.scopes.at(node))));
    if (!type || !membersOf(type).some(({ kind }) => kind === "literal")) return;
    throw macroError(
      "bad-option",
      node,
      "The option `default` is no function",
      "Write `() => value`, or `true` itself for the zero value.",
    );
  }

  /** An optional key is a default only for a field that can do without one. */
  private mayLackShared(name: string, declared: Field, rules: Rules): boolean {
    const { optional: isOptional, key } = this.shared.get(name) as GivenKey;
    if (!isOptional || this.hasInstance || (declared.optional && !rules.has("repeat"))) return isOptional;
    throw macroError(
      "bad-option",
      key,
      `The result of \`defaults\` may lack ${listOf([name])}, which needs a value`,
      "Give the result a type that has only the keys which are there, as with `satisfies Partial<...>` in place of an annotation.",
    );
  }

  private affixed(stem: string): string {
    const [prefix = "", suffix = ""] = ["prefix", "suffix"].map((option) =>
      optional(this.owner.options.get(option), asString),
    );
    return prefix + (prefix ? capitalize(stem) : stem) + suffix;
  }

  private setterName(name: string, rules: Rules): string {
    const plain = this.affixed(optional(rules.get("repeat"), asString) ?? name);
    return optional(rules.get("rename"), asString) ?? plain;
  }

  private repeat(name: string, declared: Field, rules: Rules): Repeat {
    const { context, owner } = this;
    const collect = this.rule(name, rules, "collect");
    const hasStart = (): boolean =>
      !this.hasInstance &&
      (isFilledTuple(declared) || writtenMembers(context.reader, owner.written).some(({ home }) => home));
    const canStartFilled = owner.derives.has("from") || (owner.derives.has("default") && hasStart());
    return {
      min: optional(rules.get("min"), asCount) ?? 0,
      max: optional(rules.get("max"), asCount) ?? Infinity,
      collect,
      canStartFilled,
      takesOtherItems: canStartFilled && collect !== undefined && takesOtherItems(context, collect, declared),
    };
  }
}
