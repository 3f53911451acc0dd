import { listOf, macroError } from "../../errors";
import { isBare, type Variant } from "../../read/facts/layout";
import { payloadTypes } from "../../read/facts/payloads";
import type { Node } from "../../read/syntax/ast";
import type { Field, Tuple, Type } from "../../read/types/model";
import { shapeOf } from "../../read/types/shapes";
import { orUndefined } from "../../read/unreadable";
import type { Context } from "../context";
import { withDefaults } from "../copies";
import { callRule } from "../definitions";
import { filledInstance, namesIn } from "../instance-copies";
import * as js from "../js";
import type { Expression, Property, Statement, Variable } from "../nodes";
import { safeSetters } from "../safe-setters";
import { writtenMembers } from "../written-types";
import { defaultVariant } from "./default-variant";
import type { Union } from "./subject";
import { VariantLayout, type VariantDefaults } from "./variant-layout";
import { writtenVariant } from "./written-variants";

export type { VariantDefaults };

/** What the defaults add to a constructor's argument. */
interface Filling {
  /** They have to run first. */
  readonly statements: readonly Statement[];
  /** Truthy where some field is missing. */
  readonly isNeeded?: Expression;
  /** The values of the fields that have defaults. */
  readonly values: ReadonlyMap<string, Expression>;
}

const propertiesOf = ({ values }: Filling): Property[] =>
  [...values].map(([key, value]) => js.property(key, value));

/** Builds values of one variant: `Writer.File(sink)` and `Writer.default()`. */
export class VariantMaker {
  private readonly layout: VariantLayout;

  constructor(
    private readonly context: Context,
    private readonly union: Union,
    private readonly variant: Variant,
    private readonly defaults: VariantDefaults | undefined,
    private readonly place: Node,
  ) {
    this.layout = new VariantLayout(context.reader, union, variant, defaults);
  }

  /** Defaults fill in the payload, so each must name one of its fields. */
  checkDefaults(): void {
    const names = orUndefined(() => this.layout.payloadFields())?.map(([name]) => name);
    for (const { name, key, optional } of this.defaults?.keys.values() ?? []) {
      if (optional) {
        const fix =
          "Give the value a type in which it is required, with `satisfies` in place of an annotation.";
        throw macroError("bad-option", key, `The defaults may lack ${listOf([name])}`, fix);
      }
      if (this.variant.tagOnly) throw macroError("no-payload", key, name, this.variant.tag);
      if (names && !names.includes(name)) throw macroError("unknown-field", key, name, names);
    }
  }

  constructorFunction(): Expression {
    const { variant } = this;
    this.refuseClass();
    const make = this.objectConstructor();
    if (!isBare(variant) || variant.tagOnly || this.defaults) return make;
    // The tag also stands alone, which is what a call with no argument means.
    const rest = { name: "args" };
    const args = js.read(rest);
    return js.arrow(
      [],
      js.choose(js.member(args, "length"), js.call(make, js.spread(args)), js.literal(variant.tag)),
      rest,
    );
  }

  defaultFunction(): Expression {
    this.refuseClass();
    return defaultVariant(this.context, this.layout, this.place);
  }

  /** The variant around a payload, for `from`. */
  around(payload: Expression): Expression {
    const { variant, layout, place } = this;
    const { type } = layout;
    const refuse = (reason: string): never => {
      const fix = "Remove it from `from`, and build that variant by hand.";
      throw macroError("bad-option", place, `The variant ${listOf([variant.tag])} ${reason}`, fix);
    };
    if (variant.payload === undefined) refuse("has no payload to put an instance in");
    this.refuseClass();
    const needsMore = (): never => refuse("needs more than its payload");
    if (type.kind === "tuple")
      return js.array(
        layout.elements(type, (_, index) => (layout.isPayload(index) ? payload : needsMore()), true),
      );
    if (layout.otherFields().some(([, field]) => !field.optional) || layout.hasUnlistedFields()) needsMore();
    return layout.wrap(payload, []);
  }

  private objectConstructor(): Expression {
    const { variant, layout } = this;
    if (layout.type.kind === "tuple") return this.tupleConstructor(layout.type);
    if (variant.tagOnly && !layout.hasUnlistedFields()) return js.arrow([], layout.wrap(undefined, []));
    const given = { name: variant.payload === undefined ? "fields" : "value" };
    const others = { name: "others" };
    if (variant.uncertain && !this.defaults) {
      const passed = js.read(others);
      const [withPayload, alone] = [layout.wrap(js.member(passed, 0), []), layout.wrap(undefined, [])];
      return js.arrow([], js.choose(js.member(passed, "length"), withPayload, alone), others);
    }
    const filling = this.filling(js.read(given));
    if (variant.payload === undefined)
      return js.arrow([given], [...filling.statements, js.give(this.tagged(js.read(given), filling))]);
    const fields = layout.otherFields();
    const hasOthers = fields.length > 0 || layout.hasUnlistedFields();
    const beside = hasOthers ? this.spread(js.read(others), fields) : [];
    const result = layout.wrap(this.completed(js.read(given), filling), beside);
    return js.arrow(hasOthers ? [given, others] : [given], [...filling.statements, js.give(result)]);
  }

