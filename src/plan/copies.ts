/** Generated functions that copy an object without losing its prototype or its getters. */
import type { Node } from "../read/syntax/ast";
import type { Context } from "./context";
import * as js from "./js";
import type { Expression, Statement, Variable } from "./nodes";

/** A function that the file declares once. `body` gets its parameters. */
export function helperFunction<const Names extends readonly string[]>(
  context: Context,
  name: string,
  names: Names,
  body: (...parameters: { [At in keyof Names]: Expression }) => Statement[],
): Expression {
  return context.helper(name, name, (variable) => {
    const parameters: Variable[] = names.map((parameter) => ({ name: parameter }));
    const statements = body(...(parameters.map(js.read) as { [At in keyof Names]: Expression }));
    return [
      { kind: "function", name: variable, parameters, body: statements, uncovered: context.selfContained },
    ];
  });
}

/** `name => body`. */
export function lambda(name: string, body: (parameter: Expression) => Expression): Expression {
  const parameter = { name };
  return js.arrow([parameter], body(js.read(parameter)));
}

export function hasOwn(context: Context, object: Expression, key: Expression, place: Node): Expression {
  const method = js.member(js.member(context.global("Object", place), "prototype"), "hasOwnProperty");
  return js.invoke(method, "call", object, key);
}

/** `(source, fields) => copy`, with `fields` laid over it. The copy of a frozen object can be written to. */
export function copyWith(context: Context, place: Node): Expression {
  return helperFunction(context, "copyWith", ["source", "fields"], (source, fields) => {
    const object = (method: string, ...args: Expression[]): Expression =>
      js.invoke(context.global("Object", place), method, ...args);
    const [own, key] = [{ name: "own" }, { name: "key" }];
    const descriptor = js.member(js.read(own), js.read(key));
    const isData = js.binary(js.literal("value"), "in", descriptor);
    const unlock = js.arrow(
      [key],
      [
        js.run(js.assign(js.member(descriptor, "configurable"), js.literal(true))),
        js.when(isData, js.run(js.assign(js.member(descriptor, "writable"), js.literal(true)))),
      ],
    );
    const all = [js.read(own), object("getOwnPropertyDescriptors", fields)].map(js.spread);
    return [
      js.constant(own, object("getOwnPropertyDescriptors", source)),
      js.run(
        js.invoke(js.invoke(context.global("Reflect", place), "ownKeys", js.read(own)), "forEach", unlock),
      ),
      js.give(object("create", object("getPrototypeOf", source), js.object(all))),
    ];
  });
}

/**
 * `(given, filled, names) => payload`, where `filled` is false if nothing is missing. A getter among
 * `names` that `given` inherits is read from `given`, since a copy lacks the private fields behind it.
 */
export function withDefaults(context: Context, place: Node): Expression {
  return helperFunction(context, "withDefaults", ["given", "filled", "names"], (given, filled, names) => {
    const object = context.global("Object", place);
    const [isPlain, inherited] = [{ name: "isPlain" }, { name: "inherited" }];
    const isData = lambda("key", (key) =>
      js.binary(js.literal("value"), "in", js.invoke(object, "getOwnPropertyDescriptor", given, key)),
    );
    const hasOnlyData = js.invoke(js.invoke(object, "keys", given), "every", isData);
    const isInherited = lambda("name", (name) =>
      js.binary(js.binary(name, "in", given), "&&", js.not(hasOwn(context, given, name, place))),
    );
    const toEntry = lambda("name", (name) => js.array([name, js.member(given, name)]));
    const isNoMethod = lambda("entry", (entry) =>
      js.not(js.equals(js.unary("typeof", js.member(entry, 1)), js.literal("function"))),
    );
    const entries = js.invoke(js.invoke(names, "filter", isInherited), "map", toEntry);
    const fields = [
      js.invoke(object, "fromEntries", js.invoke(js.read(inherited), "filter", isNoMethod)),
      filled,
    ];
    return [
      js.constant(
        isPlain,
        js.equals(js.invoke(object, "getPrototypeOf", given), js.member(object, "prototype")),
      ),
      js.when(
        js.binary(js.read(isPlain), "&&", hasOnlyData),
        js.give(js.object([given, filled].map(js.spread))),
      ),
      js.when(js.allOf([js.not(js.read(isPlain)), js.not(filled)]), js.give(given)),
      js.constant(inherited, entries),
      js.give(js.call(copyWith(context, place), given, js.object(fields.map(js.spread)))),
    ];
  });
}
