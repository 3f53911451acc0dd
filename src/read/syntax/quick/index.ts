import type * as t from "@babel/types";
import { Cursor, NO_EFFECTS, type Effects, type Grammar, type Source } from "./cursor";
import { assignment, expression } from "./expressions";
import { withEffects } from "./functions";
import { chain } from "./operands";
import { block, functionBody, moduleItems, takeDirectives } from "./statements";
import { type } from "./types";

export type { Source };

const TOP_LEVEL: Effects = { async: true, generator: false };

function namespaceBody(cursor: Cursor): t.TSModuleBlock {
  const { start } = cursor;
  cursor.expect("{");
  const body = withEffects(cursor, NO_EFFECTS, () => moduleItems(cursor, "}"));
  return { type: "TSModuleBlock", start, body, end: cursor.close("}") };
}

const GRAMMAR: Grammar = { assignment, expression, chain, type, block, functionBody, namespaceBody };

/**
 * The statements of `text[from, to)` as `@babel/parser` gives them, less `loc` and the spelling of literals.
 * Blocks, object literals and JSX come as closed pieces. This knows everyday syntax only, and throws
 * `Unsure` at anything else, mistakes included.
 */
export function parseQuickly(source: Source, from: number, to: number): t.Statement[] {
  const cursor = new Cursor(source, GRAMMAR, TOP_LEVEL, from, to);
  const statements = moduleItems(cursor, "");
  takeDirectives(cursor, statements);
  return statements;
}
