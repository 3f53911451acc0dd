/**
 * `@rollup/plugin-typescript` compiles the files on disk and loads the JavaScript, so no transform sees their
 * types. It still checks a file with macros and writes its declarations, but the code is compiled here.
 */
import { createRequire } from "node:module";
import { dirname, resolve } from "pathe";
import type * as ts from "typescript";
import { findTypeScript } from "../../checker/load";
import { macroError } from "../../errors";
import { nodeDisk } from "../../node/disk";
import type { Expansion } from "../../node/expand";
import { composeMaps, type Mapped } from "../../node/source-maps";
import { mentionsMacros } from "../../read/macro-module";

type Load = (this: unknown, id: string) => Promise<{ readonly code: string } | null>;

export interface OtherPlugin {
  readonly name: string;
  readonly load?: unknown;
}

type Compile = (path: string, text: string) => Mapped;

const TYPESCRIPT_FILE = /^[^\0?]*\.[cm]?tsx?$/;
const MAP_COMMENT = /\/\/# sourceMappingURL=\S*\s*$/;

const withoutMap = (code: string): string => code.replace(MAP_COMMENT, "").replaceAll("\r\n", "\n").trimEnd();

/** The options that the plugin derives from `tsconfig.json`, for JavaScript and its map alone. */
function readConfig(typescript: typeof ts): ts.ParsedCommandLine {
  const path = resolve("tsconfig.json");
  const { config = {} } = typescript.readConfigFile(path, (name) => typescript.sys.readFile(name)) as {
    config?: { compilerOptions?: object };
  };
  const compilerOptions = { module: "esnext", ...config.compilerOptions };
  const parsed = typescript.parseJsonConfigFileContent(
    { ...config, compilerOptions },
    typescript.sys,
    dirname(path),
  );
  const options = {
    ...parsed.options,
    ...{ importHelpers: true, noEmitHelpers: true, sourceMap: true, inlineSourceMap: false },
    ...{ noEmit: false, noEmitOnError: false, emitDeclarationOnly: false },
    ...{ declaration: false, declarationMap: false, composite: false, incremental: false },
  };
  return { ...parsed, options };
}

/** A file by itself, which is quick, and then within its program, which a `const enum` of another file needs. */
function compilers(): Compile[] {
  const manifest = findTypeScript(process.cwd());
  const typescript = createRequire(manifest)(dirname(manifest)) as typeof ts;
  const { options, fileNames } = readConfig(typescript);
  const alone: Compile = (fileName, text) => {
    // By itself, a file under `node16` would be taken for CommonJS.
    const compilerOptions = { ...options, module: typescript.ModuleKind.ESNext };
    const { outputText, sourceMapText } = typescript.transpileModule(text, { fileName, compilerOptions });
    return { code: outputText, map: sourceMapText };
  };
  const host = typescript.createCompilerHost(options);
  const parsed = new Map<string, ts.SourceFile | undefined>();
  const inProgram: Compile = (path, text) => {
    const getSourceFile: typeof host.getSourceFile = (name, version) => {
      if (name === path) return typescript.createSourceFile(name, text, version);
      if (!parsed.has(name)) parsed.set(name, host.getSourceFile(name, version));
      return parsed.get(name);
    };
    const program = typescript.createProgram([...fileNames, path], options, { ...host, getSourceFile });
    const output: { code: string; map?: string } = { code: "" };
    program.emit(
      program.getSourceFile(path),
      (name, data) => (output[name.endsWith(".map") ? "map" : "code"] = data),
    );
    return output;
  };
  return [alone, inProgram];
}

const OTHER_OPTIONS =
  "@rollup/plugin-typescript compiles it otherwise than tsconfig.json says. Move the plugin's compiler options into tsconfig.json, or bundle the output of `enum-forward build`.";

/** Lasts for one build. */
export class TypeScriptLoads {
  private compilers: Compile[] | undefined;

  private constructor(private readonly theirLoad: Load) {}

  static among(plugins: readonly OtherPlugin[]): TypeScriptLoads | undefined {
    const load = plugins.find(({ name }) => name === "typescript")?.load;
    return typeof load === "function" ? new TypeScriptLoads(load as Load) : undefined;
  }

  async load(
    context: unknown,
    id: string,
    expand: (source: string) => Expansion | undefined,
  ): Promise<Mapped | null> {
    const path = resolve(id);
    if (!TYPESCRIPT_FILE.test(id) || nodeDisk.kindOf(path) !== "file") return null;
    const source = nodeDisk.readText(path);
    const theirs = mentionsMacros(source) ? await this.theirLoad.call(context, id) : null;
    // Where only types are imported, nothing is left to expand.
    const expansion = theirs && mentionsMacros(theirs.code) ? expand(source) : undefined;
    if (!theirs || !expansion) return null;
    // The plugin keeps its options to itself, so ours have to give the same code for the file as it is written.
    this.compilers ??= compilers();
    const compile = this.compilers.find(
      (each) => withoutMap(each(path, source).code) === withoutMap(theirs.code),
    );
    if (!compile) throw new Error(macroError("not-expanded", {}, id, OTHER_OPTIONS).message);
    const { code, map } = compile(path, expansion.code);
    return { code: withoutMap(code), map: map && composeMaps(map, JSON.stringify(expansion.map)) };
  }
}
