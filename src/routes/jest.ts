import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type remap from "@jridgewell/remapping" with { "resolution-mode": "import" };
import { expand, type ExpandOptions, type Expansion } from "../node/expand";
import { pluginOptions, type PluginOptions } from "../node/options";
import { ExpansionError } from "../node/report";

interface TransformOptions {
  readonly instrument: boolean;
  readonly config: { readonly rootDir: string };
  readonly transformerConfig?: unknown;
}

interface Transformed {
  code: string;
  map?: unknown;
}

interface Transformer {
  canInstrument?: boolean;
  getCacheKey?(source: string, path: string, options: TransformOptions): string;
  process(source: string, path: string, options: TransformOptions): Transformed;
}

/** What follows "enum-forward/jest" in the `transform` entry. */
interface JestOptions extends PluginOptions {
  /** The transformer that compiles the expanded file. The default is "babel-jest". */
  readonly transformer?: string;
  /** That transformer's own options. */
  readonly options?: Record<string, unknown>;
}

interface Loaded extends Partial<Transformer> {
  default?: Loaded;
  createTransformer?(options: unknown): Transformer;
}

// Its CommonJS type declarations do not parse, so it cannot be imported.
const remapping = createRequire(__filename)("@jridgewell/remapping") as typeof remap;

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:[^,]*base64,(\S+)\s*$/;

function load(name: string, rootDir: string, options: unknown): Transformer {
  const fromProject = createRequire(join(rootDir, "jest.config.js"));
  // Under pnpm, babel-jest is only visible from the part of jest that brought it.
  const fromJest = (): NodeJS.Require =>
    ["jest", "@jest/core", "jest-config"].reduce(
      (from, step) => createRequire(from.resolve(step)),
      fromProject,
    );
  for (const from of [(): NodeJS.Require => fromProject, fromJest]) {
    let path: string;
    try {
      path = from().resolve(name.replace("<rootDir>", rootDir));
    } catch {
      continue;
    }
    const module = fromProject(path) as Loaded;
    const loaded = module.default ?? module;
    return loaded.createTransformer?.(options) ?? (loaded as Transformer);
  }
  throw new Error(
    `enum-forward/jest: the transformer "${name}" was not found from ${rootDir}. Install it, or name another with the option \`transformer\`.`,
  );
}

/** Maps the other transformer's output back through the expansion. */
function remapped({ code, map }: Transformed, expansion: Expansion): Transformed {
  const inline = INLINE_MAP.exec(code);
  const outer = (inline?.[1] ? Buffer.from(inline[1], "base64").toString() : map) as string | undefined;
  if (!outer || !expansion.map) return { code, map };
  const combined = remapping([outer, JSON.stringify(expansion.map)], () => null).toString();
  return {
    code: `${code.slice(0, inline?.index)}\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${Buffer.from(combined).toString("base64")}`,
    map: JSON.parse(combined),
  };
}

function expansionKey(source: string, options: ExpandOptions): string {
  try {
    return expand(source, options).code;
  } catch (error) {
    // `process` meets the same error, and reports it.
    if (error instanceof ExpansionError) return error.message;
    throw error;
  }
}

/** A jest transformer whose cache key covers the expansion, and so every type file that it depends on. */
function createTransformer({
  transformer = "babel-jest",
  options = {},
  ...rest
}: JestOptions = {}): Transformer {
  const common = pluginOptions(rest);
  const isBabel = transformer === "babel-jest";
  // Inside Babel, coverage sees the file as it was written. Any other transformer gets expanded text.
  const own = isBabel
    ? {
        ...options,
        plugins: [
          [join(__dirname, "babel/plugin.js"), common],
          ...((options.plugins as unknown[] | undefined) ?? []),
        ],
      }
    : options;
  const manifest = readFileSync(join(__dirname, "../../../package.json"));
  let inner: Transformer | undefined;
  const forward = (given: TransformOptions): [Transformer, TransformOptions] => [
    (inner ??= load(transformer, given.config.rootDir, own)),
    { ...given, transformerConfig: own, instrument: isBabel && given.instrument },
  ];
  return {
    canInstrument: isBabel,
    getCacheKey(source, path, given) {
      const [next, passed] = forward(given);
      const parts = [
        path,
        source,
        String(given.instrument),
        JSON.stringify(own),
        next.getCacheKey?.(source, path, passed) ?? "",
        expansionKey(source, { ...common, filename: path, coverage: given.instrument }),
      ];
      return createHash("sha256").update(manifest).update(parts.join("\0")).digest("hex");
    },
    process(source, path, given) {
      const [next, passed] = forward(given);
      if (isBabel) return next.process(source, path, passed);
      const expansion = expand(source, { ...common, filename: path, coverage: given.instrument });
      return remapped(next.process(expansion.code, path, passed), expansion);
    },
  };
}

export = { createTransformer };
