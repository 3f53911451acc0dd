/** As much of each plugin's type as its bundler asks for, so that using one needs no other bundler's types. */

export interface VitePlugin {
  name: string;
}

export type RollupPlugin = VitePlugin;

export interface WebpackPlugin {
  apply(compiler: unknown): void;
}

export type RspackPlugin = WebpackPlugin;

export interface EsbuildPlugin {
  name: string;
  setup(build: unknown): void | Promise<void>;
}
