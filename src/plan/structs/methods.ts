/** The methods of a generated builder that give another builder. */
import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import { callRule } from "../definitions";
import * as js from "../js";
import type { Expression, Method, Statement, Variable } from "../nodes";
import { listFrom } from "./into-arguments";
import type { Slots } from "./slots";
import type { StructField } from "./struct";

export const method = (
  key: string,
  parameters: readonly Variable[],
  body: readonly Statement[],
  rest?: Variable,
): Method => ({ role: "method", key, parameters, rest, body });

export function pipeMethod(): Method {
  const step = { name: "step" };
  return method("pipe", [step], [js.give(js.call(js.read(step), js.THIS))]);
}

/** `await` calls a `then` with two functions. Resolving with the builder works while its `then` is hidden. */
function awaitable(setter: Method): Method {
  if (setter.key !== "then") return setter;
  const { parameters, body, rest: args = { name: "args" } } = setter;
  const argument = (index: number): Expression => js.member(js.read(args), index);
  const isFunction = (index: number): Expression =>
    js.equals(js.unary("typeof", argument(index)), js.literal("function"));
  const [slot, saved] = [js.member(js.THIS, "then"), { name: "setter" }];
  const resolve = [
    js.constant(saved, slot),
    js.run(js.assign(slot, js.UNDEFINED)),
    js.run(js.call(argument(0), js.THIS)),
    js.run(js.assign(slot, js.read(saved))),
    js.give(),
  ];
  const guard = js.when(js.allOf([isFunction(0), isFunction(1)]), js.block(resolve));
  const bound = parameters.map((parameter, index) => js.constant(parameter, argument(index)));
  return method("then", [], [guard, ...bound, ...body], args);
}

/** A rest parameter, so that a value which turns out `undefined` does not switch the flag on. */
function flagSetter(slots: Slots, field: StructField, name: string): Method {
  const args = { name: "args" };
  const isBare = js.not(js.member(js.read(args), "length"));
  const isOn = js.anyOf([isBare, js.equals(js.member(js.read(args), 0), js.literal(true))]);
  return method(name, [], slots.store(field, isOn), args);
}

function valueSetters(slots: Slots, field: StructField, name: string): Method[] {
  const { maybeSetter, into } = field;
  const [value, args] = [{ name: "value" }, { name: "args" }];
  const [parameters, rest] = into ? [[], args] : [[value], undefined];
  const passed = into ? js.spread(js.read(args)) : js.read(value);
  const setter = method(
    name,
    parameters,
    slots.store(field, into ? callRule(into, passed) : js.read(value)),
    rest,
  );
  if (maybeSetter === undefined) return [setter];
  const isAbsent = js.isUndefined(into ? js.member(js.read(args), 0) : js.read(value));
  const body = [js.give(js.choose(isAbsent, js.THIS, js.invoke(js.THIS, name, passed)))];
  return [setter, method(maybeSetter, parameters, body, rest)];
}

export function setters(context: Context, slots: Slots, field: StructField, place: Node): Method[] {
  const { setter, all } = field;
  if (setter === undefined) return [];
  const methods = field.flag ? [flagSetter(slots, field, setter)] : valueSetters(slots, field, setter);
  if (all) {
    const items = { name: "items" };
    const list = listFrom(context, js.read(items), all.convert, place);
    methods.push(method(all.name, [items], slots.storeAll(field, list)));
  }
  return methods.map(awaitable);
}
