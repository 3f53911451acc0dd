import { listOf, macroError } from "../../errors";
import { isBare, type Variant } from "../../read/facts/layout";
import { typeArgumentsOf, type Node } from "../../read/syntax/ast";
import { capitalize } from "../../read/types/intrinsics";
import type { Type } from "../../read/types/model";
import { required } from "../../read/unreadable";
import type { Context, Definition } from "../context";
import { droppable, NameTable, requireDeclaredHere, type Rule } from "../definitions";
import { givenKeys } from "../given-keys";
import * as js from "../js";
import type { Expression, Statement } from "../nodes";
import { asBoolean, asChoice, asList, asNames, badValue, optional, optionsOf, type Option } from "../options";
import type { Evaluation, Site } from "../site";
import { VariantMaker, type VariantDefaults } from "./constructors";
import { frozenList, lister, mapper, namer, tester } from "./derives";
import { layoutOptions, tagName } from "./dispatch-options";
import { checkMethod, Forwarder, readSharedField, wrapperClass } from "./forwarding";
import { fromInstance } from "./from-instance";
import { parser } from "./parse";
import { unionOfType, variantNamed, type Union } from "./subject";
import { TagNames } from "./tag-names";

const OPTIONS = [
  "derive",
  "methods",
  "fields",
  "defaults",
  "default",
  "generic",
  "aliases",
  "ignoreCase",
  "from",
  "tag",
  "payload",
  "keyed",
];
const DERIVES = ["new", "is", "as", "tags", "map", "parse", "name", "values", "wrap"] as const;
/** These write every variant out. */
const LISTING = ["tags", "map", "parse", "name", "values"] as const;
type Derive = (typeof DERIVES)[number];

function readDeclaredUnion(
  context: Context,
  { type }: Definition,
  options: ReadonlyMap<string, Option>,
  derives: ReadonlyMap<Derive, Node>,
): Union {
  const { reader } = context;
  const question = { place: type, options: layoutOptions(context, options), choice: "listed" } as const;
  const listedType = (): Type => {
    const { result, provenance } = reader.traced(() => context.types.ofType(type));
    const listing = LISTING.find((derive) => derives.has(derive));
    requireDeclaredHere(context, "defineEnum", type, provenance, listing);
    return result;
  };
  const read = (): Union => unionOfType(context, listedType, question);
  return required(type, reader.entry.quote(type), read, "Write the union out, or with `Enum<{ ... }>`.");
}

/** The object that `defineEnum` generates, a member at a time. */
class Companion implements Site {
  readonly operands = [];
  readonly node: Node;
  private readonly members = new Map<string, (at: Evaluation) => Expression>();
  private readonly names = new NameTable("Rename the variant, method or field, or ask for less in `derive`.");
  private readonly defaults = new Map<string, VariantDefaults>();
  private readonly union: Union;
  private readonly tagNames: TagNames;
  private readonly rules: Rule[] = [];
  private readonly declarations: Statement[] = [];
  /** The functions under names that nobody asked for, which any other name may take. */
  private readonly implied: [name: string, value: Expression][] = [];
  private wrapper: ((companion: Expression) => Statement) | undefined;

  constructor(
    private readonly context: Context,
    definition: Definition,
  ) {
    this.node = definition.call;
    const options = definition.options
      ? optionsOf(definition.options, "The options", OPTIONS)
      : new Map<string, Option>();
    const derives = new Map(
      (optional(options.get("derive"), asList) ?? []).map((item) => [asChoice(item, DERIVES), item.value]),
    );
    this.union = readDeclaredUnion(context, definition, options, derives);
    optional(options.get("generic"), asBoolean);
    this.tagNames = new TagNames(context, this.union, typeArgumentsOf(definition.call.callee)[1]);
    optional(options.get("defaults"), (option) =>
      this.readDefaults(option, derives.has("new") || derives.has("values") || options.has("default")),
    );
    const forParse = options.get("aliases") ?? options.get("ignoreCase");
    if (forParse && !derives.has("parse"))
      throw macroError(
        "bad-option",
        forParse.key,
        `Nothing uses \`${forParse.name}\``,
        'Add "parse" to `derive`.',
      );
    for (const derive of DERIVES) {
      const place = derives.get(derive);
      if (place && derive !== "wrap") this.derive(derive, place, options);
    }
    optional(options.get("from"), (option) => this.addFrom(option));
    optional(options.get("default"), (option) => this.addDefault(option));
    this.forward(options, derives.get("wrap"));
    for (const [name, value] of this.implied) {
      const isContested =
        this.members.has(name) || this.implied.some((other) => other[0] === name && other[1] !== value);
      if (!isContested) this.members.set(name, () => value);
    }
  }

  expand(at: Evaluation): Expression {
    const object = js.object([...this.members].map(([name, make]) => js.property(name, make(at))));
    const { rules, declarations } = this;
    if (!this.wrapper) return droppable(this.context, at, rules, declarations, object);
    const companion = this.context.fresh("enum");
    return droppable(
      this.context,
      at,
      rules,
      [...declarations, this.wrapper(js.read(companion)), js.variable(companion, object)],
      js.read(companion),
    );
  }

