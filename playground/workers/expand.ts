import { parse } from "@babel/parser";
import { expandWith } from "../../src/engine";
import { mentionsMacros } from "../../src/read/macro-module";
import { writeText } from "../../src/write/text";
import { memoryDisk } from "../memory-disk";
import type { Problem, Translation } from "../messages";

/** Given by the build. */
declare const TS_PATTERN_VERSION: string;

const PATH = "/playground/main.ts";
/** Chains are compiled only for a known release of the library. */
const TS_PATTERN = JSON.stringify({ name: "ts-pattern", version: TS_PATTERN_VERSION });

/** The engine parses only what it needs, and leaves other syntax errors to its host. */
function syntaxError(text: string): Problem | undefined {
  try {
    parse(text, { sourceType: "module", plugins: ["typescript", "decorators", "decoratorAutoAccessors"] });
    return undefined;
  } catch (error) {
    if (!(error instanceof SyntaxError) || !("pos" in error)) throw error;
    const start = Number(error.pos);
    return { start, end: start + 1, message: `Syntax error: ${error.message.replace(/ \(\d+:\d+\)$/, "")}` };
  }
}

function expand(text: string): Translation {
  const broken = syntaxError(text);
  if (broken) return { problems: [broken] };
  if (!mentionsMacros(text)) return { code: text };
  const files = new Map([
    [PATH, text],
    ["/playground/node_modules/ts-pattern/package.json", TS_PATTERN],
  ]);
  const outcome = expandWith({ path: PATH, text, disk: memoryDisk(files) }, (plan) => writeText(plan, text));
  if (!outcome.errors) return { code: outcome.result.code };
  return { problems: outcome.errors.map(({ start, end, message }) => ({ start, end, message })) };
}

self.onmessage = ({ data }: MessageEvent<string>) => self.postMessage(expand(data));
