import { listOf } from "../../errors";
import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import { callRule } from "../definitions";
import * as js from "../js";
import type { Expression, Method, Statement, Variable } from "../nodes";
import { Frame } from "../placement/frame";
import { assemble, failure, finished, isMessage, messageHead } from "./assemble";
import { getterBody, needsWholeValue } from "./getters";
import { buildOnCopy } from "./kept-object";
import { method, pipeMethod, setters } from "./methods";
import { Slots } from "./slots";
import { boundsOf, type Struct, type StructField } from "./struct";

/** The class of a builder that exists at run time. */
export class BuilderClass {
  /** The variable that has to hold the class. */
  readonly name: Variable;
  readonly slots: Slots;
  /** The value is put together in methods of its own, and not in `build`. */
  private readonly sharesValue: boolean;

  constructor(
    private readonly context: Context,
    private readonly struct: Struct,
    /** Starts the names of the class's own members, and no setter's. */
    private readonly prefix: string,
    private readonly place: Node,
  ) {
    this.name = context.fresh(`${struct.name}Builder`);
    this.slots = new Slots(context, struct, this.name, prefix, place);
    this.sharesValue =
      struct.copying?.keepsObject === true ||
      struct.fields.some((field) => field.getter !== undefined && needsWholeValue(struct, field));
  }

  expression(wanted: { readonly tryBuild: boolean; readonly pipe: boolean }): Expression {
    const { parameters } = this.slots;
    const body = parameters.map((parameter, index) =>
      js.run(js.assign(js.member(js.THIS, this.prefix + index), js.read(parameter))),
    );
    const methods: Method[] = [
      { role: "constructor", key: "constructor", parameters, body },
      ...this.struct.fields.flatMap((field) => setters(this.context, this.slots, field, this.place)),
      ...this.struct.fields.flatMap((field) => this.getter(field)),
      ...(wanted.pipe ? [pipeMethod()] : []),
    ];
    if (!wanted.tryBuild) methods.push(method(this.struct.build, [], this.build(undefined)));
    else {
      const [safely, make] = [{ name: "safely" }, `${this.prefix}build`];
      const delegate = (key: string, flag: boolean): Method =>
        method(key, [], [js.give(js.invoke(js.THIS, make, js.literal(flag)))]);
      methods.push(
        delegate(this.struct.build, false),
        delegate("tryBuild", true),
        method(make, [safely], this.build(js.read(safely))),
      );
    }
    if (this.sharesValue) methods.push(...this.valueMethods());
    if (this.checks().length > 0) methods.push(this.errorMethod());
    return { kind: "class", methods };
  }

  private getter(field: StructField): Method[] {
    if (field.getter === undefined) return [];
    const { context, struct, slots, prefix, place } = this;
    const own = (name: string): Expression => js.invoke(js.THIS, prefix + name);
    const failures = this.checks().map(({ failed }) => failed);
    const body = getterBody(field, slots, { context, place, struct }, own, failures);
    return [method(field.getter, [], body)];
  }

  private checks(): { field: StructField; failed: Expression; message: Expression }[] {
    return this.struct.fields.flatMap((field) => {
      const { repeat, required, name } = field;
      if (required)
        return [
          {
            field,
            failed: this.slots.isMissing(field),
            message: js.literal(`missing field ${listOf([name])}`),
          },
        ];
      if (!repeat) return [];
      const count = this.slots.count(field, repeat);
      const tests = [
        ...(repeat.min > 0 ? [js.binary(count, "<", js.literal(repeat.min))] : []),
        ...(repeat.max < Infinity ? [js.binary(count, ">", js.literal(repeat.max))] : []),
      ];
      const message = js.binary(
        js.literal(`${listOf([name])} takes ${boundsOf(repeat)} item(s) but has `),
        "+",
        count,
      );
      if (tests.length === 0) return [];
      const isCounted = this.slots.isCounted(field, repeat);
      return [{ field, failed: js.allOf([...(isCounted ? [isCounted] : []), js.anyOf(tests)]), message }];
    });
  }

