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

export function isPlainObject(context: Context, value: Expression, place: Node): Expression {
  const object = context.global("Object", place);
  return js.equals(js.invoke(object, "getPrototypeOf", value), js.member(object, "prototype"));
}

/** Whether the value is an instance of one of these built-in classes. */
export function isInstance(
  context: Context,
  value: Expression,
  names: readonly string[],
  place: Node,
): Expression {
  return js.anyOf(names.map((name) => js.binary(value, "instanceof", context.global(name, place))));
}

/** `(target, source) => target`, with the prototype and properties of `source`. Those of a frozen one can be written to. */
export function copyOnto(context: Context, place: Node): Expression {
  return helperFunction(context, "copyOnto", ["target", "source"], (target, source) => {
    const [object, reflect] = [context.global("Object", place), context.global("Reflect", place)];
    const [own, key] = [{ name: "own" }, { name: "key" }];
    const unlock = (flag: string): Statement =>
      js.run(js.assign(js.member(js.read(own), flag), js.literal(true)));
    const copy = js.arrow(
      [key],
      [
        js.constant(own, js.invoke(object, "getOwnPropertyDescriptor", source, js.read(key))),
        unlock("configurable"),
        js.when(js.binary(js.literal("value"), "in", js.read(own)), unlock("writable")),
        // This quietly fails for the `length` of an array, which has to stay the target's.
        js.run(js.invoke(reflect, "defineProperty", target, js.read(key), js.read(own))),
      ],
    );
    return [
      js.run(js.invoke(js.invoke(reflect, "ownKeys", source), "forEach", copy)),
      js.give(js.invoke(object, "setPrototypeOf", target, js.invoke(object, "getPrototypeOf", source))),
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
    const copy = js.call(copyOnto(context, place), js.object([]), given);
    const laidOver = js.invoke(object, "getOwnPropertyDescriptors", js.object(fields.map(js.spread)));
    return [
      js.constant(isPlain, isPlainObject(context, given, place)),
      js.when(
        js.binary(js.read(isPlain), "&&", hasOnlyData),
        js.give(js.object([given, filled].map(js.spread))),
      ),
      js.when(js.allOf([js.not(js.read(isPlain)), js.not(filled)]), js.give(given)),
      js.constant(inherited, entries),
      js.give(js.invoke(object, "defineProperties", copy, laidOver)),
    ];
  });
}
