import { MACRO_MODULE } from "../macro-module";
import { isInstalled, isRelative, type Files } from "../modules/files";
import { isJavaScript } from "../modules/probe";
import {
  customaryDeclarationFiles,
  projectFiles,
  referencedFiles,
  typePackageFiles,
} from "../modules/project-files";
import { Resolver } from "../modules/resolver";
import type { WrittenMode } from "../modules/rules";
import { dialectOf, ParseFailure } from "../syntax/parse";
import type { SourceFile } from "../syntax/source-file";
import { attempt, orUndefined, Unreadable } from "../unreadable";
import { declaredModules, isNamedAfter, patternFor } from "./ambient";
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
  private nearby: SourceFile[] | undefined;
  private declarationPaths: string[] | undefined;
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
      throw file.unreadable(error, this.describe(file));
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

  module(specifier: string, from: SourceFile, mode?: WrittenMode): Module {
    const key = `${from.path}\0${specifier}\0${mode}`;
    let module = this.modules.get(key);
    if (!module) this.modules.set(key, (module = this.load(specifier, from, mode)));
    return module;
  }

  private load(specifier: string, from: SourceFile, mode: WrittenMode | undefined): Module {
    const origin = `imported as "${specifier}" by ${this.files.show(from.path)}`;
    if (specifier.startsWith("node:") || MACRO_MODULE.test(specifier))
      throw new Unreadable(`the types of the module ${origin} are not read`);
    if (this.frugal && this.files.disk.isScarce?.())
      throw new Unreadable(`the module ${origin} was not read`);
    const path = attempt(() => this.resolver.resolve(specifier, from.path, mode));
    if (typeof path === "string" && !isJavaScript(path)) {
      const replacement = orUndefined(() => this.replacementOf(specifier, path)) ?? [];
      const own = this.inFile(path, specifier, origin);
      if (replacement.length === 0) return own;
      // Where the file declares the module too, the blocks merge.
      return [...new Set([...own.filter((body) => body.namespace && isScript(body.file)), ...replacement])];
    }
    const declared = isRelative(specifier) ? [] : orUndefined(() => this.declaredAnywhere(specifier, from));
    if (declared?.length) return declared;
    const isUntyped = typeof path !== "string" || isInstalled(path);
    const matching = isUntyped ? orUndefined(() => this.declaredByPattern(specifier)) : [];
    if (matching?.length) return matching;
    if (path instanceof Unreadable) throw path;
    if (path === undefined) throw new Unreadable(`no file was found for the module ${origin}`);
    return this.inFile(path, specifier, origin);
  }

  private inFile(path: string, specifier: string, origin: string): Module {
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

  /** A script's `declare module "m"` wins over the types that `m` has itself, here at `path`. */
  private replacementOf(specifier: string, path: string): Container[] {
    if (isRelative(specifier)) return [];
    const paths = isInstalled(path) && !this.frugal ? this.customaryPaths() : [];
    // Nearly every package has no such block, so counted reads go only to a file that is named after it.
    const chosen = this.files.disk.isRationed ? paths.filter((item) => isNamedAfter(item, specifier)) : paths;
    const blocks = this.blocksNamed(moduleBlockName(specifier), this.nearbyAnd(chosen));
    // A block with no body only silences the checker.
    return blocks.filter((body) => isScript(body.file) && [...body.names()].length > 0);
  }

  private declaredAnywhere(specifier: string, from: SourceFile): Container[] {
    const find = (files: readonly SourceFile[]): Container[] =>
      this.blocksNamed(moduleBlockName(specifier), files);
    return this.searchProject(from, find, () => false);
  }

  /** Blocks such as `declare module "*.graphql"`. */
  private declaredByPattern(specifier: string): Container[] {
    if (this.frugal || this.files.disk.isScarce?.()) return [];
    const files = this.nearbyAnd(this.customaryPaths());
    const name = patternFor(specifier, files);
    return name === undefined ? [] : this.blocksNamed(moduleBlockName(name), files);
  }

  private customaryPaths(): string[] {
    return (this.declarationPaths ??= customaryDeclarationFiles(this.files, this.resolver));
  }

  /** The calling file, the files that it pulls in, and those of `paths` that can be read. */
  private nearbyAnd(paths: readonly string[]): SourceFile[] {
    this.nearby ??= this.withReferences([this.files.entry]);
    const others = paths.flatMap((path) => orUndefined(() => this.files.source(path)) ?? []);
    return [...new Set([...this.nearby, ...others])];
  }

  /** The `declare module` blocks, in the calling file and the files it pulls in, that add to `target`. */
  augmentationsOf(target: SourceFile): Container[] {
    this.companions ??= this.nearbyAnd([]).filter((file) => declaredModules(file).length > 0);
    return this.companions.flatMap((file) =>
      declaredModules(file)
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
    if (declared.length > 0) return declared;
    const inSources = among(paths);
    return inSources.length > 0 ? inSources : find(this.typePackages());
  }

  /** An installed package such as `@types/node` pulls in a hundred files, so only its entry is read, and not with counted reads. */
  private typePackages(): SourceFile[] {
    const { files } = this;
    const { typeRoots } = this.resolver.projectOf(files.entry.path) ?? {};
    if (files.disk.isRationed && !typeRoots?.some((root) => !isInstalled(`${root}/`))) return [];
    return typePackageFiles(files, this.resolver).flatMap((path) => {
      const file =
        isInstalled(path) && files.disk.isRationed ? undefined : orUndefined(() => files.source(path));
      if (!file) return [];
      return isInstalled(path) ? [file] : this.withReferences([file]);
    });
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
