import { isAbsolute, join, normalize } from "pathe";
import { expandWith, importOfMacros } from "../../src/engine";
import { hasWork, mentionsMacros } from "../../src/read/macro-module";
import { macroError, MacroError } from "../../src/errors";
import { TreeChanged, type Edit, type Plan } from "../../src/plan/nodes";
import type { Node } from "../../src/read/syntax/ast";
import { asJson } from "../../src/read/modules/files";
import { orUndefined } from "../../src/read/unreadable";
import { argumentAt, Item, Major, tag, type Range, type Value } from "./cbor";
import { Hints } from "./comments";
import { limitCallDepth, memory, returned, SCRATCH, send, wordAt, encode, shim } from "./host";
import { Hygiene } from "./hygiene";
import { layoutInTree } from "./layout";
import { layoutOfVersion } from "./versions";
import { portable } from "./portable";
import { Positions } from "./positions";
import { harmByReactCompiler } from "./react-compiler";
import type { Layout } from "./tags";
import { Tree } from "./tree";
import { findPreopen, WasiDisk } from "./wasi-disk";
import { SwcWriter } from "./writer";

const ContextKey = { filename: 1, cwd: 3 } as const;
const LEVEL_ERROR = 4;
const NO_STYLE = 11;

function report(message: string, span: Value): void {
  send(shim.emitDiagnostics, encode([LEVEL_ERROR, [[message, tag(NO_STYLE, [])]], [], [[span], []], [], []]));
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
  const file = position === 0 ? undefined : returned(shim.lookUpFile(position, SCRATCH))?.at(0);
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

interface Draft {
  readonly written: Range;
  readonly hints: Hints;
  readonly strays: ReadonlySet<Edit>;
}

/** An edit that has strayed from its hole is made at the top level. It may hold further ones. */
function withStrays(plan: Plan, draft: (plan: Plan) => Draft): Draft {
  for (let edits = new Set(plan.edits); ;) {
    const made = draft({ ...plan, edits: [...edits] });
    const count = edits.size;
    edits = new Set([...edits, ...made.strays]);
    if (edits.size === count) return made;
  }
}

function expand(root: Item, unresolvedMark: number, hasComments: boolean): Range {
  const source = sourceOf(root);
  if (!source) throw macroError("tree-changed", {});
  const { text, positions } = source;
  const context = (key: number): string | undefined => returned(shim.context(key, SCRATCH))?.text;
  const options = asJson(JSON.parse(returned(shim.config(SCRATCH))?.text ?? "{}")) ?? {};
  const tsPattern = options.tsPattern === true;
  if (!hasWork(text, { tsPattern })) return root;
  const cwd = normalize(context(ContextKey.cwd) ?? "/cwd");
  const preopen = findPreopen();
  const isWasmer = preopen?.isWasmer === true;
  limitCallDepth(isWasmer);
  const disk = new WasiDisk(cwd, preopen, options.maxReads);
  const tree = new Tree(root, positions);
  const write = (plan: Plan): Range => {
    const place = plan.edits[0]?.target ?? importOfMacros(text);
    let found = layoutInTree(tree, place);
    let isSettled = found !== undefined;
    const findLayout = (): Layout | undefined => {
      if (!isSettled) found = layoutOfVersion({ option: options.host, isWasmer, disk, cwd }, place);
      isSettled = true;
      return found;
    };
    const layout = (): Layout => {
      const known = findLayout();
      // The engine then makes a self-contained plan, which can be written for any layout.
      if (!known) throw new TreeChanged(place as Node);
      return known;
    };
    const draft = (given: Plan): Draft => {
      const hygiene = new Hygiene(tree, () => shim.freshContext(), shim.contextOfMark(unresolvedMark));
      // Turbopack discards the comments that a plugin adds, and reads a hint for every node at its position.
      const hints = new Hints(source.bytes, positions.first, hasComments && !source.isTurbopack);
      const { splicer } = new SwcWriter(given, tree, hygiene, hints, layout);
      return { written: encode(splicer.program()), hints, strays: splicer.strays };
    };
    const { written, hints } = withStrays(plan.selfContained && !findLayout() ? portable(plan) : plan, draft);
    hints.commit();
    return written;
  };
  const refuse = (errors: readonly MacroError[]): Range => {
    for (const { message, start, end } of errors) report(message, [positions.of(start), positions.of(end)]);
    return root;
  };
  const path = pathOf(normalize(context(ContextKey.filename) ?? "unknown.tsx"), cwd, disk, text);
  const harm = mentionsMacros(text) ? harmByReactCompiler({ path, text, disk }, cwd) : undefined;
  if (harm) return refuse([harm]);
  const outcome = expandWith({ path, text, disk, tsPattern, limitsNesting: true }, write);
  if (!outcome.errors) return outcome.result;
  // A file that only imports ts-pattern is right as it is.
  return mentionsMacros(text) ? refuse(outcome.errors) : root;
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
  send(shim.setResult, result);
}
