/** The shorter functions that `derive` asks for. */
import type { Tag, Variant } from "../../read/facts/layout";
import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import { lambda } from "../copies";
import * as js from "../js";
import type { Expression } from "../nodes";
import type { Arm, Evaluation } from "../site";
import type { VariantMaker } from "./constructors";
import { accessTo, Payloads } from "./payload";
import type { Union } from "./subject";
import type { TagNames } from "./tag-names";

export function frozenList(context: Context, tags: readonly Tag[], place: Node): Expression {
  return js.pureCall(js.member(context.global("Object", place), "freeze"), js.array(tags.map(js.literal)));
}

export function mapper(tags: readonly Tag[]): Expression {
  return lambda("valueOf", (valueOf) =>
    js.object(tags.map((tag) => js.property(String(tag), js.call(valueOf, js.literal(tag))))),
  );
}

/** The guard or the accessor of one variant. */
export function tester(
  context: Context,
  union: Union,
  variant: Variant,
  derive: "is" | "as",
  place: Node,
): Expression {
  return lambda("self", (self) => {
    const access = accessTo(context, union, self, place);
    return derive === "is"
      ? access.is(variant)
      : js.choose(access.is(variant), access.of(variant), js.UNDEFINED);
  });
}

export function namer(
  context: Context,
  union: Union,
  names: TagNames,
  at: Evaluation,
  place: Node,
): Expression {
  const parameter = { name: "self" };
  const self = js.read(parameter);
  const { variants, keyed } = union;
  if (!keyed && variants.every((variant) => names.of(variant) === String(variant.tag))) {
    const { tag } = new Payloads(context, union, self, place);
    const isText = !union.nullable && variants.every((variant) => typeof variant.tag === "string");
    return js.arrow([parameter], isText ? tag : js.binary(js.literal(""), "+", tag));
  }
  const armFor = (_: Expression, variant: Variant | undefined): Arm => ({
    kind: "value",
    value: () => js.literal(names.of(variant as Variant)),
  });
  return js.arrow([parameter], at.returning(accessTo(context, union, self, place).dispatch(armFor, true)));
}

/** The function `values`, which builds each variant anew. */
export function lister(makers: readonly VariantMaker[]): Expression {
  const values = makers.map((maker) => {
    const make = maker.defaultFunction();
    return make.kind === "arrow" && make.body.kind !== "block" ? make.body : js.call(make);
  });
  return js.arrow([], js.array(values));
}
