import { normalize } from "node:path";
import type { Expansion } from "../../node/expand";
import { expandModule, unexpandedImport, type Form } from "../../node/modules";
import type { PluginOptions } from "../../node/options";
import { ExpansionError } from "../../node/report";
import { fileOf } from "../../node/source-files";
import { MACRO_MODULE, workPattern } from "../../read/macro-module";
import { TypeScriptLoads, type OtherPlugin } from "./rollup-typescript";
import { RollupWatcher } from "./rollup-watcher";

/** The part of Rollup's plugin context that is used. */
interface Context {
  readonly meta: { readonly watchMode?: boolean };
  addWatchFile(path: string): void;
}

interface Graph {
  getModuleIds?(): Iterable<string>;
  getModuleInfo(id: string): { readonly importers: readonly string[] } | null;
}

/** Rolldown says what it takes a module for. */
const NOT_CODE = /^(?:text|asset|base64|dataurl|binary|copy|empty)$/;

/** Whether a dev server has taken it on to follow the missing files of an outcome. */
type Serve = (file: string, outcome: Expansion | ExpansionError) => boolean;

function refuseUnexpanded(specifier: string, importer: string | undefined): void {
  const message = unexpandedImport(specifier, importer);
  if (message) throw new Error(message);
}

/** The plugin for Rollup and Rolldown, which Vite's adds to. A host that knows no `filter` calls every hook. */
export function rollupPlugin(
  options: PluginOptions,
  serve: Serve = () => false,
  form?: Form,
): { name: string } {
  const watcher = new RollupWatcher();
  let typescript: TypeScriptLoads | undefined;

  function watch(context: Context, id: string, outcome: Expansion | ExpansionError): void {
    const followsMissing = !serve(fileOf(id), outcome) && context.meta.watchMode === true;
    const standIns = followsMissing ? watcher.follow(outcome.missing ?? []) : [];
    for (const file of [...outcome.dependencies, ...standIns]) context.addWatchFile(normalize(file));
  }

  function expandWatched(context: Context, source: string, id: string): Expansion | undefined {
    try {
      const expansion = expandModule(source, id, options, form);
      if (expansion) watch(context, id, expansion);
      return expansion;
    } catch (error) {
      if (error instanceof ExpansionError) watch(context, id, error);
      throw error;
    }
  }

  function transform(this: Context, source: string, id: string, meta?: { moduleType?: string }): unknown {
    if (NOT_CODE.test(meta?.moduleType ?? "")) return null;
    const expansion = expandWatched(this, source, id);
    return expansion ? { code: expansion.code, map: expansion.map } : null;
  }

  function load(this: Context, id: string): unknown {
    return typescript?.load(this, id, (source) => expandWatched(this, source, id)) ?? null;
  }

  function resolveId(specifier: string, importer: string | undefined, given?: { scan?: boolean }): unknown {
    // Vite scans the files as they are written for packages to prebundle, and ours is not one.
    if (given?.scan) return MACRO_MODULE.test(specifier) ? { id: specifier, external: true } : null;
    refuseUnexpanded(specifier, importer);
    return null;
  }

  const plugin = {
    name: "enum-forward",
    // Before the types are stripped.
    enforce: "pre",
    buildStart(given?: { readonly plugins?: readonly OtherPlugin[] }): void {
      typescript = TypeScriptLoads.among(given?.plugins ?? []);
    },
    load: { order: "pre", filter: { id: /\.[cm]?tsx?$/ }, handler: load },
    transform: { filter: { code: workPattern(options) }, handler: transform },
    resolveId: { order: "pre", filter: { id: MACRO_MODULE }, handler: resolveId },
    // What the option `external` names is never resolved.
    buildEnd(this: Graph, error?: Error): void {
      if (error) return;
      const external = [...(this.getModuleIds?.() ?? [])].filter((id) => MACRO_MODULE.test(id));
      for (const id of external)
        for (const importer of this.getModuleInfo(id)?.importers ?? []) refuseUnexpanded(id, importer);
    },
    closeWatcher: watcher.close,
  };
  return plugin;
}
