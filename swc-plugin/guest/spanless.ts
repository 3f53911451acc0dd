/**
 * When SWC lowers a legacy decorator, it wipes the span of its expression, and in turn those of a
 * call's callee and arguments and of a member's object. What lies deeper keeps its span.
 */
import { endOf, startOf, unwrap, type Node } from "../../src/read/syntax/ast";
import { Major, type Item } from "./cbor";
import { Expr } from "./tags";
import { bare, type Tree } from "./tree";

const CALL_WITHOUT_SPAN = [
  (Major.tag << 5) + Expr.call,
  (Major.array << 5) + 5,
  (Major.array << 5) + 2,
  0,
  0,
];

/** True for the node's own item. For another it is false where a name or a span that is left shows that. */
function mayBe(tree: Tree, written: Node, given: Item | undefined): boolean {
  const node = unwrap(written.type === "SpreadElement" ? written.argument : written);
  const item = bare(given);
  if (!item) return false;
  if (node.type === "CallExpression") {
    const list = item.tag === Expr.call ? item.at(0, 3) : undefined;
    return (
      list?.length === node.arguments.length &&
      mayBe(tree, node.callee, item.at(0, 2, 0)) &&
      node.arguments.every((argument, index) => mayBe(tree, argument, list.at(index, 1)))
    );
  }
  // A name in a namespace becomes a member, and a member of an enum becomes a literal.
  if (node.type === "Identifier")
    return item.tag === Expr.identifier ? item.at(0, 2)?.text === node.name : item.tag === Expr.member;
  if (item.tag === Expr.literal) return true;
  const low = tree.spansIn(item).findLast((span) => span.low !== 0)?.low;
  const isInside =
    low === undefined || (low >= tree.positions.of(startOf(node)) && low < tree.positions.of(endOf(node)));
  if (node.type !== "MemberExpression") return isInside && item.tag !== Expr.call;
  return isInside && item.tag === Expr.member && mayBe(tree, node.object, item.at(0, 1));
}

/** The item of a call in a lowered decorator, unless another looks the same: their types might differ. */
export function callWithoutSpan(tree: Tree, call: Node): Item | undefined {
  const found: Item[] = [];
  tree.search(CALL_WITHOUT_SPAN, (item) => {
    if (mayBe(tree, call, item)) found.push(item);
  });
  return found.length === 1 ? found[0] : undefined;
}
