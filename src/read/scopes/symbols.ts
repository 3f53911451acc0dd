import { prelude } from "../modules/prelude";
import type { WrittenMode } from "../modules/rules";
import type { SourceFile } from "../syntax/source-file";
import { attempt, orUndefined, Unreadable } from "../unreadable";
import { isScript, moduleScope } from "./block";
import {
  bodiesOf,
  EXPORT_ASSIGNMENT,
  hasMeaning,
  type Alias,
  type Container,
  type Declaration,
  type Meaning,
  type Scope,
} from "./declarations";
import { lookUp } from "./lookup";
import type { Modules } from "./modules";
import { sharedBlocksAround, type SharedBlock } from "./shared-blocks";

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

function withoutGlobalThis(path: readonly string[]): readonly string[] {
  while (path.length > 1 && path[0] === "globalThis") path = path.slice(1);
  return path;
}

/** Follows a name through scopes, imports and re-exports to its declarations. */
export class Symbols {
  /** Told of each file that a name passes through, since an edit there can change the answer. */
  onVisit: (file: SourceFile) => void = () => {};
  private readonly following = new Set<Alias>();

  constructor(private readonly modules: Modules) {}

  /** The declarations of a name in or around `scope`, unfollowed. Empty for a global. */
  local(name: string, scope: Scope, meaning: Meaning): Declaration[] {
    return this.modules.within(scope.file, () => lookUp(name, scope, meaning));
  }

  /** What `path` names in the global scope, without a leading `globalThis`. Undefined where it starts at a local name. */
  globalPath(path: readonly string[], scope: Scope, meaning: Meaning): readonly string[] | undefined {
    const [name = "", ...rest] = path;
    if (this.local(name, scope, rest.length > 0 ? "namespace" : meaning).length > 0) return undefined;
    return withoutGlobalThis(path);
  }

  /** Resolves `A.B.C`. Throws where nothing is found. */
  resolve(path: readonly string[], scope: Scope, meaning: Meaning): Declaration[] {
    const isQualified = path[0] === "globalThis" && this.globalPath(path, scope, meaning) !== undefined;
    const [name = "", ...rest] = isQualified ? withoutGlobalThis(path) : path;
    const first = rest.length > 0 ? "namespace" : meaning;
    const start = isQualified ? this.global(name, scope.file, first) : this.visible(name, scope, first);
    const found = this.descend(start, rest, meaning);
    if (found.length > 0) return this.withAugmentations(found, meaning);
    throw new Unreadable(
      `\`${path.join(".")}\` is not declared in ${this.modules.describe(scope.file)} or in a file that it can see`,
    );
  }

  /** Like `local`, and then in the other files that add to the blocks around `scope`, and among the globals. */
  private visible(name: string, scope: Scope, meaning: Meaning): Declaration[] {
    const local = this.local(name, scope, meaning);
    const blocks = sharedBlocksAround(scope);
    // The exports of an augmented module hide the names of the file that augments it.
    const augmentation = blocks.find(({ module, names }) => module !== undefined && names.length === 0);
    if (augmentation && local[0] && !local[0].scope.parent && !isScript(scope.file)) {
      const exported = this.inSharedBlock(augmentation, name, scope.file, meaning);
      if (exported.length > 0) return exported;
    }
    if (local.length > 0) return local;
    // A built-in name is not worth a search of the project.
    const isBuiltIn = lookUp(name, moduleScope(prelude), meaning).length > 0;
    for (const block of isBuiltIn ? [] : blocks) {
      const found = this.inSharedBlock(block, name, scope.file, meaning);
      if (found.length > 0) return found;
    }
    return this.global(name, scope.file, meaning);
  }

  private inSharedBlock(block: SharedBlock, name: string, from: SourceFile, meaning: Meaning): Declaration[] {
    const path = [...block.names, name];
    const find = (): Declaration[] =>
      block.module === undefined
        ? this.descend(this.global(path[0] as string, from, "namespace"), path.slice(1), meaning)
        : this.imported(block.module, path, from, meaning);
    return orUndefined(find) ?? [];
  }

  private global(name: string, from: SourceFile, meaning: Meaning): Declaration[] {
    const builtIn = lookUp(name, moduleScope(prelude), meaning);
    if (builtIn.length > 0) return builtIn;
    const found = this.modules.global(name, from, meaning);
    for (const declaration of found) this.onVisit(declaration.scope.file);
    return found;
  }

  /** Resolves `import("m").A.B`. */
  imported(
    specifier: string,
    path: readonly string[],
    from: SourceFile,
    meaning: Meaning,
    mode?: WrittenMode,
  ): Declaration[] {
    const builtIn = specifier === "react" ? this.fromReact(path, meaning) : [];
    if (builtIn.length > 0) return builtIn;
    const module = this.modules.module(specifier, from, mode);
    const [main] = module as [Container];
    const assigned = this.modules.within(main.file, () => main.exported(EXPORT_ASSIGNMENT));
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
    throw new Unreadable(`${this.modules.describe(main.file)} exports no ${meaning} \`${path.join(".")}\``);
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
      throw new Unreadable(`\`${alias.name}\` in ${this.modules.describe(file)} is re-exported in a cycle`);
    const path = [...alias.path, ...rest];
    // A namespace import is entered again and again on the way to different members.
    if (alias.path.length > 0) this.following.add(alias);
    try {
      return alias.module === undefined
        ? this.resolve(path, alias.scope, meaning)
        : this.imported(alias.module, path, file, meaning, alias.mode);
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
    const named = meant(this.modules.within(body.file, () => body.exported(name)));
    if (named.length > 0 || name === "default") return named;
    let failure: Unreadable | undefined;
    for (const specifier of likeliestFirst(
      this.modules.within(body.file, () => body.stars()),
      name,
    )) {
      const found = attempt(() =>
        this.modules
          .module(specifier, body.file, body.modeOfStar?.(specifier))
          .flatMap((inner) => this.exportsOf(inner, name, meaning, seen)),
      );
      if (found instanceof Unreadable) failure ??= found;
      else if (found.length > 0) return found;
    }
    // A declaration file exports what it declares, even without the keyword.
    const implicit = body.ambient
      ? meant(this.modules.within(body.file, () => body.own(name))).filter((item) => item.kind !== "alias")
      : [];
    if (implicit.length === 0 && failure) throw failure;
    return implicit;
  }

  private withAugmentations(found: Declaration[], meaning: Meaning): Declaration[] {
    const [first] = found;
    if (first?.kind !== "interface" || first.scope.parent) return found;
    const added = this.modules.augmentationsOf(first.scope.file).flatMap((body) => body.own(first.name));
    return [...new Set([...found, ...added.filter((declaration) => hasMeaning(declaration, meaning))])];
  }
}
