import { MACRO_MODULE } from "../macro-module";
import { isRelative, type Files } from "../modules/files";
import { projectFiles, referencedFiles } from "../modules/project-files";
import { Resolver } from "../modules/resolver";
import { dialectOf, ParseFailure } from "../syntax/parse";
import type { SourceFile } from "../syntax/source-file";
import { attempt, orUndefined, Unreadable } from "../unreadable";
import { isScript, moduleScope } from "./block";
import {
  bodiesOf,
  GLOBAL_BLOCK,
  hasMeaning,
  moduleBlockName,
  type Container,
  type Declaration,
  type Meaning,
} from "./declarations";

/** A module's own file, then the `declare module` blocks that add to it. */
type Module = readonly Container[];

/** Opens the scopes that other files provide: modules, ambient modules and globals. */
export class Modules {
  private readonly resolver: Resolver;
  private readonly modules = new Map<string, Module>();
  private readonly origins = new Map<SourceFile, string>();
  private frugal = false;
  private companions: SourceFile[] | undefined;
  private projectPaths: string[] | undefined;

  constructor(private readonly files: Files) {
    this.resolver = new Resolver(files);
  }

  /** A file's path, with the import that led to it. */
  describe(file: SourceFile): string {
    return this.files.show(file.path) + (this.origins.get(file) ?? "");
  }

  /** Runs `read`, and blames `file` for a syntax error that it meets. */
  within<T>(file: SourceFile, read: () => T): T {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ParseFailure)) throw error;
      throw new Unreadable(
        `${this.describe(file)} cannot be parsed (line ${file.lineOf(error.offset)}: ${error.message})`,
      );
    }
  }

  /** For a question that the caller can do without, and that is not worth a search of the project or a scarce read. */
  cheaply<T>(read: () => T): T {
    const outer = this.frugal;
    this.frugal = true;
    try {
      return read();
    } finally {
      this.frugal = outer;
    }
  }

  module(specifier: string, from: SourceFile): Module {
    const key = `${from.path}\0${specifier}`;
    let module = this.modules.get(key);
    if (!module) this.modules.set(key, (module = this.load(specifier, from)));
    return module;
  }

  private load(specifier: string, from: SourceFile): Module {
    const origin = `imported as "${specifier}" by ${this.files.show(from.path)}`;
    if (specifier.startsWith("node:") || MACRO_MODULE.test(specifier))
      throw new Unreadable(`the types of the module ${origin} are not read`);
    if (this.frugal && this.files.disk.isScarce?.())
      throw new Unreadable(`the module ${origin} was not read`);
    const path = attempt(() => this.resolver.resolve(specifier, from.path));
    const isUntyped = typeof path !== "string" || /\.[cm]?jsx?$/.test(path);
    const declared =
      isUntyped && !isRelative(specifier)
        ? orUndefined(() =>
            this.searchProject(
              from,
              (files) => this.blocksNamed(moduleBlockName(specifier), files),
              () => false,
            ),
          )
        : [];
    if (declared?.length) return declared;
    if (path instanceof Unreadable) throw path;
    if (path === undefined) throw new Unreadable(`no file was found for the module ${origin}`);
    const scope = attempt(() => {
      const file = this.files.source(path);
      if (!this.origins.has(file) && file !== this.files.entry) this.origins.set(file, ` (${origin})`);
      return this.within(file, () => moduleScope(file));
    });
    if (scope instanceof Unreadable) {
      throw scope.reason.includes(origin)
        ? scope
        : new Unreadable(`${scope.reason}: see ${this.files.show(path)} (${origin})`, scope.code);
    }
    if (!isScript(scope.file)) return [scope, ...this.augmentationsOf(scope.file)];
    const inside = this.blocksNamed(moduleBlockName(specifier), this.withReferences([scope.file]));
    return inside.length > 0 ? inside : [scope];
  }

  /** The `declare module` blocks, in the calling file and the files it pulls in, that add to `target`. */
  augmentationsOf(target: SourceFile): Container[] {
    this.companions ??= this.withReferences([this.files.entry]).filter(({ text }) =>
      /\bdeclare\s+module\s*["']/.test(text),
    );
    return this.companions.flatMap((file) =>
      [
        ...new Set(
          [...file.text.matchAll(/\bdeclare\s+module\s*["']([^"']+)/g)].map(
            ([, specifier = ""]) => specifier,
          ),
        ),
      ]
        .filter((specifier) => orUndefined(() => this.resolver.resolve(specifier, file.path)) === target.path)
        .flatMap((specifier) => this.blocksNamed(moduleBlockName(specifier), [file])),
    );
  }

  private withReferences(start: readonly SourceFile[]): SourceFile[] {
    const found = new Set(start);
    for (const file of found) {
      for (const path of referencedFiles(this.files, this.resolver, file)) {
        const source = orUndefined(() => this.files.source(path));
        if (source) found.add(source);
      }
    }
    return [...found];
  }

  /** Asks the files that `from` pulls in, then the project's declaration files, then all its files, until some answer. */
  private searchProject<T>(
    from: SourceFile,
    find: (files: readonly SourceFile[]) => T[],
    isComplete: (found: T[]) => boolean,
  ): T[] {
    const near = [from, this.files.entry];
    const nearby = find(this.withReferences(near));
    if (this.frugal || isComplete(nearby)) return nearby;
    const paths = (this.projectPaths ??= projectFiles(this.files, this.resolver));
    const read = (path: string): SourceFile => {
      if (this.files.disk.isScarce?.())
        throw new Unreadable(
          "it needs a global declaration, and this host cannot search all the project's files for one",
        );
      return this.files.source(path);
    };
    const among = (chosen: readonly string[]): T[] =>
      find(this.withReferences([...near, ...chosen.map(read)]));
    const declared = among(paths.filter((path) => dialectOf(path).ambient));
    return declared.length > 0 ? declared : among(paths);
  }

  private blocksNamed(name: string, files: readonly SourceFile[]): Container[] {
    const mention = name === GLOBAL_BLOCK ? "global" : name.slice(1, -1);
    return files.flatMap((file) =>
      file.text.includes(mention) ? this.within(file, () => bodiesOf(moduleScope(file).own(name))) : [],
    );
  }

  /** The declarations of a global, in scripts and in `declare global` blocks. */
  global(name: string, from: SourceFile, meaning: Meaning): Declaration[] {
    const find = (all: readonly SourceFile[]): Declaration[] => {
      const files = all.filter(({ text }) => text.includes(name));
      const scripts = files.filter((file) => this.within(file, () => isScript(file))).map(moduleScope);
      return [...scripts, ...this.blocksNamed(GLOBAL_BLOCK, files)].flatMap((scope) =>
        this.within(scope.file, () => scope.own(name)).filter((declaration) =>
          hasMeaning(declaration, meaning),
        ),
      );
    };
    // Interfaces and namespaces merge, so one find does not end the search.
    return this.searchProject(from, find, (some) =>
      some.some(({ kind }) => kind !== "interface" && kind !== "namespace"),
    );
  }
}
