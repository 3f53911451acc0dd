import { join } from "pathe";
import type {
  Accessors,
  Compiler,
  Enums,
  Observer,
  Program,
  Settings,
  TsChecker,
  TsNode,
  TsSourceFile,
  TsSymbol,
  TsType,
  Update,
} from "./api";

interface NativeType extends TsType {
  getTypes(): readonly TsType[];
  getTarget(): TsType;
  getObjectType(): TsType;
  getSymbol(): TsSymbol | undefined;
  getAliasTypeArguments(): readonly TsType[];
}

interface NativeSymbol extends TsSymbol {
  readonly checkFlags: number;
  readonly declarations: readonly {
    path: string;
    index: number;
    kind: number;
    resolve(project: NativeProject): TsNode;
  }[];
}

interface NativeProject {
  readonly checker: TsChecker & { getIndexInfosOfType(type: TsType): readonly { valueType: TsType }[] };
  readonly program: {
    getSyntacticDiagnostics(path?: string): readonly { readonly fileName?: string }[];
    getSemanticDiagnostics(path: string): readonly unknown[];
    getSourceFileNames(): readonly string[];
    getSourceFile(path: string): TsSourceFile | undefined;
  };
}

interface Snapshot {
  /** Since 7.1, which has no `updateSnapshot`. */
  update?(changes: object): Snapshot;
  getProjects(): readonly (NativeProject & { readonly configFileName?: string })[];
  dispose(): void;
}

interface Api {
  createSnapshot?(changes: object): Snapshot;
  updateSnapshot(changes: object): Snapshot;
  parseConfigFile(path: string): { fileNames: string[]; projectReferences?: { path: string }[] };
  close(): void;
}

interface Session {
  readonly api: Api;
  snapshot?: Snapshot;
  config?: string;
}

/** The modules `sync`, `ast` and `fs` as one. */
export interface NativeTypeScript extends Enums {
  readonly API: new (options: object) => Api;
  /** Since 7.1, which wants every callback named. */
  readonly serverFS?: { readonly useOS: symbol };
}

const CALLBACKS = ["directoryExists", "getAccessibleEntries", "realpath", "stat", "writeFile", "removeFile"];

function accessors(project: NativeProject): Accessors {
  const own = {
    partsOf: (type: NativeType) => type.getTypes(),
    targetOf: (type: NativeType) => type.getTarget(),
    objectOf: (type: NativeType) => type.getObjectType(),
    symbolOf: (type: NativeType) => type.getSymbol(),
    aliasArgumentsOf: (type: NativeType) => type.getAliasTypeArguments(),
    indexTypesOf: (type: TsType) => project.checker.getIndexInfosOfType(type).map((info) => info.valueType),
    parametersOf: (signature: { getParameters(): TsSymbol[] }) => signature.getParameters(),
    declarationsOf: (symbol: NativeSymbol) =>
      symbol.declarations.map((handle) => ({
        path: handle.path,
        position: handle.index,
        kind: handle.kind,
        node: () => handle.resolve(project),
      })),
    modifiersOf: (node: { modifierFlags?: number }) => node.modifierFlags ?? 0,
    checkFlagsOf: (symbol: NativeSymbol) => symbol.checkFlags,
  } satisfies Record<keyof Accessors, unknown>;
  return own as unknown as Accessors;
}

/** TypeScript 7, which runs in a child process. Its client keeps that from holding this one open. */
export class NativeCompiler implements Compiler {
  private readonly texts = new Map<string, string>();
  private session: Session | undefined;
  private generated = 0;

  constructor(
    private readonly typescript: NativeTypeScript,
    private readonly settings: Settings,
  ) {}

  update(update: Update, observer?: Observer): Program {
    const { changed, reload, overlay } = update;
    // 7.0 does not list a project's files again, whatever it is told.
    if (reload) this.close();
    const session = (this.session ??= { api: this.start(observer) });
    const { api, snapshot: previous, config: opened } = session;
    this.texts.clear();
    if (overlay) this.texts.set(overlay.path, overlay.text);
    const config = (session.config = this.configFor(api, update));
    const projects = config === opened ? {} : { openProjects: [config], closeProjects: opened && [opened] };
    const files = { changed };
    const snapshot = (session.snapshot = api.createSnapshot
      ? (previous?.update?.({ ...projects, fileNotifications: files, ensurePrograms: true }) ??
        api.createSnapshot(projects))
      : api.updateSnapshot({ ...projects, fileChanges: previous && files }));
    previous?.dispose();
    const project = snapshot.getProjects().find(({ configFileName }) => configFileName === config);
    if (!project) throw new Error(`it did not open ${config}`);
    let broken: string[] | undefined;
    return {
      ...accessors(project),
      enums: this.typescript,
      checker: project.checker,
      fileNames: project.program.getSourceFileNames(),
      brokenFiles: () =>
        (broken ??= project.program.getSyntacticDiagnostics().map(({ fileName }) => fileName ?? "")),
      countErrors: (path) =>
        project.program.getSyntacticDiagnostics(path).length +
        project.program.getSemanticDiagnostics(path).length,
      sourceFile: (path) => project.program.getSourceFile(path),
    };
  }

  close(): void {
    this.session?.api.close();
    this.session = undefined;
  }

  private start(observer: Observer | undefined): Api {
    const useDisk = this.typescript.serverFS?.useOS;
    const seek = (path: string): symbol | undefined => {
      observer?.seeks(path);
      return useDisk;
    };
    const read = (path: string): symbol | undefined => {
      observer?.reads(path);
      return useDisk;
    };
    const fs = {
      ...(useDisk && Object.fromEntries(CALLBACKS.map((name) => [name, useDisk]))),
      // Each callback is a round trip between the processes.
      ...(observer && { directoryExists: seek }),
      fileExists: (path: string) => this.texts.has(path) || seek(path),
      readFile: (path: string) => this.texts.get(path) ?? read(path),
    };
    return new this.typescript.API({ cwd: this.settings.directory, fs });
  }

  /** The project's own tsconfig, or one in memory that adds to it. */
  private configFor(api: Api, { stranger }: Update): string {
    const { config, directory, overrides } = this.settings;
    if (config && !stranger && Object.keys(overrides).length === 0) return config;
    const parsed = config === undefined ? undefined : api.parseConfigFile(config);
    const path = join(directory, `tsconfig.enum-forward-${this.generated++}.json`);
    const document = {
      extends: config,
      compilerOptions: overrides,
      files: [...(parsed?.fileNames ?? []), ...(stranger ? [stranger] : [])],
      include: [],
      references: parsed?.projectReferences?.map((reference) => ({ path: reference.path })),
    };
    this.texts.set(path, JSON.stringify(document));
    return path;
  }
}
