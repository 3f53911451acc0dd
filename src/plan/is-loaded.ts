import type * as t from "@babel/types";
import { macroError } from "../errors";
import { literalOf, type Node } from "../read/syntax/ast";
import { argumentsOf } from "./calls";
import type { Context } from "./context";
import * as js from "./js";
import type { Expression } from "./nodes";
import type { Site } from "./site";

const USAGE = 'isLoaded(invoice, "customer", "payments.method")';

/** Paths with their common beginnings merged. */
type Relations = Map<string, Relations>;

const depthOf = (relations: Relations): number =>
  Math.max(0, ...[...relations.values()].map((inner) => 1 + depthOf(inner)));

function relationsOf(paths: readonly Node[]): Relations {
  const root: Relations = new Map();
  for (const node of paths) {
    const path = literalOf(node)?.value;
    if (typeof path !== "string" || path.split(".").includes(""))
      throw macroError("bad-call", node, "A path must be a string literal of names joined by dots", USAGE);
    let level = root;
    for (const name of path.split("."))
      level = level.get(name) ?? (level.set(name, new Map()).get(name) as Relations);
  }
  return root;
}

/** No type is read, so a relation that becomes a list in another file cannot make a cached check wrong. */
function checks(context: Context, owner: Expression, relations: Relations, place: Node): Expression[] {
  return [...relations].flatMap(([name, inner]) => {
    const value = js.member(owner, name);
    if (inner.size === 0) return [js.isPresent(value)];
    const item = context.fresh("item");
    const isList = js.invoke(context.global("Array", place), "isArray", value);
    const everyIn = (list: Expression): Expression =>
      js.invoke(
        list,
        "every",
        js.arrow(
          [item],
          js.allOf([js.isPresent(js.read(item)), ...checks(context, js.read(item), inner, place)]),
        ),
      );
    // Writing both cases out saves an array, but doubles the code at each level.
    const nested =
      depthOf(inner) > 2
        ? everyIn(js.choose(isList, value, js.array([value])))
        : js.choose(isList, everyIn(value), js.allOf(checks(context, value, inner, place)));
    return [js.isPresent(value), nested];
  });
}

export function isLoaded(context: Context, call: t.CallExpression): Site {
  const [subject, ...paths] = argumentsOf(call, 2, Infinity, USAGE);
  const relations = relationsOf(paths as Node[]);
  return {
    node: call,
    operands: [subject],
    expand: (at) => js.allOf(checks(context, at.hold(subject, "subject"), relations, call)),
  };
}
