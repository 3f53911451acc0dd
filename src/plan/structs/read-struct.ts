import { listOf, macroError } from "../../errors";
import { typeName } from "../../read/facts/fields";
import type { Node } from "../../read/syntax/ast";
import { capitalize } from "../../read/types/intrinsics";
import type { Field } from "../../read/types/model";
import { orUndefined, required } from "../../read/unreadable";
import type { Context, Definition } from "../context";
import { NameTable, requireDeclaredHere, type Rule } from "../definitions";
import { readFields } from "../fields";
import {
  asBoolean,
  asChoice,
  asCount,
  asFunction,
  asList,
  asNames,
  asString,
  optional,
  optionsOf,
  returnedKeys,
  type Option,
} from "../options";
import { isGetter, withClass, writtenAt, writtenMembers, type Written } from "../written-types";
import { readComputed } from "./computed";
import { readCopying, takesOtherItems } from "./copying";
import { isFilledTuple, kindOf, KINDS } from "./field-kinds";
import { checkRules, mergeRules, readRules, type Rules } from "./field-rules";
import { maybeName, type Repeat, type Struct, type StructField } from "./struct";

const OPTIONS = [
  "fields",
  "prefix",
  "suffix",
  "kind",
  "defaults",
  "on",
  "start",
  "new",
  "derive",
  "validate",
  "error",
  "finish",
  "names",
  "freeze",
];
const NO_RULES: Rules = new Map();

/** The options of `defineStruct`, read and checked against the type. */
export class StructDefinition {
  readonly struct: Struct;
  readonly options: ReadonlyMap<string, Option>;
  readonly derives: ReadonlyMap<"default" | "from", Node>;
  /** The name of the function that starts a chain. */
  readonly builder: string;
  /** The syntax of the type. Undefined for a class whose declaration is not found. */
  readonly written: Written | undefined;
  readonly setters = new NameTable("Give one of the fields the rule `rename`.");
  private readonly rulesByNode = new Map<Node, Rule>();
  private readonly declared: ReadonlyMap<string, Field>;
  private readonly starts: ReadonlyMap<string, Node>;
  private readonly shared: ReadonlyMap<string, Option>;

  constructor(
    private readonly context: Context,
    private readonly definition: Definition,
  ) {
    const options = (this.options = definition.options
      ? optionsOf(definition.options, "The options", OPTIONS)
      : new Map<string, Option>());
    this.derives = new Map(
      (optional(options.get("derive"), asList) ?? []).map((item) => [
        asChoice(item, ["default", "from"] as const),
        item.value,
      ]),
    );
    this.declared = this.readDeclared();
    const { reader, types } = context;
    const type = this.derives.size > 0 ? orUndefined(() => types.ofType(definition.type)) : undefined;
    this.written = withClass(reader, writtenAt(reader, definition.type), type, definition.call);
    const names = optional(options.get("names"), ({ value }) =>
      optionsOf(value, "`names`", ["builder", "build"]),
    );
    this.builder = optional(names?.get("builder"), asString) ?? "builder";
    const build = this.setters.claim(
      optional(names?.get("build"), asString) ?? "build",
      "the method that ends the chain",
      definition.type,
    );
    this.setters.claim(
      "tryBuild",
      "the method that reports problems",
      names?.get("build")?.value ?? definition.type,
    );
    this.starts = optional(options.get("start"), asNames) ?? new Map();
    this.shared = optional(options.get("defaults"), returnedKeys) ?? new Map();
    const fields = this.readAllFields();
    const rule = (name: string): Rule | undefined =>
      optional(options.get(name), (option) => this.rule(option, name));
    this.struct = {
      name: typeName(definition.type),
      fields,
      build,
      mutable:
        optional(options.get("kind"), (option) => asChoice(option, ["typestate", "mutable"])) === "mutable",
      start: [...this.starts.keys()].flatMap((name) => fields.filter((field) => field.name === name)),
      copying: this.derives.has("from")
        ? readCopying(context, this.written, fields, options.has("finish"))
        : undefined,
      lateGetters: this.lateGetters(fields),
      defaults: rule("defaults"),
      validate: rule("validate"),
      error: rule("error"),
      finish: rule("finish"),
      freeze: optional(options.get("freeze"), asBoolean),
    };
    this.checkDefaultOrder();
  }

  /** Every function among the options that something uses. */
  get rules(): Rule[] {
    return [...this.rulesByNode.values()];
  }

  requireField(name: string, place: Node): void {
    if (!this.declared.has(name)) throw macroError("unknown-field", place, name, [...this.declared.keys()]);
  }

  private readDeclared(): Map<string, Field> {
    const {
      context,
      definition: { type },
    } = this;
    const { reader } = context;
    const { result, provenance } = required(
      type,
      reader.entry.quote(type),
      () => reader.traced(() => readFields(context, type)),
      "Write the type out as an interface or an object type.",
    );
    requireDeclaredHere(
      context,
      "defineStruct",
      type,
      provenance,
      [...this.derives.keys()][0] ?? (this.options.has("on") ? "on" : undefined),
    );
    return result;
  }

