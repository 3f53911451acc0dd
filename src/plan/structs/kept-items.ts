/** Generated functions that add the items of `repeat` setters to a collection that `from` has kept. */
import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import { copyOnto, helperFunction, isInstance } from "../copies";
import * as js from "../js";
import { areAlike } from "../likeness";
import type { Expression } from "../nodes";

const listOf = (...parts: Expression[]): Expression => js.array(parts.map(js.spread));
const isEmpty = (list: Expression): Expression => js.equals(js.member(list, "length"), js.literal(0));

/** The items of a collection that may be `null` or `undefined`. */
export const itemsOf = (kept: Expression): Expression => listOf(js.binary(kept, "||", js.array([])));

/** `(kept, added) => collection`: a new one, of the same class. A subclass's constructor may take anything, so it is not called. */
export function withItems(context: Context, place: Node): Expression {
  return helperFunction(context, "withItems", ["kept", "added"], (kept, added) => {
    const [array, all] = [context.global("Array", place), { name: "all" }];
    const like = (base: Expression): Expression => js.call(copyOnto(context, place), base, kept);
    const isPlain = js.equals(js.member(kept, "constructor"), array);
    return [
      js.constant(all, listOf(js.binary(kept, "||", js.array([])), added)),
      js.when(
        js.invoke(array, "isArray", kept),
        js.give(js.choose(isPlain, js.read(all), like(js.read(all)))),
      ),
      ...["Set", "Map"].map((name) =>
        js.when(
          isInstance(context, kept, [name], place),
          js.give(like(js.construct(context.global(name, place), js.read(all)))),
        ),
      ),
      js.give(js.choose(isEmpty(added), kept, js.read(all))),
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
      js.give(js.choose(kept, append(listOf(js.call(collect, added))), js.call(collect, added))),
    ];
  });
}

/**
 * The same, for a `collect` that takes the collection's own items. One that sorts or selects has to
 * see them all, and one that converts must not see any twice. Only the latter changes its own result.
 */
export function mergeCollected(context: Context, place: Node): Expression {
  return helperFunction(context, "mergeCollected", ["kept", "added", "collect"], (kept, added, collect) => {
    const [items, once] = [{ name: "items" }, { name: "once" }];
    // It may throw on an empty list, which it would not get from this build.
    const collected = (list: Expression): Expression =>
      js.choose(isEmpty(list), list, listOf(js.call(collect, listOf(list))));
    const appended = js.give(js.call(appendCollected(context, place), kept, added, collect));
    return [
      js.when(isEmpty(added), appended),
      js.constant(items, itemsOf(kept)),
      js.constant(once, collected(js.read(items))),
      js.when(
        areAlike(context, js.read(once), collected(js.read(once)), place),
        js.give(js.call(collect, listOf(js.read(items), added))),
      ),
      appended,
    ];
  });
}
