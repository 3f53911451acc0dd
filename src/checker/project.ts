import { existsSync } from "node:fs";
import { basename } from "pathe";
import type { FileSystem } from "../read/file-system";
import { isInstalled } from "../read/modules/files";
import type { Project as Tsconfig } from "../read/modules/tsconfig";
import { orUndefined } from "../read/unreadable";
import type { Compiler, Observer, Program, Update } from "./api";
import { reachesEverywhere } from "./globals";
import { IncludedFiles } from "./included";
import { Lookups } from "./lookups";
import { Stamps } from "./stamps";

export const isLibrary = (path: string): boolean =>
  /^bundled:|\/(?:typescript[^/]*|@typescript\/[^/]+)\/lib\/lib\.(?:[\w.]+\.)?d\.ts$/.test(path);

/** A generator's output among the packages, such as `node_modules/.prisma`. Those under `.pnpm` have a `node_modules` of their own. */
const isGenerated = (path: string): boolean => /\/node_modules\/\.(?!.*\/node_modules\/)/.test(path);

export const isManifest = (path: string): boolean => basename(path) === "package.json";

export interface Request {
  readonly path: string;
  readonly text: string;
  /** The tsconfig lists the file. */
  readonly isListed: boolean;
  /** The files that the settings were read from. */
  readonly configs: readonly string[];
  readonly tsconfig: Tsconfig | undefined;
}

/** The program of one tsconfig, kept as current as the disk and the host's text. */
export class Project {
  private readonly stamps = new Stamps();
  private readonly sources = new Set<string>();
  /** Each file that decides settings or where an import leads, and its real path. */
  private readonly configs = new Map<string, string>();
  private readonly lookups = new Lookups(this.stamps);
  private included: IncludedFiles | undefined;
  /** What the compiler has read in the current update. */
  private readonly read = new Set<string>();
  private readonly observer: Observer = {
    seeks: (path) => this.lookups.note(path),
    reads: (path) => this.read.add(path),
  };
  private readonly global = new Map<string, boolean>();
  private last: (Pick<Update, "overlay" | "stranger"> & { readonly program: Program }) | undefined;

  constructor(
    private readonly compiler: Compiler,
    private readonly disk: FileSystem,
    /** False where nothing changes the disk meanwhile. */
    private readonly follows: boolean,
  ) {}

  programFor({ path, text, isListed, configs, tsconfig }: Request): Program {
    const { last } = this;
    const changes = this.stamps.changes();
    for (const config of this.follows ? configs : [])
      if (!this.configs.has(config)) this.watchConfig(config, Infinity);
    const overlay = orUndefined(() => this.disk.readText(path)) === text ? undefined : { path, text };
    const isSameText = overlay?.path === last?.overlay?.path && overlay?.text === last?.overlay?.text;
    const overlaid = isSameText
      ? []
      : [overlay?.path, last?.overlay?.path].filter((file) => file !== undefined);
    const changed = [...changes.filter((file) => this.sources.has(file)), ...overlaid];
    const update = { changed, reload: this.reloadFor(changes, overlaid), overlay };
    if (update.reload === "settings") this.included = undefined;
    if (this.follows && tsconfig) this.included ??= new IncludedFiles(tsconfig, this.stamps);
    const isKnown =
      last?.stranger === undefined ? last?.program.sourceFile(path) !== undefined : last.stranger === path;
    if (last && isKnown && changed.length === 0 && !update.reload) return last.program;
    const isExpected = isListed && existsSync(path);
    const program = this.load({ ...update, stranger: isExpected ? undefined : path });
    return program.sourceFile(path) || !isExpected
      ? program
      : this.load({ changed: [], overlay, stranger: path });
  }

  /** The files that count for every answer: those with global declarations, and those generated behind a package. */
  globalFiles({ fileNames }: Program): string[] {
    return fileNames.filter((path) => {
      if (isInstalled(path)) return isGenerated(path);
      if (isLibrary(path) || path.endsWith(".json")) return false;
      if (!this.global.has(path))
        this.global.set(path, reachesEverywhere(path, orUndefined(() => this.disk.readText(path)) ?? ""));
      return this.global.get(path);
    });
  }

  /** The tsconfig and package.json files that the compiler has read. */
  configFiles(): string[] {
    return [...this.configs.values()].filter((path) => path.endsWith(".json"));
  }

  close(): void {
    this.compiler.close();
  }

  private reloadFor(changes: readonly string[], overlaid: readonly string[]): Update["reload"] {
    const moved = this.lookups.changesIn(changes);
    const listsOthers = this.included?.differIn(changes) ?? false;
    // A package.json says whether the files beside it are ES modules, so they are parsed again.
    if (changes.some((path) => this.configs.has(path)) || moved.some(isManifest)) return "settings";
    const edited = [...changes.filter((path) => this.sources.has(path)), ...overlaid];
    return listsOthers || moved.length > 0 || edited.some((path) => !existsSync(path)) ? "files" : undefined;
  }

  private load(update: Update): Program {
    const started = Date.now();
    for (const path of update.changed) this.global.delete(path);
    const program = this.compiler.update(update, this.follows ? this.observer : undefined);
    this.last = { program, overlay: update.overlay, stranger: update.stranger };
    if (this.follows) this.watchInputs(program, started);
    return program;
  }

  private watchInputs({ fileNames }: Program, since: number): void {
    for (const path of fileNames) {
      if (this.sources.has(path) || isLibrary(path)) continue;
      this.sources.add(path);
      this.stamps.watchSince(path, since);
    }
    for (const path of this.read)
      if (isManifest(path) || !(this.sources.has(path) || isLibrary(path))) this.watchConfig(path, since);
    this.read.clear();
  }

  private watchConfig(path: string, since: number): void {
    this.stamps.watchSince(path, since);
    this.configs.set(path, existsSync(path) ? this.disk.realPath(path) : path);
  }
}
