import { isAbsolute, join, normalize } from "pathe";
import { expandWith } from "../../src/engine";
import { mentionsMacros } from "../../src/read/macro-module";
import { macroError, MacroError, type Place } from "../../src/errors";
import { TreeChanged, type Plan } from "../../src/plan/nodes";
import type { Node } from "../../src/read/syntax/ast";
import { asJson } from "../../src/read/modules/files";
import { orUndefined } from "../../src/read/unreadable";
import { argumentAt, encode, Item, Major, Tagged, type Range, type Value } from "./cbor";
import { Hints } from "./comments";
import { limitCallDepth, memory, operate, Operation, returned, SCRATCH, send, wordAt } from "./host";
import { Hygiene } from "./hygiene";
import { layoutInTree, layoutOfInstalled, layoutOfOption, type Layout } from "./layout";
import { portable } from "./portable";
import { Positions } from "./positions";
import { Tree } from "./tree";
import { findPreopen, WasiDisk } from "./wasi-disk";
import { SwcWriter } from "./writer";

const ContextKey = { filename: 1, cwd: 3 } as const;
const LEVEL_ERROR = 4;
const NO_STYLE = 11;

function report(message: string, span: Value): void {
  send(
    Operation.emitDiagnostics,
    encode(memory, [LEVEL_ERROR, [[message, new Tagged(NO_STYLE, [])]], [], [[span], []], [], []]),
  );
}

interface Source {
  readonly text: string;
  readonly bytes: Range;
  readonly positions: Positions;
  readonly isTurbopack: boolean;
}

/** The text that SWC parsed, since the tree has lost its types by now. */
function sourceOf(root: Item): Source | undefined {
  const position = argumentAt(memory.bytes, root.at(0, 0)?.body ?? 0);
  const file = position === 0 ? undefined : returned(operate(Operation.lookUpFile, position, SCRATCH))?.at(0);
  const [source, first] = [file?.at(4), file?.at(6)];
  if (!source || !first) return undefined;
  const { text } = source;
  const name = file?.at(0, 0);
  return {
    text,
    bytes: { start: source.body, end: source.end },
    positions: new Positions(text, first.argument, source.end - source.body),
    // It names a file as in `[project]/app/page.tsx`.
    isTurbopack: name?.major === Major.text && /^\[[\w-]+\]\//.test(name.text),
  };
}

/** Turbopack names a file from the root of the workspace, which may be above the working directory. */
function pathOf(filename: string, cwd: string, disk: WasiDisk, text: string): string {
  if (isAbsolute(filename)) return filename;
  const parts = filename.split("/");
  const below = parts.flatMap((_, count) =>
    count === 0 || cwd.endsWith(`/${parts.slice(0, count).join("/")}`)
      ? [join(cwd, ...parts.slice(count))]
      : [],
  );
  const existing = below.filter((path) => disk.kindOf(path) === "file");
  const found =
    existing.length > 1
      ? existing.find((path) => orUndefined(() => disk.readText(path)) === text)
      : undefined;
  return found ?? existing[0] ?? (below.at(-1) as string);
}

function expand(root: Item, unresolvedMark: number, hasComments: boolean): Range {
  const source = sourceOf(root);
  if (!source) throw macroError("tree-changed", {});
  const { text, positions } = source;
  if (!mentionsMacros(text)) return root;
  const context = (key: number): string | undefined =>
    returned(operate(Operation.context, key, SCRATCH))?.text;
  const cwd = normalize(context(ContextKey.cwd) ?? "/cwd");
  const preopen = findPreopen();
  limitCallDepth(preopen?.isWasmer === true);
  const disk = new WasiDisk(cwd, preopen);
  const tree = new Tree(memory, root, positions);
  const findLayout = (place: Place): Layout | undefined => {
    const option = (): unknown =>
      asJson(JSON.parse(returned(operate(Operation.config, SCRATCH))?.text ?? "{}"))?.host;
    return (
      layoutInTree(tree, place) ??
      layoutOfOption(option(), place) ??
      layoutOfInstalled(preopen?.isWasmer ? ["@swc/core", "next"] : ["next"], disk, cwd)
    );
  };
  let known: { layout: Layout | undefined } | undefined;
  const write = (plan: Plan): Range => {
    const place = plan.edits[0]?.target as Node;
    const layout = (): Layout => {
      const found = (known ??= { layout: findLayout(place) }).layout;
      // The engine then makes a self-contained plan, which can be written for any layout.
      if (!found) throw new TreeChanged(place);
      return found;
    };
    if (plan.selfContained) known ??= { layout: findLayout(place) };
    const hygiene = new Hygiene(
      tree,
      () => operate(Operation.freshContext),
      operate(Operation.contextOfMark, unresolvedMark),
    );
    // Turbopack discards the comments that a plugin adds, and reads a hint for every node at its position.
    const hints = new Hints(source.bytes, positions.first, hasComments && !source.isTurbopack);
    const writer = new SwcWriter(
      plan.selfContained && !known?.layout ? portable(plan) : plan,
      tree,
      hygiene,
      hints,
      layout,
    );
    const written = encode(memory, writer.splicer.program(), root.end - root.start);
    hints.commit();
    return written;
  };
  const outcome = expandWith(
    { path: pathOf(normalize(context(ContextKey.filename) ?? "unknown.tsx"), cwd, disk, text), text, disk },
    write,
  );
  for (const { message, start, end } of outcome.errors ?? [])
    report(message, [positions.of(start), positions.of(end)]);
  return outcome.errors ? root : outcome.result;
}

/** Expands the program that the shim was given. After an error, SWC gets it back unchanged. */
export function transform(): void {
  const given = { start: wordAt(4), end: wordAt(4) + wordAt(8) };
  const unresolvedMark = wordAt(12);
  const hasComments = wordAt(16) !== 0;
  let result: Range = given;
  try {
    result = expand(Item.at(memory, given), unresolvedMark, hasComments);
  } catch (error) {
    report(
      error instanceof MacroError
        ? error.message
        : macroError("unsupported-host", {}, `The plugin failed with ${String(error)}`).message,
      [0, 0],
    );
  }
  send(Operation.setResult, result);
}
