import type { Plan } from "../../plan/nodes";
import { textPieces } from "../../write/text";
import { joinPieces, type Piece, type Stretch, type TextResult } from "../../write/text-output";
import type { Component } from "./component";
import type { Script } from "./markup";

const isStretch = (piece: Piece): piece is Stretch => typeof piece !== "string" && "from" in piece;

/** A tag such as "</script>" would end the block from inside its string. */
const escaped = (piece: Piece): Piece =>
  typeof piece === "string" ? piece.replace(/<(?=\/script)/gi, "<\\") : piece;

function runsOnce({ attributes }: Script, { framework }: Component): boolean {
  if (framework === "vue") return !attributes.has("setup");
  return attributes.has("module") || attributes.get("context") === "module";
}

/** Where the helpers go: both scripts have to see them, and so does the argument of `defineProps`. */
function placeHelpers(helpers: readonly Piece[], component: Component): [number, readonly Piece[]] {
  const shared = component.scripts.find((script) => runsOnce(script, component));
  const [first] = component.scripts;
  if (shared || !first) return [shared?.end ?? 0, helpers];
  if (component.framework === "svelte" || helpers.length === 0) return [first.end, helpers];
  const lang = first.attributes.get("lang");
  return [component.text.length, [`\n<script${lang ? ` lang="${lang}"` : ""}>`, ...helpers, "</script>\n"]];
}

/** The component with its scripts expanded. Their stretches of blanks are copied from the real text. */
export function writeComponent(plan: Plan, component: Component): TextResult {
  const { text, code } = component;
  const pieces = textPieces(plan, code).map(escaped);
  const count = pieces.findLastIndex(isStretch) + 1;
  const [at, helpers] = placeHelpers(pieces.slice(count), component);
  const body = pieces.slice(0, count);
  const index = body.findLastIndex((piece) => isStretch(piece) && piece.from <= at && at < piece.to);
  const { from, to } = body[index] as Stretch;
  body.splice(index, 1, { from, to: at }, ...helpers, { from: at, to });
  return joinPieces(body, text, plan.path);
}