  /** Apart from `build`, which has to stay small for the engine to inline it. */
  private errorMethod(): Method {
    const { context, struct, place } = this;
    const checks = this.checks();
    const problems = { name: "problems" };
    const missing = checks.filter(({ field }) => field.required).map(({ failed }) => failed);
    const [whenMissing, whenMiscounted] = [
      messageHead(struct, "missing-field"),
      messageHead(struct, "bad-count"),
    ];
    const head =
      missing.length === checks.length
        ? whenMissing
        : missing.length === 0
          ? whenMiscounted
          : js.choose(js.anyOf(missing), whenMissing, whenMiscounted);
    return method(
      `${this.prefix}error`,
      [],
      [
        js.constant(problems, js.array([])),
        ...checks.map(({ failed, message }) =>
          js.when(failed, js.run(js.invoke(js.read(problems), "push", message))),
        ),
        js.give(failure(context, struct, head, js.read(problems), place)),
      ],
    );
  }

  /** The value before `validate`. */
  private value(frame: Frame): Expression {
    if (!this.sharesValue) return this.fromFields(frame);
    const made = (how: string): Expression => js.invoke(js.THIS, this.prefix + how);
    if (!this.struct.copying?.keepsObject) return made("fields");
    return js.choose(this.slots.read("source"), made("copy"), made("fields"));
  }

  /** The way to a value, and a second where `from` keeps a whole object. */
  private valueMethods(): Method[] {
    const { context, struct, slots, prefix, place } = this;
    const frame = new Frame(context);
    const fields = this.fromFields(frame);
    const methods = [method(`${prefix}fields`, [], [...frame.statements, js.give(fields)])];
    if (!struct.copying?.keepsObject) return methods;
    return [...methods, method(`${prefix}copy`, [], buildOnCopy(context, struct, slots, place))];
  }

  private fromFields(frame: Frame): Expression {
    const { context, struct, slots, place } = this;
    const fields = assemble(slots.settings(frame), { context, place, struct, steps: frame });
    if (!struct.lateGetters?.length) return fields;
    const [value, instance] = [frame.temporary(fields, "fields"), slots.read("initial")];
    const told = struct.fields
      .filter(({ fallback }) => fallback)
      .map(({ name }) =>
        js.invoke(
          this.context.global("Reflect", this.place),
          "set",
          instance,
          js.literal(name),
          js.member(value, name),
        ),
      );
    const read = struct.lateGetters.map(({ name }) =>
      js.assign(js.member(value, name), js.member(instance, name)),
    );
    frame.statements.push(js.when(instance, js.block([...told, ...read].map(js.run))));
    return value;
  }

  private build(safely: Expression | undefined): Statement[] {
    const { context, struct, place } = this;
    const frame = new Frame(context);
    const outcome = (ok: boolean, value: Expression): Expression =>
      js.object([js.property("ok", js.literal(ok)), js.property(ok ? "value" : "error", value)]);
    const failIf = (test: Expression, made: Expression): void => {
      const error = context.fresh("error");
      const report = safely
        ? js.block([
            js.constant(error, made),
            js.when(safely, js.give(outcome(false, js.read(error)))),
            js.raise(js.read(error)),
          ])
        : js.raise(made);
      frame.statements.push(js.when(test, report));
    };
    const checks = this.checks();
    if (checks.length > 0)
      failIf(js.anyOf(checks.map(({ failed }) => failed)), js.invoke(js.THIS, `${this.prefix}error`));
    let value = this.value(frame);
    if (struct.validate) {
      value = frame.temporary(value, "value");
      const message = frame.temporary(callRule(struct.validate, value), "message");
      failIf(
        isMessage(message),
        failure(context, struct, messageHead(struct, "invalid-value"), js.array([message]), place),
      );
    }
    value = finished(context, struct, value, place);
    if (!safely) return [...frame.statements, js.give(value)];
    const result = frame.temporary(value, "result");
    return [...frame.statements, js.give(js.choose(safely, outcome(true, result), result))];
  }
}
