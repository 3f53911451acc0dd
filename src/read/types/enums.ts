import type * as t from "@babel/types";
import type { Reader } from "../context";
import type { Item, Scope } from "../scopes/declarations";
import { literalOf, moduleName, type Node } from "../syntax/ast";
import { orUndefined, Unreadable } from "../unreadable";
import { unionOf, type Literal } from "./model";

type Constant = string | number;
type Members = Map<string, () => Literal>;

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "|": (a, b) => a | b,
  "&": (a, b) => a & b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

function constantOf(reader: Reader, node: Node, scope: Scope, siblings: Members): Constant {
  const inner = (operand: Node): Constant => constantOf(reader, operand, scope, siblings);
  let value = literalOf(node)?.value;
  if (node.type === "UnaryExpression" && /^[-+~]$/.test(node.operator)) {
    const operand = Number(inner(node.argument));
    value = node.operator === "~" ? ~operand : node.operator === "-" ? 0 - operand : operand;
  } else if (node.type === "BinaryExpression") {
    const [left, right] = [inner(node.left), inner(node.right)];
    if (typeof left === "number" && typeof right === "number")
      value = ARITHMETIC[node.operator]?.(left, right);
    else if (node.operator === "+") value = `${left}${right}`;
  } else if (node.type === "TemplateLiteral") {
    value = node.quasis
      .map((text, at) => `${text.value.cooked}${node.expressions[at] ? inner(node.expressions[at]) : ""}`)
      .join("");
  } else if (node.type === "Identifier" || node.type === "MemberExpression") {
    const type =
      (node.type === "Identifier" && siblings.get(node.name)?.()) || reader.value(node, scope, "exact");
    if (type.kind === "literal") value = type.value;
  }
  if (typeof value === "string" || Number.isFinite(value)) return value as Constant;
  throw new Unreadable(`the enum value ${scope.file.quote(node)} is not a constant`);
}

function readMembers(reader: Reader, items: readonly Item[]): Members {
  const members: Members = new Map();
  const [{ name, scope: home }] = items as [Item];
  const owner = {
    name,
    path: home.file.path,
    type: reader.lazy(() => unionOf([...members.values()].map((member) => member()))),
  };
  // For `tsc`, a later member with the same value has the type of the first.
  const names = reader.lazy(
    () => new Map([...members].map(([key, member]) => [member().value, key] as const).reverse()),
  );
  for (const { scope, node } of items) {
    const declaration = reader.modules.within(scope.file, node) as t.TSEnumDeclaration;
    const isOpaque = !declaration.const && (declaration.declare === true || scope.file.dialect.ambient);
    // Counted from the last initialiser, so that a long enum does not recurse member by member.
    let last = { value: (): Constant => 0, index: 0 };
    declaration.members.forEach(({ id, initializer }, index) => {
      if (initializer)
        last = { value: reader.lazy(() => constantOf(reader, initializer, scope, members)), index };
      const base = last;
      members.set(moduleName(id), () => {
        if (!initializer && isOpaque)
          throw new Unreadable(`the declared enum \`${name}\` does not give its values`);
        const value = initializer ? base.value() : Number(base.value()) + index - base.index;
        const memberName = (): string => orUndefined(names)?.get(value) ?? moduleName(id);
        return { kind: "literal", owner, value, memberName };
      });
    });
  }
  return members;
}

export function enumMembers(reader: Reader, items: readonly Item[]): Members {
  return reader.once(items[0] as Item, "members", () => readMembers(reader, items));
}
