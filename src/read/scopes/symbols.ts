import { MACRO_MODULE } from "../macro-module";
import { isRelative, type Files } from "../modules/files";
import { prelude } from "../modules/prelude";
import { projectFiles, referencedFiles } from "../modules/project-files";
import { Resolver } from "../modules/resolver";
import { dialectOf, ParseFailure } from "../syntax/parse";
import type { SourceFile } from "../syntax/source-file";
import { attempt, orUndefined, Unreadable } from "../unreadable";
import { moduleScope } from "./block";
import {
  EXPORT_ASSIGNMENT,
  GLOBAL_BLOCK,
  hasMeaning,
  moduleBlockName,
  type Alias,
  type Container,
  type Declaration,
  type Meaning,
  type Scope,
} from "./declarations";

/** A module's own file, then the `declare module` blocks that add to it. */
type Module = readonly Container[];

const bodiesOf = (declarations: readonly Declaration[]): Container[] =>
  declarations.flatMap((declaration) => (declaration.kind === "namespace" ? [declaration.body()] : []));

/** Only one `export *` can give a name, so the order decides nothing but how many files are read. */
function likeliestFirst(specifiers: readonly string[], name: string): string[] {
  const wanted = name.toLowerCase();
  const likeness = (specifier: string): number => {
    const stem = specifier
      .toLowerCase()
      .replace(/(\/index)?(\.[cm]?[jt]sx?)?$/, "")
      .replace(/.*\/|[-_.]/g, "");
    return stem === wanted ? 2 : Number(wanted.includes(stem) || stem.includes(wanted) || stem === "types");
  };
  const ranks = specifiers.map(likeness);
  return [2, 1, 0].flatMap((rank) => specifiers.filter((_, index) => ranks[index] === rank));
}

const isScript = (file: SourceFile): boolean =>
  !file.chunks.some(({ start }) => /^(import|export)\b/.test(file.text.slice(start, start + 7)));

/** Follows a name through scopes, imports and re-exports to its declarations. */
export class Symbols {
  /** Told of each file that a name passes through, since an edit there can change the answer. */
  onVisit: (file: SourceFile) => void = () => {};
  private readonly resolver: Resolver;
  private readonly modules = new Map<string, Module>();
  private readonly origins = new Map<SourceFile, string>();
  private readonly following = new Set<Alias>();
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

  /** Runs `read`, and blames `file` for a syntax error or an overrun limit that it meets. */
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

  /** The declarations of a name in or around `scope`, unfollowed. Empty for a global. */
  local(name: string, scope: Scope, meaning: Meaning): Declaration[] {
    for (let at: Scope | undefined = scope; at; at = at.parent) {
      const current: Scope = at;
      const found = this.within(scope.file, () => [
        ...current.own(name),
        ...this.inOtherBlocks(current, name),
      ]);
      const meant = found.filter((declaration) => hasMeaning(declaration, meaning));
      if (meant.length > 0) return meant;
    }
    return [];
  }

  /** Resolves `A.B.C`. Throws where nothing is found. */
  resolve(path: readonly string[], scope: Scope, meaning: Meaning): Declaration[] {
    const [name = "", ...rest] = path;
    const first = rest.length > 0 ? "namespace" : meaning;
    const local = this.local(name, scope, first);
    const builtIn = local.length > 0 ? local : this.local(name, moduleScope(prelude), first);
    const start = builtIn.length > 0 ? builtIn : this.global(name, scope.file, first);
    const found = this.descend(start, rest, meaning);
    if (found.length > 0) return this.withAugmentations(found, meaning);
    throw new Unreadable(
      `\`${path.join(".")}\` is not declared in ${this.describe(scope.file)} or in a file that it can see`,
    );
  }

  /** Resolves `import("m").A.B`. */
  imported(specifier: string, path: readonly string[], from: SourceFile, meaning: Meaning): Declaration[] {
    const builtIn = specifier === "react" ? this.fromReact(path, meaning) : [];
    if (builtIn.length > 0) return builtIn;
    const module = this.module(specifier, from);
    const [main] = module as [Container];
    const assigned = this.within(main.file, () => main.exported(EXPORT_ASSIGNMENT));
    const whole: Declaration[] = module.map((body) => ({
      kind: "namespace",
      name: specifier,
      scope: body,
      body: () => body,
    }));
    const isWhole = assigned.length > 0 && path[0] === "default";
    const found = this.descend(
      assigned.length > 0 ? [...assigned, ...whole.slice(1)] : whole,
      isWhole ? path.slice(1) : path,
      meaning,
    );
    if (found.length > 0) return found;
    throw new Unreadable(`${this.describe(main.file)} exports no ${meaning} \`${path.join(".")}\``);
  }

