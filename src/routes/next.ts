import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { workPattern } from "../read/macro-module";
import { loaderRule } from "./bundlers/loader-rule";
import { refuseUnexpanded } from "./bundlers/webpack-plugin";
import { pluginOptions, type PluginOptions } from "../node/options";
import { SOURCE_FILE } from "../node/source-files";

interface WebpackConfig {
  module: { rules: unknown[] };
  plugins?: unknown[];
}

interface TurbopackConfig {
  rules?: Record<string, unknown>;
  conditions?: Record<string, unknown>;
}

/** The parts of a Next.js config that are added to. */
interface NextConfig {
  experimental?: { webpackBuildWorker?: boolean; turbo?: TurbopackConfig };
  turbopack?: TurbopackConfig;
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

const GLOB = "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";
const CONDITION = "#enum-forward";

/** `api/stub.ts`, which only an import that was not expanded leads to. The package's folder can have any name. */
const STUB = { path: /(?:^|\/)api\/stub\.js$/, content: /runTimeMessage\)\("no-transform"/ };
const STUB_GLOB = "stub.js";
const STUB_CONDITION = "#enum-forward-stub";
const STUB_RULE = { loaders: [join(__dirname, "bundlers/stub-loader.js")] };

/** The script that Node runs is Next.js's own, or a custom server that imports it. */
function isBeforeNext16(): boolean {
  for (const from of [process.argv[1], "next.config.js"]) {
    try {
      const { version } = createRequire(resolve(from ?? ""))("next/package.json") as { version: string };
      return parseInt(version) < 16;
    } catch {
      // A tool that only reads the config may be installed apart from Next.js.
    }
  }
  return false;
}

function withLoader(
  turbopack: TurbopackConfig,
  loaders: readonly object[],
  content: RegExp,
): TurbopackConfig {
  // Next.js 15 keeps conditions apart from rules, and takes a list for a list of loaders.
  if (isBeforeNext16())
    return {
      ...turbopack,
      conditions: {
        ...turbopack.conditions,
        [CONDITION]: { path: SOURCE_FILE, content },
        [STUB_CONDITION]: STUB,
      },
      rules: { [CONDITION]: { loaders }, [STUB_CONDITION]: STUB_RULE, ...turbopack.rules },
    };
  const { [GLOB]: existing = [], ...rules } = turbopack.rules ?? {};
  const rule = { condition: { content }, loaders };
  const stubRule = { ...STUB_RULE, condition: STUB };
  return { ...turbopack, rules: { [GLOB]: [rule, existing].flat(), [STUB_GLOB]: stubRule, ...rules } };
}

/** Next.js 15 lays `turbopack` over its older `experimental.turbo` key by key, so ours would hide the rules there. */
function turbopackOf({ experimental, turbopack }: NextConfig): TurbopackConfig {
  return { ...(isBeforeNext16() && experimental?.turbo), ...turbopack };
}

function extend(config: NextConfig, options: PluginOptions): NextConfig {
  const webpackRule = loaderRule(options);
  return {
    ...config,
    // Given a `webpack` function, Next.js would stop compiling in workers, and need half as much memory again.
    ...(!config.webpack && { experimental: { webpackBuildWorker: true, ...config.experimental } }),
    turbopack: withLoader(
      turbopackOf(config),
      [{ loader: webpackRule.loader, options }],
      workPattern(options),
    ),
    webpack(given, context) {
      given.module.rules.push(webpackRule);
      (given.plugins ??= []).push({ apply: refuseUnexpanded });
      return config.webpack ? config.webpack(given, context) : given;
    },
  };
}

/**
 * Adds the macros to a Next.js config, for Turbopack and webpack. They run in Node, so they can read
 * the whole workspace, and an edit to a type file rebuilds the files that use it.
 *
 * @example
 * export default withEnumForward({ reactStrictMode: true });
 */
export function withEnumForward<Config extends object = object>(
  config?: Config,
  options?: PluginOptions,
): Config {
  const checked = pluginOptions(options);
  const apply = (given: unknown): unknown =>
    given instanceof Promise ? given.then(apply) : extend(given as NextConfig, checked);
  if (typeof config !== "function") return apply(config ?? {}) as Config;
  return ((...args: unknown[]): unknown =>
    apply((config as (...given: unknown[]) => unknown)(...args))) as Config;
}
