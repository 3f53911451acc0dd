import { MACRO_MENTION } from "../read/macro-module";
import { loaderRule } from "./bundlers/loader-rule";
import { pluginOptions, type PluginOptions } from "./options";

interface WebpackConfig {
  module: { rules: unknown[] };
}

/** The parts of a Next.js config that are added to. */
interface NextConfig {
  turbopack?: { rules?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

const GLOB = "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";

function extend(config: NextConfig, options: PluginOptions): NextConfig {
  const webpackRule = loaderRule(options);
  const { [GLOB]: existing = [], ...rules } = config.turbopack?.rules ?? {};
  const rule = { condition: { content: MACRO_MENTION }, loaders: [{ loader: webpackRule.loader, options }] };
  return {
    ...config,
    turbopack: { ...config.turbopack, rules: { [GLOB]: [rule, existing].flat(), ...rules } },
    webpack(given, context) {
      given.module.rules.push(webpackRule);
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