  private fromReact(path: readonly string[], meaning: Meaning): Declaration[] {
    const names = path[0] === "default" ? path.slice(1) : path;
    return names.length === 1 ? this.descend(moduleScope(prelude).own("React"), names, meaning) : [];
  }

  private descend(start: readonly Declaration[], path: readonly string[], meaning: Meaning): Declaration[] {
    const direct = start.filter((declaration) => declaration.kind !== "alias");
    const [name, ...rest] = path;
    const found =
      name === undefined
        ? direct.filter((declaration) => hasMeaning(declaration, meaning))
        : this.descendInto(direct, name, rest, meaning);
    for (const alias of start) {
      if (alias.kind !== "alias") continue;
      // A value and a type can share a name, so an alias may lead to nothing of this meaning.
      const target = attempt(() => this.follow(alias, path, meaning));
      if (!(target instanceof Unreadable)) found.push(...target);
      else if (found.length === 0 && alias === start.at(-1)) throw target;
    }
    return [...new Set(found)];
  }

  private descendInto(
    owners: readonly Declaration[],
    name: string,
    rest: readonly string[],
    meaning: Meaning,
  ): Declaration[] {
    const members = bodiesOf(owners).flatMap((body) =>
      this.exportsOf(body, name, rest.length > 0 ? "namespace" : meaning, new Set()),
    );
    return members.length > 0 ? this.descend(members, rest, meaning) : [];
  }

  private follow(alias: Alias, rest: readonly string[], meaning: Meaning): Declaration[] {
    const { file } = alias.scope;
    if (this.following.has(alias))
      throw new Unreadable(`\`${alias.name}\` in ${this.describe(file)} is re-exported in a cycle`);
    const path = [...alias.path, ...rest];
    // A namespace import is entered again and again on the way to different members.
    if (alias.path.length > 0) this.following.add(alias);
    try {
      return alias.module === undefined
        ? this.resolve(path, alias.scope, meaning)
        : this.imported(alias.module, path, file, meaning);
    } finally {
      this.following.delete(alias);
    }
  }

  private exportsOf(
    body: Container,
    name: string,
    meaning: Meaning,
    seen: Set<Container>,
  ): readonly Declaration[] {
    if (seen.has(body)) return [];
    seen.add(body);
    this.onVisit(body.file);
    const meant = (declarations: readonly Declaration[]): Declaration[] =>
      declarations.filter((item) => hasMeaning(item, meaning));
    const named = meant(this.within(body.file, () => body.exported(name)));
    if (named.length > 0 || name === "default") return named;
    let failure: Unreadable | undefined;
    for (const specifier of likeliestFirst(
      this.within(body.file, () => body.stars()),
      name,
    )) {
      const found = attempt(() =>
        this.module(specifier, body.file).flatMap((inner) => this.exportsOf(inner, name, meaning, seen)),
      );
      if (found instanceof Unreadable) failure ??= found;
      else if (found.length > 0) return found;
    }
    // A declaration file exports what it declares, even without the keyword.
    const implicit = body.ambient
      ? meant(this.within(body.file, () => body.own(name))).filter((item) => item.kind !== "alias")
      : [];
    if (implicit.length === 0 && failure) throw failure;
    return implicit;
  }

  private inOtherBlocks(scope: Scope, name: string): Declaration[] {
    const { namespace } = scope as Partial<Container>;
    if (namespace === undefined || !scope.parent) return [];
    const siblings = bodiesOf([
      ...scope.parent.own(namespace),
      ...this.inOtherBlocks(scope.parent, namespace),
    ]);
    const own = new Set(scope.own(name).map((declaration) => declaration.kind));
    return siblings
      .filter((body) => body !== scope)
      .flatMap((body) => (body.ambient ? body.own(name) : body.exported(name)))
      .filter(({ kind }) => !own.has(kind) || kind === "interface" || kind === "namespace");
  }

  private module(specifier: string, from: SourceFile): Module {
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
  private augmentationsOf(target: SourceFile): Container[] {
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

  private withAugmentations(found: Declaration[], meaning: Meaning): Declaration[] {
    const [first] = found;
    if (first?.kind !== "interface" || first.scope.parent) return found;
    const added = this.augmentationsOf(first.scope.file).flatMap((body) => body.own(first.name));
    return [...new Set([...found, ...added.filter((declaration) => hasMeaning(declaration, meaning))])];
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

  private global(name: string, from: SourceFile, meaning: Meaning): Declaration[] {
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
    const found = this.searchProject(from, find, (some) =>
      some.some(({ kind }) => kind !== "interface" && kind !== "namespace"),
    );
    for (const { scope } of found) this.onVisit(scope.file);
    return found;
  }
}
