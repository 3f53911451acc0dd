import { macroError, type MacroError, type Place } from "../../src/errors";
import { headLength, Major, type Item } from "./cbor";
import { memory } from "./host";
import { hasKnownShapes } from "./shapes";
import { Expr, Stmt, type Layout } from "./tags";
import type { Tree } from "./tree";

const ARRAY = Major.array << 5;
const TAG = Major.tag << 5;

const unknownLayout = (what: string, place: Place): MacroError =>
  macroError(
    "unsupported-host",
    place,
    `This version of SWC lays out ${what} in a way that the plugin does not know`,
  );

/** Reads the layout off a function, an arrow with a block, a constructor or a `switch` in the file. */
function readLayout(tree: Tree, place: Place): Layout | undefined {
  const ofBody = (body: Item | undefined): Layout | undefined => {
    if (body?.length === undefined) return undefined;
    if (body.length !== 2 && body.length !== 3) throw unknownLayout("functions", place);
    return body.length === 3 ? "1.15" : "1.16";
  };
  // The end of the decorators, a span, a context, and then a body: only a function has these in a row.
  const inFunction = ({ start }: Item): Layout | undefined => {
    const { bytes } = memory;
    const context = tree.afterSpan(start + 1);
    const body = context + headLength(bytes, context);
    if (context === 0 || (bytes[context] as number) > 26) return undefined;
    if (bytes[body] !== ARRAY + 1 || tree.afterSpan(body + 2) === 0) return undefined;
    const layout = ofBody(tree.around(body + 2));
    if (layout && tree.around(body)?.length !== (layout === "1.15" ? 9 : 10))
      throw unknownLayout("functions", place);
    return layout;
  };
  return (
    tree.search([ARRAY, ARRAY + 2], inFunction) ??
    tree.search([TAG + Expr.arrow, ARRAY + 8], (arrow) =>
      arrow.at(0, 3)?.tag === 1 ? ofBody(arrow.at(0, 3, 0)) : undefined,
    ) ??
    tree.search([TAG + 1, ARRAY + 7, ARRAY + 2], (constructor) => ofBody(constructor.at(0, 4, 0))) ??
    tree.search([TAG + Stmt.switch, ARRAY + 4, ARRAY + 2], () => "1.16") ??
    tree.search([TAG + Stmt.switch, ARRAY + 3, ARRAY + 2], (item) =>
      item.at(0, 2)?.major === Major.array ? "1.15" : undefined,
    )
  );
}

/** The layout that the tree shows, if any. No host tells its version, so each tree is held against what the plugin writes. */
export function layoutInTree(tree: Tree, place: Place): Layout | undefined {
  const layout = readLayout(tree, place);
  if (!hasKnownShapes(tree, layout)) throw unknownLayout("its nodes", place);
  return layout;
}
