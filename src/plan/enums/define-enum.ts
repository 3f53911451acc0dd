import { listOf, macroError } from "../../errors";
import { isBare, type Variant } from "../../read/facts/layout";
import type { Node } from "../../read/syntax/ast";
import { capitalize } from "../../read/types/intrinsics";
import type { Type } from "../../read/types/model";
import { required } from "../../read/unreadable";
import type { Context, Definition } from "../context";
import { droppable, NameTable, requireDeclaredHere } from "../definitions";
import * as js from "../js";
import type { Case, Expression, Statement } from "../nodes";
import {
  asChoice,
  asList,
  asNames,
  badValue,
  optional,
  optionsOf,
  returnedKeys,
  type Option,
} from "../options";
import type { Evaluation, Site } from "../site";
import { VariantMaker, type VariantDefaults } from "./constructors";
import { layoutOptions, tagName } from "./dispatch-options";
import { checkMethod, Forwarder, readSharedField, wrapperClass } from "./forwarding";
import { Payloads } from "./payload";
import { unionOfType, type Union } from "./subject";

const OPTIONS = ["derive", "methods", "fields", "defaults", "default", "tag", "payload"];
const DERIVES = ["new", "is", "as", "tags", "map", "parse", "wrap"] as const;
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
    const listing = (["tags", "map", "parse"] as const).find((derive) => derives.has(derive));
    requireDeclaredHere(context, "defineEnum", type, provenance, listing);
    return result;
  };
  const read = (): Union => unionOfType(context, listedType, question);
  return required(type, reader.entry.quote(type), read, "Write the union out, or with `Enum<{ ... }>`.");
}

function parser(variants: readonly Variant[]): Expression {
  const text = { name: "text" };
  const strings = variants.filter(({ tag }) => typeof tag === "string");
  const others = variants.filter(
    ({ tag }) => typeof tag !== "string" && !strings.some((other) => other.tag === String(tag)),
  );
  const cases: Case[] = [
    ...strings.map(({ tag }, index) => ({
      test: js.literal(tag),
      body: index === strings.length - 1 ? [js.give(js.read(text))] : [],
    })),
    ...others.map(({ tag }) => ({ test: js.literal(String(tag)), body: [js.give(js.literal(tag))] })),
  ];
  return js.arrow([text], [{ kind: "switch", tag: js.read(text), cases }]);
}

/** The object that `defineEnum` generates, a member at a time. */
class Companion implements Site {
  readonly operands = [];
  readonly node: Node;
  private readonly members = new Map<string, (at: Evaluation) => Expression>();
  private readonly names = new NameTable("Rename the variant, method or field, or ask for less in `derive`.");
  private readonly defaults = new Map<string, VariantDefaults>();
  private readonly union: Union;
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
    optional(options.get("defaults"), (option) =>
      this.readDefaults(option, derives.has("new") || options.has("default")),
    );
    for (const derive of DERIVES) {
      const place = derives.get(derive);
      if (place && derive !== "wrap") this.derive(derive, place);
    }
    optional(options.get("default"), (option) => this.addDefault(option));
    this.forward(options, derives.get("wrap"));
  }

  expand(at: Evaluation): Expression {
    const object = js.object([...this.members].map(([name, make]) => js.property(name, make(at))));
    const rules = [...this.defaults.values()].map(({ rule }) => rule);
    if (!this.wrapper) return droppable(this.context, at, rules, [], object);
    const companion = this.context.fresh("enum");
    return droppable(
      this.context,
      at,
      rules,
      [this.wrapper(js.read(companion)), js.variable(companion, object)],
      js.read(companion),
    );
  }

  private add(name: string, purpose: string, place: Node, make: (at: Evaluation) => Expression): string {
    this.members.set(this.names.claim(name, purpose, place), make);
    return name;
  }

  private readonly tagName = (key: Node): string | undefined => tagName(this.context, key);

  private variantNamed(name: string, place: Node): Variant {
    const variant = this.union.variants.find(({ tag }) => String(tag) === name);
    if (!variant)
      throw macroError(
        "unknown-arm",
        place,
        name,
        this.union.variants.map(({ tag }) => tag),
      );
    return variant;
  }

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
        'Add "new" to `derive`, or the option `default`.',
      );
    for (const option of optionsOf(all.value, "`defaults`", undefined, this.tagName).values()) {
      const variant = this.variantNamed(option.name, option.key);
      this.defaults.set(option.name, {
        keys: returnedKeys(option),
        rule: { node: option.value, variable: this.context.fresh(`${option.name}Defaults`) },
      });
      this.maker(variant, option.key).checkDefaults();
    }
  }

  private addDefault(option: Option): void {
    const name = this.tagName(option.value);
    if (name === undefined) throw badValue(option, "a tag");
    const make = this.maker(this.variantNamed(name, option.value), option.value).defaultFunction();
    this.add("default", "the option `default`", option.key, () => make);
  }

  private derive(derive: Exclude<Derive, "wrap">, place: Node): void {
    const { context, union } = this;
    const add = (name: string, value: Expression, purpose: string = `"${derive}"`): string =>
      this.add(name, purpose, place, () => value);
    const tags = union.variants.map(({ tag }) => tag);
    const given = { name: derive === "map" ? "valueOf" : "self" };
    if (derive === "tags") {
      add(
        "tags",
        js.pureCall(js.member(context.global("Object", place), "freeze"), js.array(tags.map(js.literal))),
      );
      add("count", js.literal(tags.length));
    } else if (derive === "map") {
      add(
        "map",
        js.arrow(
          [given],
          js.object(tags.map((tag) => js.property(String(tag), js.call(js.read(given), js.literal(tag))))),
        ),
      );
    } else if (derive === "parse") add("parse", parser(union.variants));
    else {
      const payloads = new Payloads(context, union, js.read(given), place);
      for (const variant of union.variants) {
        const [name, purpose] = [String(variant.tag), `"${derive}" of ${listOf([variant.tag])}`];
        const test = js.equals(payloads.tag, js.literal(variant.tag));
        if (derive === "new") add(name, this.maker(variant, place).constructorFunction(), purpose);
        else
          add(
            derive + capitalize(name),
            js.arrow([given], derive === "is" ? test : js.choose(test, payloads.of(variant), js.UNDEFINED)),
            purpose,
          );
      }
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
