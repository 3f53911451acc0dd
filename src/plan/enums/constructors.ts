import { listOf, macroError } from "../../errors";
import { payloadTypes, type Variant } from "../../read/facts/union";
import type { Node } from "../../read/syntax/ast";
import type { Field, Type } from "../../read/types/model";
import { listedFields, shapeOf } from "../../read/types/shapes";
import { orUndefined, required } from "../../read/unreadable";
import type { Context } from "../context";
import { callRule, type Rule } from "../definitions";
import * as js from "../js";
import type { Expression, Property, Statement } from "../nodes";
import type { Option } from "../options";
import { zeroValue } from "../zero-values";
import type { Union } from "./subject";

export interface VariantDefaults {
  readonly rule: Rule;
  readonly keys: ReadonlyMap<string, Option>;
}

const overlaid = (given: Expression, filled: ReadonlyMap<string, Expression>): Property[] => [
  js.spread(given),
  ...[...filled].map(([key, value]) => js.property(key, value)),
];

/** Builds values of one variant: `Writer.File(sink)` and `Writer.default()`. */
export class VariantMaker {
  private readonly type: Type;

  constructor(
    private readonly context: Context,
    private readonly union: Union,
    private readonly variant: Variant,
    private readonly defaults: VariantDefaults | undefined,
    private readonly place: Node,
  ) {
    this.type = variant.types[0] as Type;
  }

  /** Defaults fill in the payload, so each must name one of its fields. */
  checkDefaults(): void {
    const names = orUndefined(() => this.payloadFields())?.map(([name]) => name);
    for (const { name, key } of this.defaults?.keys.values() ?? []) {
      if (this.variant.tagOnly) throw macroError("no-payload", key, name, this.variant.tag);
      if (names && !names.includes(name)) throw macroError("unknown-field", key, name, names);
    }
  }

  constructorFunction(): Expression {
    const { variant, type } = this;
    this.refuseClass();
    if (variant.tagOnly) return js.arrow([], this.wrap(undefined, []));
    const [given, others] = [
      { name: variant.payload === undefined ? "fields" : "value" },
      { name: "others" },
    ];
    if (variant.uncertain && !this.defaults) {
      const passed = js.read(others);
      return js.arrow(
        [],
        js.choose(js.member(passed, "length"), this.wrap(js.member(passed, 0), []), this.wrap(undefined, [])),
        others,
      );
    }
    const { statements, filled } = this.withDefaults(js.read(given));
    const value = filled.size > 0 ? js.object(overlaid(js.read(given), filled)) : js.read(given);
    if (type.kind === "tuple") {
      const hasMore = type.elements.length > 2 || type.rest !== undefined;
      return js.arrow(
        [given],
        [
          ...statements,
          js.give(
            js.array([js.literal(variant.tag), value, ...(hasMore ? [js.spread(js.read(others))] : [])]),
          ),
        ],
        hasMore ? others : undefined,
      );
    }
    const hasOthers = variant.payload !== undefined && this.otherFields().length > 0;
    const result =
      variant.payload === undefined
        ? this.tagged(js.read(given), filled)
        : this.wrap(value, hasOthers ? [js.spread(js.read(others))] : []);
    return js.arrow(hasOthers ? [given, others] : [given], [...statements, js.give(result)]);
  }

  defaultFunction(): Expression {
    const { context, variant, type, defaults, place } = this;
    this.refuseClass();
    const zeros = (fields: readonly [string, Field][]): Property[] =>
      fields
        .filter(([name, field]) => !field.optional && !defaults?.keys.has(name))
        .map(([name, field]) => js.property(name, zeroValue(context, name, field.type, place)));
    if (variant.tagOnly) return js.arrow([], this.wrap(undefined, []));
    const filled = (): Property[] => [
      ...zeros(required(place, "the payload", () => this.payloadFields(), "Give it a default.")),
      ...(defaults ? [js.spread(callRule(defaults.rule))] : []),
    ];
    if (variant.payload === undefined) return js.arrow([], js.object([...this.tagProperty(), ...filled()]));
    const payload = defaults
      ? js.object(filled())
      : zeroValue(
          context,
          String(variant.payload),
          () => payloadTypes(context.reader, variant)[0] as Type,
          place,
        );
    if (type.kind !== "tuple") return js.arrow([], this.wrap(payload, zeros(this.otherFields())));
    const more = type.elements
      .slice(2)
      .filter((element) => !element.optional)
      .map((element, at) => zeroValue(context, String(at + 2), element.type, place));
    return js.arrow([], js.array([js.literal(variant.tag), payload, ...more]));
  }

