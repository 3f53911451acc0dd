/** For `module.register`, which runs this in a thread of its own. */
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import type { MessagePort } from "node:worker_threads";
import { scriptAt, withExpansion, withSource, type LoadContext, type Loaded } from "./node-import";
import { expandScript, readScript, type Expanded } from "./node-source";

/** What the program's thread is told: the files to watch, or an expansion that `require` is about to need. */
export type Message = { readonly watch: readonly string[] } | Expanded;

let port: MessagePort | undefined;
const expansions = new Map<string, Expanded>();
const tell = (message: Message): void => port?.postMessage(message);

/** tsx reads an imported CommonJS file once more, after every hook below it. No user's code runs in this thread. */
function readAsExpanded(): void {
  const { readFile } = fs.promises;
  fs.promises.readFile = (async (path: string, options: BufferEncoding): Promise<unknown> => {
    const text = await readFile(path, options);
    const expanded = expansions.get(scriptAt(String(path)) ?? path);
    return expanded?.source === text ? expanded.code : text;
  }) as typeof readFile;
  syncBuiltinESMExports();
}

export function initialize(data: { port: MessagePort }): void {
  port = data.port;
  readAsExpanded();
}

export async function load(
  url: string,
  context: LoadContext,
  nextLoad: (url: string, context: LoadContext) => Promise<Loaded>,
): Promise<Loaded> {
  const file = scriptAt(url, context);
  const expanded = file && expandScript(file, readScript(file), (watch) => tell({ watch }));
  if (!expanded) return nextLoad(url, context);
  expansions.set(file, expanded);
  const loaded = withExpansion(await nextLoad(url, withSource(context, expanded)), expanded);
  if (!loaded.format?.startsWith("commonjs")) return loaded;
  tell(expanded);
  // Given a source, Node would run the file with a `require` that lacks most of the real one.
  return loaded.format === "commonjs" && loaded.source === expanded.code
    ? { ...loaded, source: null }
    : loaded;
}
