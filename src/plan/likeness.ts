import type { Node } from "../read/syntax/ast";
import type { Context } from "./context";
import { helperFunction, isInstance, lambda } from "./copies";
import * as js from "./js";
import type { Expression } from "./nodes";

/** Ends the comparison of values that contain themselves. */
const MAX_DEPTH = 6;

/** The run-time test for two values that hold the same data, as a value and its copy do. */
export function areAlike(context: Context, first: Expression, second: Expression, place: Node): Expression {
  const helper = helperFunction(context, "areAlike", ["a", "b", "depth"], (a, b, depth) => {
    const object = context.global("Object", place);
    const [partsOf, left, right] = [{ name: "partsOf" }, { name: "left" }, { name: "right" }];
    const [part, at] = [{ name: "part" }, { name: "at" }];
    const isObject = (value: Expression): Expression =>
      js.allOf([value, js.equals(js.unary("typeof", value), js.literal("object"))]);
    const parts = lambda("value", (value) =>
      js.choose(
        isInstance(context, value, ["Map", "Set"], place),
        js.array([js.spread(value)]),
        js.choose(
          isInstance(context, value, ["Date"], place),
          js.array([js.invoke(value, "getTime")]),
          js.invoke(object, "values", value),
        ),
      ),
    );
    const self = context.helper("areAlike", "areAlike", () => []);
    const deeper = js.binary(depth, "-", js.literal(1));
    const isPartAlike = js.call(self, js.read(part), js.member(js.read(right), js.read(at)), deeper);
    return [
      js.when(
        js.anyOf([js.invoke(object, "is", a, b), js.equals(depth, js.literal(0))]),
        js.give(js.literal(true)),
      ),
      js.when(js.not(js.allOf([isObject(a), isObject(b)])), js.give(js.literal(false))),
      js.constant(partsOf, parts),
      js.constant(left, js.call(js.read(partsOf), a)),
      js.constant(right, js.call(js.read(partsOf), b)),
      js.give(
        js.allOf([
          js.equals(js.member(js.read(left), "length"), js.member(js.read(right), "length")),
          js.invoke(js.read(left), "every", js.arrow([part, at], isPartAlike)),
        ]),
      ),
    ];
  });
  return js.call(helper, first, second, js.literal(MAX_DEPTH));
}
