import { macroError } from "../../errors";
import type { Node } from "../../read/syntax/ast";
import type { Field } from "../../read/types/model";
import type { Context } from "../context";
import { hasOwn } from "../copies";
import { snapshot } from "../instance-copies";
import * as js from "../js";
import type { Expression, Variable } from "../nodes";
import { asNames, type Option } from "../options";
import { StartingValues } from "../zero-values";
import { requireIterable } from "./copying";
import { isFilledTuple } from "./field-kinds";
import { convertArgument, itemConverter, listFrom } from "./into-arguments";
import { appendCollected, withItems } from "./kept-items";
import type { StructDefinition } from "./read-struct";
import type { Slot, Slots } from "./slots";
import type { StructField } from "./struct";

/** The functions on the object that `defineStruct` generates. Each fills a builder in its own way. */
export class EntryPoints {
  constructor(
    private readonly context: Context,
    private readonly definition: StructDefinition,
    private readonly slots: Slots,
  ) {}

  start(place: Node): Expression {
    return this.fromArguments(this.definition.struct.start ?? [], place, (builder) => builder);
  }

  new(option: Option): Expression {
    const { struct } = this.definition;
    const listed = [...asNames(option)].map(([name, place]) => {
      this.definition.requireField(name, place);
      const field = struct.fields.find((candidate) => candidate.name === name) as StructField;
      if (field.skipped)
        throw macroError(
          "conflicting-rules",
          place,
          name,
          "`new` takes a value for it, but `skip` computes one",
        );
      return field;
    });
    const missing = struct.fields.filter(
      (field) => (field.required || field.repeat?.min) && !listed.includes(field),
    );
    if (missing.length > 0)
      throw macroError(
        "missing-field",
        option.value,
        missing.map(({ name }) => name),
        "List it in `new`, or give it a default.",
      );
    return this.fromArguments(listed, option.value, (builder) => this.built(builder));
  }

  default(place: Node): Expression {
    const { context, definition } = this;
    const { written, struct } = definition;
    const values = new StartingValues(context, written, place);
    const filled = new Map<Slot, Expression | undefined>();
    for (const field of struct.fields.filter(({ fallback }) => !fallback)) {
      const { name, repeat } = field;
      const value = struct.instance ? undefined : this.startingValue(values, field, place);
      if (!value && repeat?.min)
        throw macroError("no-zero-value", place, name, "`min` forbids an empty list");
      filled.set(repeat ?? field, value);
    }
    if (struct.lateGetters?.length) filled.set("initial", values.soleInstance());
    return values.functionOf(this.built(this.slots.create((slot) => filled.get(slot))));
  }

  from(place: Node): Expression {
    const { fields, copying } = this.definition.struct;
    const parameter = { name: "value" };
    const source = js.read(parameter);
    const names = js.array(fields.map(({ name }) => js.literal(name)));
    const whole = copying?.keepsObject && js.call(snapshot(this.context, place), source, names);
    const filled = new Map<Slot, Expression>([
      ["source", whole || js.literal(true)],
      ["untouched", js.literal(true)],
      ["changed", js.array([])],
    ]);
    for (const field of fields)
      filled.set(
        field.repeat ?? field,
        whole && !field.repeat ? this.slots.unset : this.copied(field, source, place),
      );
    return js.arrow(
      [parameter],
      this.slots.create((slot) => filled.get(slot)),
    );
  }

  private startingValue(values: StartingValues, field: StructField, place: Node): Expression | undefined {
    const { name, required, repeat } = field;
    const declared = field.declared as Field;
    if (!this.definition.written)
      throw macroError("no-zero-value", place, name, "the declaration of its class is not in scope");
    const needsZero = required || (repeat && !repeat.collect && isFilledTuple(declared));
    return needsZero
      ? values.initialOrZero(name, declared)
      : values.initial(name, declared, this.slots.empty(repeat ?? field));
  }

  /** What `from` keeps of one field. A collection is copied at once, as the caller may go on changing it. */
  private copied(field: StructField, source: Expression, place: Node): Expression {
    const { context } = this;
    const { name, repeat, flag, declared } = field;
    const value = js.member(source, name);
    if (repeat?.collect) requireIterable(field, place);
    const copy = repeat && (repeat.collect ? appendCollected : withItems)(context, place);
    // Every object inherits a `toString`, which does not make an optional field of that name set.
    const isPresent =
      declared?.optional && name in Object.prototype
        ? hasOwn(context, source, js.literal(name), place)
        : js.binary(js.literal(name), "in", source);
    const absent = flag && !declared?.optional ? this.slots.empty(field) : this.slots.unset;
    return js.choose(isPresent, copy ? js.call(copy, value, js.array([])) : value, absent);
  }

  private built(builder: Expression): Expression {
    return js.invoke(builder, this.definition.struct.build);
  }

  private fromArguments(
    fields: readonly StructField[],
    place: Node,
    finish: (builder: Expression) => Expression,
  ): Expression {
    const parameters = fields.map(({ name }) => this.context.fresh(name));
    const values = new Map<Slot, Expression>(
      fields.map((field, index) => [
        field,
        this.converted(field, js.read(parameters[index] as (typeof parameters)[number]), place),
      ]),
    );
    if (fields.filter(({ into, repeat }) => into ?? repeat).length < 2)
      return js.arrow(parameters, finish(this.slots.create((field) => values.get(field))));
    // Conversions run in the order of the arguments, not of the fields.
    const converted = fields.filter((field) => values.get(field)?.kind !== "variable");
    const held = new Map<Slot, Variable>(converted.map((field) => [field, this.context.fresh(field.name)]));
    const statements = [...held].map(([field, variable]) =>
      js.constant(variable, values.get(field) as Expression),
    );
    const read = (field: Slot): Expression | undefined => {
      const variable = held.get(field);
      return variable ? js.read(variable) : values.get(field);
    };
    return js.arrow(parameters, [...statements, js.give(finish(this.slots.create(read)))]);
  }

  private converted(
    { into, repeat, flag, required }: StructField,
    given: Expression,
    place: Node,
  ): Expression {
    const convert = (value: Expression): Expression =>
      into ? convertArgument(this.context, into, value) : value;
    if (flag) return js.equals(given, js.literal(true));
    if (!repeat)
      return required ? convert(given) : js.choose(js.isUndefined(given), this.slots.unset, convert(given));
    const items = js.choose(js.isUndefined(given), js.array([]), given);
    return listFrom(this.context, items, into && itemConverter(this.context, into), place);
  }
}
