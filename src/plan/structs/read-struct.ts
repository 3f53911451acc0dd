import { listOf, macroError } from "../../errors";
import { typeName } from "../../read/facts/fields";
import type { Node } from "../../read/syntax/ast";
import type { Field } from "../../read/types/model";
import { orUndefined, required } from "../../read/unreadable";
import type { Context, Definition } from "../context";
import { NameTable, requireDeclaredHere, type Rule } from "../definitions";
import { readFields } from "../fields";
import {
  asBoolean,
  asChoice,
  asFunction,
  asList,
  asNames,
  asString,
  optional,
  optionsOf,
  type Option,
} from "../options";
import { isGetter, withClass, writtenAt, writtenMembers, type Written } from "../written-types";
import { readCopying } from "./copying";
import { isSettable } from "./field-kinds";
import { asksForZeros, FieldReader } from "./read-fields";
import type { Struct, StructField } from "./struct";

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
  "instance",
];

const isGetterOnly = (field: Field): boolean => field.readonly === true && field.onPrototype === true;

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
  /** The fields that get rules: all of them, except under `instance`. */
  readonly settable: ReadonlyMap<string, Field>;
  private readonly rulesByNode = new Map<Node, Rule>();
  private readonly declared: ReadonlyMap<string, Field>;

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
    this.settable = options.has("instance") ? this.settableOnInstance() : this.declared;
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
    const starts = optional(options.get("start"), asNames) ?? new Map<string, Node>();
    const fields = new FieldReader(context, this, starts, definition.type).read();
    // These make the result from the fields, however the chain began.
    const remakes = options.has("finish") || options.has("instance");
    const rule = (name: string): Rule | undefined =>
      optional(options.get(name), (option) => this.rule(option, name));
    this.struct = {
      name: typeName(definition.type),
      fields,
      build,
      mutable:
        optional(options.get("kind"), (option) => asChoice(option, ["typestate", "mutable"])) === "mutable",
      start: [...starts.keys()].flatMap((name) => fields.filter((field) => field.name === name)),
      copying: this.derives.has("from") ? readCopying(context, this.written, fields, remakes) : undefined,
      lateGetters: this.lateGetters(fields),
      instance: rule("instance"),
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

  /** For an option that gives the field a value or a rule. */
  requireField(name: string, place: Node): void {
    this.requireDeclared(name, place);
    if (this.settable.has(name)) return;
    const reason = `The field ${listOf([name])} is read-only or a function, so \`instance\` does not set it`;
    const fix = isGetterOnly(this.declared.get(name) as Field)
      ? "Remove it from the options, or give the class a setter."
      : "Name it in `fields`, with `{}` if it needs no rule.";
    throw macroError("bad-option", place, reason, fix);
  }

  rule(option: Option, hint: string): Rule {
    let rule = this.rulesByNode.get(option.value);
    if (!rule)
      this.rulesByNode.set(
        option.value,
        (rule = { node: asFunction(option), variable: this.context.fresh(hint) }),
      );
    return rule;
  }

  /** The members of an option that is an object literal. */
  membersOf(name: string, known?: readonly string[]): Map<string, Option> {
    const option = this.options.get(name);
    return option ? optionsOf(option.value, `\`${name}\``, known) : new Map<string, Option>();
  }

  private requireDeclared(name: string, place: Node): void {
    if (!this.declared.has(name)) throw macroError("unknown-field", place, name, [...this.declared.keys()]);
  }

  private settableOnInstance(): Map<string, Field> {
    const named = this.membersOf("fields");
    const holdsData = (name: string, field: Field): boolean =>
      required(
        this.definition.type,
        `the field ${listOf([name])}`,
        () => isSettable(this.context.reader, field),
        "It gets a setter unless it holds a function. Write its type out, or name it in `fields` with `{}`.",
      );
    return new Map(
      [...this.declared].filter(([name, field]) =>
        named.has(name) ? !isGetterOnly(field) : holdsData(name, field),
      ),
    );
  }

  /** The option that writes out what the type holds, if there is one. */
  private listing(): string | undefined {
    const [derive] = this.derives.keys();
    if (derive) return derive;
    if (this.options.has("on")) return "on";
    return [...this.membersOf("fields").values()].some(asksForZeros) ? "default: true" : undefined;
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
    requireDeclaredHere(context, "defineStruct", type, provenance, this.listing());
    return result;
  }

  private lateGetters(fields: readonly StructField[]): StructField[] {
    if (this.options.has("instance")) return [];
    if (!this.derives.has("default") || !fields.some(({ fallback }) => fallback)) return [];
    const getters = writtenMembers(this.context.reader, this.written).filter(isGetter);
    return fields.filter(({ name, required }) => required && getters.some((getter) => getter.name === name));
  }

  private checkDefaultOrder(): void {
    const { fields } = this.struct;
    for (const [index, { name, fallback }] of fields.entries()) {
      for (const [read, place] of (fallback !== "shared" && fallback?.reads) || []) {
        if (!(read in Object.prototype)) this.requireDeclared(read, place);
        if (fields.slice(index).some((other) => other.name === read && typeof other.fallback === "object"))
          throw macroError("default-order", place, name, read);
      }
    }
  }
}
