import { listOf, macroError } from "../../errors";
import type { Node } from "../../read/syntax/ast";
import { membersOf, withoutUndefined, type Field } from "../../read/types/model";
import { orUndefined } from "../../read/unreadable";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression } from "../nodes";
import { asNames, type Option } from "../options";
import { zeroValue } from "../zero-values";
import type { BuilderClass } from "./builder-class";
import { convertArgument } from "./into-arguments";
import type { StructDefinition } from "./read-struct";
import type { StructField } from "./struct";

/** The functions on the object that `defineStruct` generates. Each fills a builder in its own way. */
export class EntryPoints {
  constructor(
    private readonly context: Context,
    private readonly definition: StructDefinition,
    private readonly generated: BuilderClass,
  ) {}

  private get unset(): Expression {
    return js.read(this.generated.name);
  }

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
    const zero = ({ name, required, repeat, declared }: StructField): Expression | undefined => {
      if (repeat?.min) throw macroError("no-zero-value", place, name, "`min` forbids an empty list");
      return required ? zeroValue(this.context, name, (declared as Field).type, place) : undefined;
    };
    return js.arrow([], this.built(this.generated.create(zero)));
  }

  from(place: Node): Expression {
    const source = { name: "value" };
    const copied = (field: StructField): Expression => {
      const value = js.member(js.read(source), field.name);
      if (field.repeat?.collect) this.requireIterable(field, place);
      if (field.repeat) return js.array([js.spread(js.binary(value, "||", js.array([])))]);
      if (field.flag) return js.equals(value, js.literal(true));
      const isAbsent = field.declared?.optional
        ? js.isUndefined(value)
        : js.not(js.binary(js.literal(field.name), "in", js.read(source)));
      return js.choose(isAbsent, this.unset, value);
    };
    return js.arrow([source], this.generated.create(copied));
  }

  private built(builder: Expression): Expression {
    return js.invoke(builder, this.definition.struct.build);
  }

  private requireIterable({ name, declared }: StructField, place: Node): void {
    const types = orUndefined(() => membersOf(withoutUndefined((declared as Field).type()))) ?? [];
    const isIterable =
      types.length > 0 &&
      types.every(
        (type) =>
          type.kind === "array" ||
          (type.kind === "object" && type.builtIn && /^(Readonly)?(Set|Map)$/.test(type.name ?? "")),
      );
    if (!isIterable)
      throw macroError(
        "conflicting-rules",
        place,
        name,
        `"from" cannot get the items back out of what \`collect\` makes of ${listOf([name])}, unless it is an array, a Set or a Map`,
      );
  }

  private fromArguments(
    fields: readonly StructField[],
    place: Node,
    finish: (builder: Expression) => Expression,
  ): Expression {
    const parameters = fields.map(({ name }) => this.context.fresh(name));
    const values = new Map(
      fields.map((field, index) => [
        field,
        this.converted(field, js.read(parameters[index] as (typeof parameters)[number]), place),
      ]),
    );
    if (fields.filter(({ into, repeat }) => into ?? repeat).length < 2)
      return js.arrow(parameters, finish(this.generated.create((field) => values.get(field))));
    // Conversions run in the order of the arguments, not of the fields.
    const converted = fields.filter((field) => values.get(field)?.kind !== "variable");
    const held = new Map(converted.map((field) => [field, this.context.fresh(field.name)]));
    const statements = [...held].map(([field, variable]) =>
      js.constant(variable, values.get(field) as Expression),
    );
    const read = (field: StructField): Expression | undefined => {
      const variable = held.get(field);
      return variable ? js.read(variable) : values.get(field);
    };
    return js.arrow(parameters, [...statements, js.give(finish(this.generated.create(read)))]);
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
      return required ? convert(given) : js.choose(js.isUndefined(given), this.unset, convert(given));
    const item = { name: "item" };
    const items = js.choose(js.isUndefined(given), js.array([]), given);
    return js.invoke(
      this.context.global("Array", place),
      "from",
      items,
      ...(into ? [js.arrow([item], convert(js.read(item)))] : []),
    );
  }
}