  private add(name: string, purpose: string, place: Node, make: (at: Evaluation) => Expression): string {
    this.members.set(this.names.claim(name, purpose, place), make);
    return name;
  }

  private readonly tagName = (key: Node): string | undefined => tagName(this.context, key);

  private maker(variant: Variant, place: Node): VariantMaker {
    const union = isBare(variant) && variant.tagOnly ? { ...this.union, tagKey: undefined } : this.union;
    return new VariantMaker(this.context, union, variant, this.defaults.get(String(variant.tag)), place);
  }

  private readDefaults(all: Option, isUsed: boolean): void {
    if (!isUsed)
      throw macroError(
        "bad-option",
        all.key,
        "Nothing uses `defaults`",
        'Add "new" or "values" to `derive`, or the option `default`.',
      );
    for (const option of optionsOf(all.value, "`defaults`", undefined, this.tagName).values()) {
      const variant = variantNamed(this.union, option.name, option.key);
      const rule = { node: option.value, variable: this.context.fresh(`${option.name}Defaults`) };
      this.defaults.set(option.name, { keys: givenKeys(this.context, "defineEnum", option), rule });
      this.rules.push(rule);
      this.maker(variant, option.key).checkDefaults();
    }
  }

  private addDefault(option: Option): void {
    const name = this.tagName(option.value);
    if (name === undefined) throw badValue(option, "a tag");
    const make = this.maker(variantNamed(this.union, name, option.value), option.value).defaultFunction();
    this.add("default", "the option `default`", option.key, () => make);
  }

  private addFrom(all: Option): void {
    const classes = [...optionsOf(all.value, "`from`", undefined, this.tagName).values()].map((option) => ({
      option,
      maker: this.maker(variantNamed(this.union, option.name, option.key), option.key),
    }));
    const { rules, declaration, value } = fromInstance(this.context, classes, all.key);
    this.rules.push(...rules);
    this.declarations.push(declaration);
    this.add("from", "the option `from`", all.key, () => value);
  }

  private derive(derive: Exclude<Derive, "wrap">, place: Node, options: ReadonlyMap<string, Option>): void {
    const { context, union, tagNames } = this;
    const add = (name: string, value: Expression): string =>
      this.add(name, `"${derive}"`, place, () => value);
    const tags = union.variants.map(({ tag }) => tag);
    if (derive === "tags") {
      add("tags", frozenList(context, tags, place));
      add("count", js.literal(tags.length));
    } else if (derive === "map") add("map", mapper(tags));
    else if (derive === "name")
      this.add("name", '"name"', place, (at) => namer(context, union, tagNames, at, place));
    else if (derive === "values")
      add("values", lister(union.variants.map((variant) => this.maker(variant, place))));
    else if (derive === "parse") add("parse", parser(context, union, tagNames, options, place));
    else for (const variant of union.variants) this.addForVariant(derive, variant, place);
  }

  private addForVariant(derive: "new" | "is" | "as", variant: Variant, place: Node): void {
    const value =
      derive === "new"
        ? this.maker(variant, place).constructorFunction()
        : tester(this.context, this.union, variant, derive, place);
    const nameFor = (name: string): string => (derive === "new" ? name : derive + capitalize(name));
    const own = this.add(
      nameFor(String(variant.tag)),
      `"${derive}" of ${listOf([variant.tag])}`,
      place,
      () => value,
    );
    for (const name of new Set(this.tagNames.further(variant).map(nameFor))) {
      if (name === own) continue;
      if (this.tagNames.areListed)
        this.add(name, `"${derive}" of ${listOf([variant.tag])}`, place, () => value);
      else this.implied.push([name, value]);
    }
  }

  private forward(options: ReadonlyMap<string, Option>, wrap: Node | undefined): void {
    const { context, union, node } = this;
    const forwarder = (at: Evaluation): Forwarder => new Forwarder(context, union, at, node);
    const methods = [...(optional(options.get("methods"), asNames) ?? [])].map(([name, place]) => {
      checkMethod(context, union, name, place);
      return this.add(name, `the method ${listOf([name])}`, place, (at) => forwarder(at).method(name));
    });
    const written = optional(options.get("fields"), ({ value }) => optionsOf(value, "`fields`"));
    const fields = [...(written?.values() ?? [])].map((option) => {
      const field = readSharedField(context, union, option, this.tagName);
      const { name, place } = field;
      this.add(name, `the field ${listOf([name])}`, place, (at) => forwarder(at).getter(field));
      const setter = field.readonly
        ? undefined
        : this.add(`set${capitalize(name)}`, `the setter of ${listOf([name])}`, place, (at) =>
            forwarder(at).setter(field),
          );
      return { name, setter };
    });
    if (!wrap) return;
    const [outer, value] = [context.fresh("Wrapped"), { name: "value" }];
    this.add("wrap", '"wrap"', wrap, () => js.arrow([value], js.construct(js.read(outer), js.read(value))));
    this.wrapper = (companion): Statement =>
      js.variable(outer, wrapperClass(companion, { methods, fields, slot: this.names.unused("_value") }));
  }
}

export function defineEnum(context: Context, definition: Definition): Site {
  return new Companion(context, definition);
}
