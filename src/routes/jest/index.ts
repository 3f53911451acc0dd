import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expand, expandForV8, type ExpandOptions, type Expansion } from "../../node/expand";
import { pluginOptions, type PluginOptions } from "../../node/options";
import { ExpansionError } from "../../node/report";
import { composeMaps, splitInlineMap, withInlineMap } from "../../node/source-maps";
import { extract } from "./dependencies";
import { follow, reviseWithTypes } from "./revisions";

interface TransformOptions {
  readonly instrument: boolean;
  readonly config: {
    readonly rootDir: string;
    readonly collectCoverage?: boolean;
    readonly coverageProvider?: string;
  };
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
  const inline = splitInlineMap(code);
  const outer =
    inline.map ?? (typeof map === "object" && map ? JSON.stringify(map) : (map as string | undefined));
  if (!outer || !expansion.map) return { code, map };
  const combined = composeMaps(outer, JSON.stringify(expansion.map));
  return { code: withInlineMap(inline.code, combined), map: JSON.parse(combined) };
}

/** V8 counts the code that runs, so nothing is instrumented. */
const countsInV8 = ({ config }: TransformOptions): boolean =>
  config.collectCoverage === true && config.coverageProvider === "v8";

function expansionKey(source: string, options: ExpandOptions): string {
  try {
    const { code, dependencies, missing = [] } = expand(source, options);
    follow([...dependencies, ...missing]);
    return code;
  } catch (error) {
    if (!(error instanceof ExpansionError)) throw error;
    // `process` meets the same error, and reports it.
    return error.message;
  }
}

/** A jest transformer whose cache key covers the expansion, and so every type file that it depends on. */
function createTransformer(config: JestOptions = {}): Transformer {
  const { transformer = "babel-jest", options = {}, ...rest } = config;
  reviseWithTypes(config);
  // ts-jest checks the text that it is handed.
  const common = { ...(/\bts-jest\b/.test(transformer) && { typed: true }), ...pluginOptions(rest) };
  const isBabel = transformer === "babel-jest";
  // Inside Babel, coverage sees the file as it was written. Any other transformer gets expanded text.
  const own = isBabel
    ? {
        ...options,
        plugins: [
          [join(__dirname, "../babel/plugin.js"), common],
          ...((options.plugins as unknown[] | undefined) ?? []),
        ],
      }
    : options;
  const manifest = readFileSync(join(__dirname, "../../../../package.json"));
  let inner: Transformer | undefined;
  const forward = (given: TransformOptions): [Transformer, TransformOptions] => [
    (inner ??= load(transformer, given.config.rootDir, own)),
    { ...given, transformerConfig: own, instrument: isBabel && given.instrument },
  ];
  return {
    canInstrument: isBabel,
    getCacheKey(source, path, given) {
      const [next, passed] = forward(given);
      const coverage = given.instrument || countsInV8(given);
      const parts = [
        path,
        source,
        String(given.instrument),
        JSON.stringify(own),
        next.getCacheKey?.(source, path, passed) ?? "",
        expansionKey(source, { ...common, filename: path, coverage }),
      ];
      return createHash("sha256").update(manifest).update(parts.join("\0")).digest("hex");
    },
    process(source, path, given) {
      const [next, passed] = forward(given);
      if (isBabel && !countsInV8(given)) return next.process(source, path, passed);
      const form = countsInV8(given) ? expandForV8 : expand;
      const expansion = form(source, { ...common, filename: path, coverage: given.instrument });
      return remapped(next.process(expansion.code, path, passed), expansion);
    },
  };
}

export = { createTransformer, extract };
