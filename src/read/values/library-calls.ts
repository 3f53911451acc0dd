import type { Precision, Reader } from "../context";
import type { Scope } from "../scopes/declarations";
import { dottedPath, typeArgumentsOf, type Node } from "../syntax/ast";
import { awaited } from "../types/intrinsics";
import { keyword, type LazyType, type Type } from "../types/model";
import { builtIn } from "../types/shapes";
import { indexInto, itemOf } from "./access";
import { inferredUnion } from "./inferred-union";
import { askFunctionType, returnTypeOf, type Call } from "./signatures";

const arrayOf = (element: LazyType): Type => ({ kind: "array", element });

/** The few standard functions whose inferred result plainly follows from one argument. */
export function libraryCallType(
  reader: Reader,
  call: Call,
  scope: Scope,
  precision: Precision,
): Type | undefined {
  const written = dottedPath(call.callee);
  const path = written && reader.symbols.globalPath(written, scope, "value");
  const [argument, extra] = call.arguments;
  if (path?.length !== 2 || !argument || precision !== "value" || typeArgumentsOf(call).length > 0)
    return undefined;
  if (written && reader.symbols.local(written[0] ?? "", scope, "value").length > 0) return undefined;
  const typeOf = (node: Node): Type => reader.value(node, scope);
  const promiseOf = (value: LazyType): Type => builtIn(reader, "Promise", [value]);
  const values = (): Type =>
    inferredUnion(reader, [indexInto(reader, typeOf(argument), undefined)], argument);
  if (extra) {
    const mapped = (): Type =>
      askFunctionType(reader, typeOf(extra), (signature) => returnTypeOf(reader, signature));
    return path.join(".") === "Array.from" ? arrayOf(mapped) : undefined;
  }
  switch (path.join(".")) {
    case "Object.values":
      return arrayOf(values);
    case "Object.entries":
      return arrayOf(() => ({
        kind: "tuple",
        elements: [{ type: () => keyword("string") }, { type: values }],
      }));
    case "Array.from":
      return arrayOf(() => itemOf(typeOf(argument)));
    case "Promise.resolve":
      return promiseOf(() => awaited(reader, typeOf(argument)));
    case "Promise.all": {
      const listed = argument.type === "ArrayExpression" ? argument.elements : undefined;
      if (!listed?.every((item) => item && item.type !== "SpreadElement"))
        return promiseOf(() => arrayOf(() => awaited(reader, itemOf(typeOf(argument)))));
      return promiseOf(() => ({
        kind: "tuple",
        elements: listed.map((item) => ({ type: () => awaited(reader, typeOf(item as Node)) })),
      }));
    }
    default:
      return undefined;
  }
}