  private refuseClass(): void {
    const { type } = this.layout;
    if (type.kind !== "object" || !type.isClass) return;
    throw macroError(
      "bad-option",
      this.place,
      `The variant ${listOf([this.variant.tag])} is a class, which only its own constructor can build`,
      'Remove "new", "values", `default` and `from`, or wrap the class with `Enum`.',
    );
  }

  /** Takes the elements other than the tag, in their order. */
  private tupleConstructor(type: Tuple): Expression {
    const parameters: Variable[] = [];
    const statements: Statement[] = [];
    const elements = this.layout.elements(type, (_, index) => {
      const isPayload = this.layout.isPayload(index);
      const parameter = { name: isPayload ? "value" : `element${index}` };
      parameters.push(parameter);
      if (!isPayload) return js.read(parameter);
      const filling = this.filling(js.read(parameter));
      statements.push(...filling.statements);
      return this.completed(js.read(parameter), filling);
    });
    const others = type.rest || elements.length < type.elements.length ? { name: "others" } : undefined;
    const tuple = js.array(others ? [...elements, js.spread(js.read(others))] : elements);
    return js.arrow(parameters, [...statements, js.give(tuple)], others);
  }

  /** The payload, with its defaults filled in. */
  private completed(given: Expression, filling: Filling): Expression {
    if (!filling.isNeeded) return given;
    const { context, layout, place } = this;
    const filled = js.binary(filling.isNeeded, "&&", js.object(propertiesOf(filling)));
    const fields = orUndefined(() => [...new Map(layout.payloadFields()).keys()]);
    const listed = (names: readonly string[]): Expression => js.array(names.map(js.literal));
    const names = fields && listed(fields.filter((name) => !filling.values.has(name)));
    const isClass = (type: Type): boolean => type.kind === "object" && type.isClass === true;
    if (names && !payloadTypes(context.reader, this.variant).some(isClass))
      return js.call(withDefaults(context, place), given, filled, names);
    const setters = safeSetters(
      writtenMembers(context.reader, writtenVariant(context, layout, place).payload),
    );
    const toCheck = fields ? listed(fields) : js.call(namesIn(context, place), given);
    return js.call(filledInstance(context, place), given, filled, toCheck, listed(setters));
  }

  /** A spread leaves out what an object inherits, such as the getters of a class, so the known fields are read by name too. */
  private spread(given: Expression, fields: readonly [string, Field][]): Property[] {
    const areSure = !this.union.open && this.variant.types.length === 1;
    const named = [...new Map(fields)].flatMap(([name, { optional }]): Property[] => {
      const property = js.property(name, js.member(given, name));
      if (areSure && !optional) return [property];
      if (name in Object.prototype) return [];
      return [js.spread(js.allOf([given, js.binary(js.literal(name), "in", given), js.object([property])]))];
    });
    return [js.spread(given), ...named];
  }

  /** The fields by name where they are sure to be all. Otherwise a spread, after which the tag is set again. */
  private tagged(given: Expression, filling: Filling): Expression {
    const { context, layout } = this;
    const { values } = filling;
    const [tag, fields] = [layout.tagProperty(), layout.otherFields()];
    const shape = layout.type.kind === "object" ? shapeOf(context.reader, layout.type) : undefined;
    const isClosed = !this.union.open && this.variant.types.length === 1 && !shape?.index && !shape?.partial;
    if (isClosed && fields.every(([name, { optional }]) => !optional || values.has(name)))
      return js.object([
        tag,
        ...fields.map(([name]) => js.property(name, values.get(name) ?? js.member(given, name))),
      ]);
    const unfilled = fields.filter(([name]) => !values.has(name));
    const all = js.object([tag, ...this.spread(given, unfilled), ...propertiesOf(filling)]);
    return js.invoke(context.global("Object", this.place), "assign", all, js.object([tag]));
  }

  private filling(given: Expression): Filling {
    const keys = [...(this.defaults?.keys.keys() ?? [])];
    if (!this.defaults || keys.length === 0) return { statements: [], values: new Map() };
    const source = { name: "defaults" };
    const isUnset = (key: string): Expression => js.isUndefined(js.member(given, key));
    const statements = [
      js.when(js.not(given), js.run(js.assign(given, js.object([])))),
      js.constant(source, js.binary(js.anyOf(keys.map(isUnset)), "&&", callRule(this.defaults.rule))),
    ];
    const valueOf = (key: string): Expression =>
      js.choose(isUnset(key), js.member(js.read(source), key), js.member(given, key));
    return { statements, isNeeded: js.read(source), values: new Map(keys.map((key) => [key, valueOf(key)])) };
  }
}
