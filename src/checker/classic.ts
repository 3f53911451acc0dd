import type * as ts from "typescript";
import type { Accessors, Compiler, Observer, Program, Settings, Update } from "./api";

type TypeScript = typeof ts;

function accessors(typescript: TypeScript, checker: ts.TypeChecker): Accessors {
  const own = {
    partsOf: (type: ts.UnionType) => type.types,
    targetOf: (type: ts.TypeReference) => type.target,
    objectOf: (type: ts.IndexedAccessType) => type.objectType,
    symbolOf: (type: ts.Type) => type.getSymbol(),
    aliasArgumentsOf: (type: ts.Type) => type.aliasTypeArguments ?? [],
    indexTypesOf: (type: ts.Type) => checker.getIndexInfosOfType(type).map((info) => info.type),
    parametersOf: (signature: ts.Signature) => signature.getParameters(),
    declarationsOf: (symbol: ts.Symbol) =>
      (symbol.declarations ?? []).map((node) => ({
        path: node.getSourceFile().fileName,
        position: node.pos,
        kind: node.kind,
        node: () => node,
      })),
    modifiersOf: (node: ts.Declaration) => typescript.getCombinedModifierFlags(node),
    checkFlagsOf: (symbol: { links?: { checkFlags?: number } }) => symbol.links?.checkFlags ?? 0,
  } satisfies Record<keyof Accessors, unknown>;
  return own as unknown as Accessors;
}

function observed(host: ts.CompilerHost, observer: Observer): ts.CompilerHost {
  const disk = { ...host };
  return {
    ...disk,
    fileExists(path) {
      observer.seeks(path);
      return disk.fileExists(path);
    },
    directoryExists(path) {
      observer.seeks(path);
      return disk.directoryExists?.(path) ?? true;
    },
    readFile(path) {
      observer.reads(path);
      return disk.readFile(path);
    },
    getDirectories(path) {
      observer.reads(path);
      return disk.getDirectories?.(path) ?? [];
    },
  };
}

/** TypeScript 5 and 6, which run in this process. */
export class ClassicCompiler implements Compiler {
  private readonly sources = new Map<string, ts.SourceFile | undefined>();
  private parsed: ts.ParsedCommandLine | undefined;
  private program: ts.Program | undefined;

  constructor(
    private readonly typescript: TypeScript,
    private readonly settings: Settings,
  ) {}

  update({ changed, reload, overlay, stranger }: Update, observer?: Observer): Program {
    const { typescript } = this;
    if (reload === "settings") this.sources.clear();
    for (const path of changed) this.sources.delete(path);
    if (reload || !this.parsed) this.parsed = this.readConfig();
    const { options, fileNames, projectReferences } = this.parsed;
    const program = (this.program = typescript.createProgram({
      rootNames: stranger ? [...fileNames, stranger] : fileNames,
      options,
      projectReferences,
      host: this.host(options, overlay, observer),
      oldProgram: reload ? undefined : this.program,
    }));
    // Nothing watches a file that has left the program.
    for (const path of this.sources.keys()) if (!program.getSourceFile(path)) this.sources.delete(path);
    const checker = program.getTypeChecker();
    let broken: string[] | undefined;
    return {
      ...accessors(typescript, checker),
      enums: typescript,
      checker: checker as unknown as Program["checker"],
      fileNames: program.getSourceFiles().map(({ fileName }) => fileName),
      brokenFiles: () => (broken ??= program.getSyntacticDiagnostics().map(({ file }) => file.fileName)),
      countErrors: (path) => {
        const file = program.getSourceFile(path);
        return program.getSyntacticDiagnostics(file).length + program.getSemanticDiagnostics(file).length;
      },
      sourceFile: (path) => program.getSourceFile(path),
    };
  }

  close(): void {
    this.sources.clear();
  }

  private readConfig(): ts.ParsedCommandLine {
    const { typescript } = this;
    const { config, directory, overrides } = this.settings;
    const json: unknown = config
      ? typescript.readConfigFile(config, (path) => typescript.sys.readFile(path)).config
      : { files: [] };
    const { options } = typescript.convertCompilerOptionsFromJson(overrides, directory);
    return typescript.parseJsonConfigFileContent(json, typescript.sys, directory, options, config);
  }

  private host(
    options: ts.CompilerOptions,
    overlay: Update["overlay"],
    observer?: Observer,
  ): ts.CompilerHost {
    const { typescript, sources } = this;
    const host = typescript.createCompilerHost(options);
    const disk = observer ? observed(host, observer) : { ...host };
    // The host's own `getSourceFile` reads through the object that it came in, so that is changed in place.
    return Object.assign(host, disk, {
      jsDocParsingMode: typescript.JSDocParsingMode.ParseForTypeInfo,
      // As in an editor, a referenced project need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
      getCurrentDirectory: () => this.settings.directory,
      fileExists: (path: string) => path === overlay?.path || disk.fileExists(path),
      readFile: (path: string) => (path === overlay?.path ? overlay.text : disk.readFile(path)),
      getSourceFile: (path: string, version: ts.CreateSourceFileOptions) => {
        const file = sources.get(path) ?? disk.getSourceFile(path, version);
        sources.set(path, file);
        return file;
      },
    });
  }
}
