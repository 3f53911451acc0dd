import { normalize } from "node:path";
import { createUnplugin } from "unplugin";
import { MACRO_MENTION } from "../../read/macro-module";
import { expand } from "../expand";
import { ExpansionError } from "../report";

/** A script, or the script of a Vue or Svelte file, perhaps with a query. */
const SCRIPT = /\.[cm]?[jt]sx?(?:$|[?&])/;
const ASSET = /[?&](?:raw|url)(?:$|&)/;

export const unplugin = createUnplugin<undefined, false>((_, { framework }) => ({
  name: "enum-forward",
  // Before the types are stripped.
  enforce: "pre",
  transform: {
    filter: { id: { include: SCRIPT, exclude: ASSET }, code: MACRO_MENTION },
    handler(source, id) {
      const watch = (files: readonly string[]): void => files.forEach((file) => this.addWatchFile(normalize(file)));
      try {
        const { code, map, dependencies } = expand(source, { filename: id.replace(/\?.*/, "") });
        watch(dependencies);
        return map && { code, map };
      } catch (error) {
        if (!(error instanceof ExpansionError)) throw error;
        watch(error.dependencies);
        if (framework !== "esbuild") throw error;
        // esbuild forgets the watched files of a plugin that throws.
        this.error(error.message);
        return { code: "" };
      }
    },
  },
}));
