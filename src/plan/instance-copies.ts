/** Generated functions that copy an instance of a class, and change the copy alone. */
import type { Node } from "../read/syntax/ast";
import type { Context } from "./context";
import { copyOnto, helperFunction, isInstance, isPlainObject, lambda } from "./copies";
import * as js from "./js";
import { areAlike } from "./likeness";
import type { Expression } from "./nodes";

/** `(object, key, value) => object`, which runs no setter. */
export function defineField(context: Context, place: Node): Expression {
  return helperFunction(context, "defineField", ["object", "key", "value"], (object, key, value) => {
    const flags = ["writable", "enumerable", "configurable"].map((flag) =>
      js.property(flag, js.literal(true)),
    );
    const descriptor = js.object([js.property("value", value), ...flags]);
    return [js.give(js.invoke(context.global("Object", place), "defineProperty", object, key, descriptor))];
  });
}

/** `(object, key) => boolean`: whether it is an own property, and no accessor. */
export function holdsData(context: Context, place: Node): Expression {
  return helperFunction(context, "holdsData", ["object", "key"], (object, key) => {
    const own = js.invoke(context.global("Object", place), "getOwnPropertyDescriptor", object, key);
    return [js.give(js.binary(js.literal("value"), "in", js.binary(own, "||", js.object([]))))];
  });
}

/** `source => copy`. A collection or a `Date` has contents that no property shows. */
export function copyOf(context: Context, place: Node): Expression {
  return helperFunction(context, "copyOf", ["source"], (source) => {
    const onto = (target: Expression): Expression => js.call(copyOnto(context, place), target, source);
    return [
      js.when(js.invoke(context.global("Array", place), "isArray", source), js.give(onto(js.array([])))),
      ...["Map", "Set", "Date"].map((name) =>
        js.when(
          isInstance(context, source, [name], place),
          js.give(onto(js.construct(context.global(name, place), source))),
        ),
      ),
      js.give(onto(js.object([]))),
    ];
  });
}

/** What `value` gives, or `undefined` if it throws. A plan has no `try`, but a promise's executor runs at once and catches. */
function attempted(context: Context, value: Expression, place: Node): Expression {
  const helper = helperFunction(context, "attempt", ["read"], (read) => {
    const result = { name: "result" };
    const executor = js.arrow([], js.assign(js.read(result), js.call(read)));
    const promise = js.construct(context.global("Promise", place), executor);
    return [
      js.variable(result),
      js.run(js.invoke(promise, "catch", js.arrow([], js.UNDEFINED))),
      js.give(js.read(result)),
    ];
  });
  return js.call(helper, js.arrow([], value));
}

/** `(source, names) => copy`. A getter among `names` that needs state which a copy lacks gives way to its present value. */
export function snapshot(context: Context, place: Node): Expression {
  return helperFunction(context, "snapshot", ["source", "names"], (source, names) => {
    const [held, name, read] = [{ name: "copy" }, { name: "name" }, { name: "read" }];
    const [copy, key, value] = [js.read(held), js.read(name), js.member(js.read(read), 0)];
    const works = attempted(context, areAlike(context, js.member(copy, key), value, place), place);
    const pin = [
      js.when(js.call(holdsData(context, place), copy, key), js.give()),
      js.constant(read, attempted(context, js.array([js.member(source, key)]), place)),
      js.when(
        js.allOf([js.read(read), js.not(works)]),
        js.run(js.call(defineField(context, place), copy, key, value)),
      ),
    ];
    return [
      js.constant(held, js.call(copyOf(context, place), source)),
      js.run(js.invoke(names, "forEach", js.arrow([name], pin))),
      js.give(copy),
    ];
  });
}

/** `object => names`, own and inherited, for a value whose type cannot be read. */
export function namesIn(context: Context, place: Node): Expression {
  return helperFunction(context, "namesIn", ["object"], (value) => {
    const object = context.global("Object", place);
    const own = js.invoke(object, "getOwnPropertyNames", value);
    const inherited = js.call(namesIn(context, place), js.invoke(object, "getPrototypeOf", value));
    const hasMore = js.allOf([value, js.not(js.equals(value, js.member(object, "prototype")))]);
    return [js.give(js.choose(hasMore, js.invoke(own, "concat", inherited), js.array([])))];
  });
}

/** `withDefaults` for a payload that may be a class, with the `setters` that are safe to run as a last parameter. */
export function filledInstance(context: Context, place: Node): Expression {
  const parameters = ["given", "filled", "names", "setters"] as const;
  return helperFunction(context, "filledInstance", parameters, (given, filled, names, setters) => {
    const copy = { name: "copy" };
    const keys = js.invoke(context.global("Object", place), "keys", filled);
    const isMissing = lambda("key", (key) => js.isUndefined(js.member(given, key)));
    const fill = lambda("key", (key) =>
      js.choose(
        js.invoke(setters, "includes", key),
        js.assign(js.member(js.read(copy), key), js.member(filled, key)),
        js.call(defineField(context, place), js.read(copy), key, js.member(filled, key)),
      ),
    );
    return [
      js.when(js.allOf([js.not(isPlainObject(context, given, place)), js.not(filled)]), js.give(given)),
      js.constant(copy, js.call(snapshot(context, place), given, names)),
      js.run(js.invoke(js.invoke(keys, "filter", isMissing), "forEach", fill)),
      js.give(js.read(copy)),
    ];
  });
}
