import { prelude } from "../modules/prelude";
import type { SourceFile } from "../syntax/source-file";
import { attempt, Unreadable } from "../unreadable";
import { moduleScope } from "./block";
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
import type { Modules } from "./modules";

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

/** Follows a name through scopes, imports and re-exports to its declarations. */
export class Symbols {
  /** Told of each file that a name passes through, since an edit there can change the answer. */
  onVisit: (file: SourceFile) => void = () => {};
  private readonly following = new Set<Alias>();

  constructor(private readonly modules: Modules) {}

  /** The declarations of a name in or around `scope`, unfollowed. Empty for a global. */
  local(name: string, scope: Scope, meaning: Meaning): Declaration[] {
    for (let at: Scope | undefined = scope; at; at = at.parent) {
      const current: Scope = at;
      const found = this.modules.within(scope.file, () => [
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
    const start = builtIn.length > 0 ? builtIn : this.modules.global(name, scope.file, first);
    if (builtIn.length === 0) for (const declaration of start) this.onVisit(declaration.scope.file);
    const found = this.descend(start, rest, meaning);
    if (found.length > 0) return this.withAugmentations(found, meaning);
    throw new Unreadable(
      `\`${path.join(".")}\` is not declared in ${this.modules.describe(scope.file)} or in a file that it can see`,
    );
  }

  /** Resolves `import("m").A.B`. */
  imported(specifier: string, path: readonly string[], from: SourceFile, meaning: Meaning): Declaration[] {
    const builtIn = specifier === "react" ? this.fromReact(path, meaning) : [];
    if (builtIn.length > 0) return builtIn;
    const module = this.modules.module(specifier, from);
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
    const named = meant(this.modules.within(body.file, () => body.exported(name)));
    if (named.length > 0 || name === "default") return named;
    let failure: Unreadable | undefined;
    for (const specifier of likeliestFirst(
      this.modules.within(body.file, () => body.stars()),
      name,
    )) {
      const found = attempt(() =>
        this.modules
          .module(specifier, body.file)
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

  private withAugmentations(found: Declaration[], meaning: Meaning): Declaration[] {
    const [first] = found;
    if (first?.kind !== "interface" || first.scope.parent) return found;
    const added = this.modules.augmentationsOf(first.scope.file).flatMap((body) => body.own(first.name));
    return [...new Set([...found, ...added.filter((declaration) => hasMeaning(declaration, meaning))])];
  }
}