  private refuseClass(): void {
    if (this.type.kind !== "object" || !this.type.isClass) return;
    throw macroError(
      "bad-option",
      this.place,
      `The variant ${listOf([this.variant.tag])} is a class, which only its own constructor can build`,
      'Remove "new" and `default`, or wrap the class with `Enum`.',
    );
  }

  private fieldsOf(type: Type): [string, Field][] {
    return listedFields(this.context.reader, type);
  }

  private otherFields(): [string, Field][] {
    const all = this.variant.types.flatMap((type) =>
      type.kind === "object" ? [...shapeOf(this.context.reader, type).fields] : [],
    );
    return all.filter(([name]) => name !== this.union.tagKey && name !== this.variant.payload);
  }

  private payloadFields(): [string, Field][] {
    return this.variant.payload === undefined
      ? this.otherFields()
      : payloadTypes(this.context.reader, this.variant).flatMap((type) => this.fieldsOf(type));
  }

  private tagProperty(): Property[] {
    return [js.property(String(this.union.tagKey), js.literal(this.variant.tag))];
  }

  /** The fields by name where they are sure to be all. Otherwise a spread, after which the tag is set again. */
  private tagged(given: Expression, filled: ReadonlyMap<string, Expression>): Expression {
    const fields = this.otherFields();
    const shape = this.type.kind === "object" ? shapeOf(this.context.reader, this.type) : undefined;
    const isClosed = !this.union.open && this.variant.types.length === 1 && !shape?.index && !shape?.partial;
    if (isClosed && fields.every(([name, { optional }]) => !optional || filled.has(name))) {
      return js.object([
        ...this.tagProperty(),
        ...fields.map(([name]) => js.property(name, filled.get(name) ?? js.member(given, name))),
      ]);
    }
    const spread = js.object([...this.tagProperty(), ...overlaid(given, filled)]);
    return js.invoke(
      this.context.global("Object", this.place),
      "assign",
      spread,
      js.object(this.tagProperty()),
    );
  }

  private wrap(payload: Expression | undefined, others: readonly Property[]): Expression {
    const tag = js.literal(this.variant.tag);
    if (this.union.tagKey === undefined) return tag;
    if (this.type.kind === "tuple") return js.array([tag]);
    return js.object([
      ...others,
      ...this.tagProperty(),
      ...(payload ? [js.property(String(this.variant.payload), payload)] : []),
    ]);
  }

  /** The values of the fields that have defaults, and the statements that have to run first. */
  private withDefaults(given: Expression): { statements: Statement[]; filled: Map<string, Expression> } {
    const keys = [...(this.defaults?.keys.keys() ?? [])];
    if (!this.defaults || keys.length === 0) return { statements: [], filled: new Map() };
    const source = { name: "defaults" };
    const isUnset = (key: string): Expression => js.isUndefined(js.member(given, key));
    const statements = [
      js.when(js.not(given), js.run(js.assign(given, js.object([])))),
      js.constant(source, js.binary(js.anyOf(keys.map(isUnset)), "&&", callRule(this.defaults.rule))),
    ];
    const valueOf = (key: string): Expression =>
      js.choose(isUnset(key), js.member(js.read(source), key), js.member(given, key));
    return { statements, filled: new Map(keys.map((key) => [key, valueOf(key)])) };
  }
}
