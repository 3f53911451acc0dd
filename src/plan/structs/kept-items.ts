/** Generated functions that add the items of `repeat` setters to a collection that `from` has kept. */
import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import { helperFunction, lambda } from "../copies";
import * as js from "../js";
import type { Expression } from "../nodes";

const listOf = (...parts: Expression[]): Expression => js.array(parts.map(js.spread));
const isEmpty = (list: Expression): Expression => js.equals(js.member(list, "length"), js.literal(0));

/** The items of a collection that may be `null` or `undefined`. */
export const itemsOf = (kept: Expression): Expression => listOf(js.binary(kept, "||", js.array([])));

/** `(kept, added) => collection`: a new one, of the same class. */
export function withItems(context: Context, place: Node): Expression {
  return helperFunction(context, "withItems", ["kept", "added"], (kept, added) => {
    const isA = (name: string): Expression => js.binary(kept, "instanceof", context.global(name, place));
    const rebuilt = js.construct(js.member(kept, "constructor"), listOf(kept, added));
    const listed = listOf(js.binary(kept, "||", js.array([])), added);
    return [
      js.when(
        js.invoke(context.global("Array", place), "isArray", kept),
        js.give(js.invoke(kept, "concat", added)),
      ),
      js.when(js.anyOf([isA("Set"), isA("Map")]), js.give(rebuilt)),
      js.give(js.choose(isEmpty(added), kept, listed)),
    ];
  });
}

/** `(kept, added, collect) => collection`, which passes only the added items through `collect`. */
export function appendCollected(context: Context, place: Node): Expression {
  return helperFunction(context, "appendCollected", ["kept", "added", "collect"], (kept, added, collect) => {
    const append = (items: Expression): Expression => js.call(withItems(context, place), kept, items);
    const isFrozen = js.invoke(context.global("Object", place), "isFrozen", kept);
    return [
      js.when(isEmpty(added), js.give(js.choose(isFrozen, kept, append(added)))),
      js.give(append(listOf(js.call(collect, added)))),
    ];
  });
}

/**
 * The same, for a `collect` that takes the collection's own items. One that sorts or selects has to
 * see them all, and one that converts must not see any twice. What it makes of the kept items tells which it is.
 */
export function mergeCollected(context: Context, place: Node): Expression {
  return helperFunction(context, "mergeCollected", ["kept", "added", "collect"], (kept, added, collect) => {
    const isMap = js.binary(kept, "instanceof", context.global("Map", place));
    const items = { name: "items" };
    const isKept = lambda("item", (item) =>
      js.choose(
        isMap,
        js.equals(js.invoke(kept, "get", js.member(item, 0)), js.member(item, 1)),
        js.invoke(js.read(items), "includes", item),
      ),
    );
    const convertsNone = js.invoke(listOf(js.call(collect, listOf(js.read(items)))), "every", isKept);
    return [
      js.constant(items, itemsOf(kept)),
      js.when(
        js.allOf([js.not(isEmpty(added)), convertsNone]),
        js.give(js.call(collect, listOf(js.read(items), added))),
      ),
      js.give(js.call(appendCollected(context, place), kept, added, collect)),
    ];
  });
}