  private lateGetters(fields: readonly StructField[]): StructField[] {
    if (!this.derives.has("default") || !fields.some(({ fallback }) => fallback)) return [];
    const getters = writtenMembers(this.context.reader, this.written).filter(isGetter);
    return fields.filter(({ name, required }) => required && getters.some((getter) => getter.name === name));
  }

  private rule(option: Option, hint: string): Rule {
    let rule = this.rulesByNode.get(option.value);
    if (!rule)
      this.rulesByNode.set(
        option.value,
        (rule = { node: asFunction(option), variable: this.context.fresh(hint) }),
      );
    return rule;
  }

  private readAllFields(): StructField[] {
    const rulesIn = (name: string, known?: readonly string[]): Map<string, Option> =>
      optional(this.options.get(name), ({ value }) => optionsOf(value, `\`${name}\``, known)) ??
      new Map<string, Option>();
    const own = rulesIn("fields");
    const general = new Map([...rulesIn("on", KINDS)].map(([kind, option]) => [kind, readRules(option)]));
    for (const { name, key } of [...own.values(), ...this.shared.values()]) this.requireField(name, key);
    for (const [name, place] of this.starts) this.requireField(name, place);
    return [...this.declared].map(([name, declared]) => {
      const place = this.options.get("on")?.key;
      const kind =
        place &&
        required(
          place,
          `the field ${listOf([name])}`,
          () => kindOf(declared.type(), general.has("array")),
          "Write the rules for each field in place of `on`.",
        );
      const inherited = [...((kind && general.get(kind)) ?? NO_RULES)].filter(
        ([rule]) => !this.starts.has(name) || rule === "into" || rule === "default",
      );
      const rules = mergeRules(
        optional(own.get(name), readRules) ?? NO_RULES,
        new Map(inherited),
        this.shared.has(name),
      );
      checkRules(name, declared, rules, { isStart: this.starts.has(name), isShared: this.shared.has(name) });
      return this.readField(name, declared, rules, own.get(name)?.key ?? this.definition.type);
    });
  }

  private setterName(name: string, rules: Rules): string {
    const [prefix = "", suffix = ""] = ["prefix", "suffix"].map((option) =>
      optional(this.options.get(option), asString),
    );
    const stem = optional(rules.get("repeat"), asString) ?? name;
    return optional(rules.get("rename"), asString) ?? prefix + (prefix ? capitalize(stem) : stem) + suffix;
  }

  private readRepeat(name: string, declared: Field, rules: Rules, collect: Rule | undefined): Repeat {
    const { context, derives } = this;
    const hasStart = (): boolean =>
      isFilledTuple(declared) || writtenMembers(context.reader, this.written).some(({ home }) => home);
    const canStartFilled = derives.has("from") || (derives.has("default") && hasStart());
    return {
      min: optional(rules.get("min"), asCount) ?? 0,
      max: optional(rules.get("max"), asCount) ?? Infinity,
      collect,
      canStartFilled,
      takesOtherItems: canStartFilled && collect !== undefined && takesOtherItems(context, collect, declared),
    };
  }

  private readField(name: string, declared: Field, rules: Rules, place: Node): StructField {
    const rule = (key: string): Rule | undefined =>
      optional(rules.get(key), (option) => this.rule(option, name + capitalize(key)));
    const computed = rule("default") ?? rule("skip");
    const own = computed && readComputed(this.context, computed);
    const fallback = own ?? (this.shared.has(name) ? "shared" : undefined);
    const repeat = rules.has("repeat") ? this.readRepeat(name, declared, rules, rule("collect")) : undefined;
    const [skipped, flag] = [rules.has("skip"), rules.has("flag")];
    const isRequired = !declared.optional && !fallback && !repeat && !flag;
    const claim = (setter: string): string =>
      this.setters.claim(
        setter,
        `the field ${listOf([name])}`,
        (rules.get("rename") ?? rules.get("repeat"))?.value ?? place,
      );
    const setter = skipped || this.starts.has(name) ? undefined : claim(this.setterName(name, rules));
    const maybeSetter =
      setter === undefined || isRequired || repeat || flag ? undefined : claim(maybeName(setter));
    return {
      name,
      declared,
      required: isRequired,
      setter,
      maybeSetter,
      fallback,
      skipped,
      flag,
      repeat,
      into: rule("into"),
    };
  }

  private checkDefaultOrder(): void {
    const { fields } = this.struct;
    for (const [index, { name, fallback }] of fields.entries()) {
      for (const [read, place] of (fallback !== "shared" && fallback?.reads) || []) {
        if (!(read in Object.prototype)) this.requireField(read, place);
        if (fields.slice(index).some((other) => other.name === read && typeof other.fallback === "object"))
          throw macroError("default-order", place, name, read);
      }
    }
  }
}
