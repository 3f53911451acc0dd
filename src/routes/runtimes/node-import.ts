/** What the two kinds of `load` hook share: those in the program's thread, and those in a thread of their own. */
import { fileURLToPath } from "node:url";
import { fileOf } from "../../node/source-files";
import { isUsersScript, type Expanded } from "./node-source";

export interface LoadContext {
  readonly importAttributes?: { readonly type?: string };
  readonly source?: string;
}

export interface Loaded {
  readonly format?: string | null;
  readonly source?: string | ArrayBufferView | null;
}

/** The script that a URL names, unless it is imported as something else. */
export function scriptAt(url: string, { importAttributes }: LoadContext = {}): string | undefined {
  if (!url.startsWith("file:") || importAttributes?.type) return undefined;
  // tsx can put a query into the path.
  const file = fileOf(fileURLToPath(url));
  return isUsersScript(file) ? file : undefined;
}

/**
 * Node takes a context's `source` in place of the file's text. That gets the expansion to a compiler such as
 * tsx even where its hook stands between ours and Node's.
 */
export const withSource = (context: LoadContext, { code }: Expanded): LoadContext => ({
  ...context,
  source: code,
});

/** Where the hooks below gave the file's own text all the same. */
export function withExpansion(loaded: Loaded, { source, code }: Expanded): Loaded {
  const given = loaded.source;
  const text = typeof given === "string" ? given : given && Buffer.from(given as Uint8Array).toString();
  return text === source ? { ...loaded, source: code } : loaded;
}
