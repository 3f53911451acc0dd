import { unexpandedImport } from "../../node/modules";
import type { PluginOptions } from "../../node/options";
import { loaderRule } from "./loader-rule";
import type { WebpackPlugin } from "./plugin-types";

interface Hook<Arguments extends unknown[]> {
  tap(name: string, listener: (...args: Arguments) => void): void;
}

interface Request {
  readonly request: string;
  readonly contextInfo: { readonly issuer?: string };
}

interface ModuleFactory {
  readonly hooks: { readonly beforeResolve: Hook<[Request]> };
}

/** The part of webpack's compiler that is used, which Rspack's has too. */
interface Compiler {
  readonly options: { readonly module: { readonly rules: unknown[] } };
  readonly webpack: { readonly WebpackError: new (message: string) => Error };
  readonly hooks: {
    readonly thisCompilation: Hook<[{ errors: Error[] }, { normalModuleFactory: ModuleFactory }]>;
  };
}

const NAME = "enum-forward";

/** Fails the build where a file that was not expanded imports the macros. */
export function refuseUnexpanded(compiler: Compiler): void {
  compiler.hooks.thisCompilation.tap(NAME, (compilation, { normalModuleFactory }) => {
    const reported = new Set<string>();
    normalModuleFactory.hooks.beforeResolve.tap(NAME, ({ request, contextInfo }) => {
      const message = unexpandedImport(request, contextInfo.issuer);
      if (!message || reported.has(message)) return;
      reported.add(message);
      compilation.errors.push(new compiler.webpack.WebpackError(message));
    });
  });
}

/** The plugin for webpack and Rspack. */
export function webpackPlugin(options: PluginOptions): WebpackPlugin {
  return {
    apply(compiler: Compiler): void {
      compiler.options.module.rules.push(loaderRule(options));
      refuseUnexpanded(compiler);
    },
  };
}
