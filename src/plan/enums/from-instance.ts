import { listOf, macroError } from "../../errors";
import { dottedPath, literalOf, unwrap, type Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import type { Rule } from "../definitions";
import * as js from "../js";
import type { Case, Expression, Statement } from "../nodes";
import type { Option } from "../options";
import { refusal } from "../refusals";
import type { VariantMaker } from "./constructors";

export interface ListedClass {
  readonly option: Option;
  readonly maker: VariantMaker;
}

function checkClasses(classes: readonly ListedClass[]): void {
  const seen = new Map<string, string>();
  for (const { name, value } of classes.map(({ option }) => option)) {
    const node = unwrap(value);
    const isValue =
      literalOf(node) !== undefined ||
      /^(Object(Expression|Method)|ArrayExpression|NewExpression)$/.test(node.type);
    if (isValue || node.type === "ArrowFunctionExpression")
      throw macroError(
        "bad-option",
        node,
        `\`from\` needs a class for ${listOf([name])}`,
        "Name the class itself, as in `from: { Disk: DiskStore }`.",
      );
    const path = dottedPath(node)?.join(".");
    if (path === undefined) continue;
    if (seen.has(path))
      throw macroError(
        "bad-option",
        node,
        `\`${path}\` is listed for both ${listOf([seen.get(path)])} and ${listOf([name])}`,
        "Remove one.",
      );
    seen.set(path, name);
  }
}

/** The function `from`, which goes up an object's prototypes to the nearest listed class. */
export function fromInstance(
  context: Context,
  classes: readonly ListedClass[],
  place: Node,
): { rules: Rule[]; declaration: Statement; value: Expression } {
  checkClasses(classes);
  const [instance, current, wrap] = [
    { name: "instance" },
    { name: "prototype" },
    context.fresh("wrapInstance"),
  ];
  const [value, prototype] = [js.read(instance), js.read(current)];
  const above = (object: Expression): Expression =>
    js.invoke(context.global("Object", place), "getPrototypeOf", object);
  const rules = classes.map(({ option }): Rule => ({
    node: option.value,
    variable: context.fresh(`${option.name}Class`),
  }));
  const cases = classes.map(({ maker }, index): Case => ({
    test: js.member(js.read((rules[index] as Rule).variable), "prototype"),
    body: [js.give(maker.around(value))],
  }));
  const owner = js.member(value, "constructor");
  const className = js.choose(
    js.allOf([js.isPresent(value), owner]),
    js.member(owner, "name"),
    js.literal("no class"),
  );
  const unlisted = {
    test: js.literal(null),
    body: [js.give(refusal(context, "unlisted-class", className, place))],
  };
  const further = { body: [js.give(js.call(js.read(wrap), value, above(prototype)))] };
  const search = js.arrow(
    [instance, current],
    [{ kind: "switch", tag: prototype, cases: [...cases, unlisted, further] }],
  );
  const start = js.choose(js.isPresent(value), above(value), js.literal(null));
  return {
    rules,
    declaration: js.constant(wrap, search),
    value: js.arrow([instance], js.call(js.read(wrap), value, start)),
  };
}
