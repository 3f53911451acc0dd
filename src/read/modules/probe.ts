import { asJson, type Files, type Json } from "./files";
import { dirname, join, relative, resolve } from "./paths";
import { firstOf, mapByPattern, type Substitution } from "./patterns";
import type { Rules } from "./rules";
import { rangeHolds } from "./versions";

/** Which files a search takes. */
export type Wanted = "any" | "typed" | "declarations" | "scripts";

const PLAIN = [".ts", ".tsx", ".d.ts", ".js", ".jsx"];
/** The files that an extension can stand for, in order. */
const STANDS_FOR: Record<string, readonly string[]> = {
  ts: PLAIN,
  js: PLAIN,
  tsx: [".tsx", ".ts", ".d.ts", ".jsx", ".js"],
  jsx: [".tsx", ".ts", ".d.ts", ".jsx", ".js"],
  mts: [".mts", ".d.mts", ".mjs"],
  mjs: [".mts", ".d.mts", ".mjs"],
  cts: [".cts", ".d.cts", ".cjs"],
  cjs: [".cts", ".d.cts", ".cjs"],
};
/** `tsc` wants the last six spelled out, and bundlers do not. */
const LENIENT = [...PLAIN, ".mts", ".d.mts", ".cts", ".d.cts", ".mjs", ".cjs"];
const KNOWN_EXTENSION = /(?:\.d)?\.([cm]?ts)$|\.(tsx|jsx|[cm]?js)$/;

export const isJavaScript = (path: string): boolean => /\.[cm]?jsx?$/.test(path);

/** Tries the files that a path can stand for, and notes those that are not there. */
export class Probe {
  constructor(
    readonly files: Files,
    readonly rules: Rules,
    readonly wanted: Wanted,
    readonly sought: string[],
    /** Whether Node's rules for ES modules hold, which add no extension and no `index`. */
    readonly isExplicit: () => boolean,
  ) {}

  /** The same search, for fewer kinds of file. */
  only(wanted: Wanted): Probe {
    return new Probe(this.files, this.rules, wanted, this.sought, this.isExplicit);
  }

  /** The same search, where `tsc` adds extensions even for an ES module. */
  implicit(): Probe {
    return new Probe(this.files, this.rules, this.wanted, this.sought, () => false);
  }

  /** `tsc` looks everywhere for types before it takes JavaScript. */
  typesFirst(): Probe[] {
    return this.wanted === "any" ? [this.only("typed"), this.only("scripts")] : [this];
  }

  takes(extension: string): boolean {
    if (this.wanted === "declarations" && !this.rules.lenient) return extension.startsWith(".d.");
    return this.wanted === "any" || isJavaScript(extension) === (this.wanted === "scripts");
  }

  exists(path: string): boolean {
    const kind = this.files.kindOf(path);
    if (kind === "missing") this.sought.push(path);
    return kind === "file";
  }

  file(path: string): string | undefined {
    const replaced = this.replacingExtension(path);
    if (replaced || this.isExplicit()) return replaced;
    return this.withExtensions(path, this.rules.lenient ? LENIENT : PLAIN);
  }

  /** A path from a package.json, where a TypeScript extension means that file and no other. */
  named(path: string): string | undefined {
    const extension = KNOWN_EXTENSION.exec(path)?.[0];
    if (extension && !isJavaScript(extension) && this.takes(extension)) {
      // `tsc` tests the path with a suffix, but takes it without.
      const found = this.exactly(path);
      if (found && this.files.isFile(path)) return path;
      if (found || !this.rules.lenient) return found;
    }
    return this.rules.lenient ? this.file(path) : this.replacingExtension(path);
  }

  /** A path that ends in a slash can only be a folder. */
  fileOrFolder(path: string): string | undefined {
    const file = path.endsWith("/") ? undefined : this.file(path);
    if (file || this.isExplicit()) return file;
    return this.folder(resolve(path));
  }

  /** In a folder inside a package, `isOwn` is false: the package's `typesVersions` count there, and its entries do not. */
  folder(
    path: string,
    manifest: Json | undefined = this.files.manifestIn(path),
    isOwn = true,
  ): string | undefined {
    const entries = manifest && isOwn ? this.entriesOf(manifest).map((entry) => resolve(path, entry)) : [];
    const load = (target: string): string | undefined => this.entryPoint(target, manifest);
    const index = join(path, "index");
    const versionsOf = (entry: string): Substitution[] | undefined => {
      const inside = relative(path, entry);
      return inside.startsWith("../") ? undefined : this.versioned(manifest, inside);
    };
    // A bundler goes on to the next entry where one leads nowhere.
    if (this.rules.lenient)
      return firstOf(
        [...entries, index],
        (entry) => this.substituted(path, versionsOf(entry) ?? [], load) ?? load(entry),
      );
    const [entry] = entries;
    const versioned = versionsOf(entry ?? index);
    if (versioned) {
      // `tsc` gives up on an entry whose folder is not there, wherever `typesVersions` sends it.
      const hasFolder = this.files.kindOf(dirname(entry ?? index)) === "directory";
      return hasFolder ? this.substituted(path, versioned, load) : undefined;
    }
    return (entry && load(entry)) ?? (this.isExplicit() ? undefined : this.file(index));
  }

  /** Where `typesVersions` sends a path inside a package. */
  versioned(manifest: Json | undefined, subpath: string): Substitution[] | undefined {
    const versions = asJson(manifest?.typesVersions) ?? {};
    const range = Object.keys(versions).find((key) => rangeHolds(key, this.rules.compiler));
    const map = range === undefined ? undefined : asJson(versions[range]);
    return map && mapByPattern(map, subpath);
  }

  substituted(
    base: string,
    targets: readonly Substitution[],
    load: (path: string) => string | undefined,
  ): string | undefined {
    return firstOf(targets, ({ path, isExact }) => {
      const target = resolve(base, path);
      const isTaken = isExact && !(this.rules.lenient && isJavaScript(target));
      return (
        (isTaken ? this.exactly(target) : undefined) ?? load(/[\\/]$/.test(path) ? `${target}/` : target)
      );
    });
  }

  private entriesOf(manifest: Json): string[] {
    const fields =
      this.wanted === "scripts" ? [manifest.main] : [manifest.typings, manifest.types, manifest.main];
    return fields.filter((field): field is string => typeof field === "string" && field !== "");
  }

  private entryPoint(written: string, manifest: Json | undefined): string | undefined {
    const path = resolve(written);
    const named = this.named(path);
    if (named) return named;
    const typed = this.wanted === "declarations" ? this.only("typed") : this;
    const probe = manifest?.type === "module" ? typed : typed.implicit();
    return probe.file(path) ?? (probe.isExplicit() ? undefined : probe.file(join(path, "index")));
  }

  private exactly(path: string): string | undefined {
    const extension = KNOWN_EXTENSION.exec(path)?.[0] ?? "";
    return this.withSuffixes(path.slice(0, path.length - extension.length), extension);
  }

  private replacingExtension(path: string): string | undefined {
    const known = KNOWN_EXTENSION.exec(path);
    if (known)
      return this.withExtensions(path.slice(0, known.index), STANDS_FOR[known[1] ?? known[2] ?? ""] ?? []);
    // `./a.css` is declared by `./a.d.css.ts`.
    const other = /\.[^./]*$/.exec(path);
    if (!other || this.wanted === "scripts") return undefined;
    return this.withSuffixes(`${path.slice(0, other.index)}.d${other[0]}`, ".ts");
  }

  private withExtensions(stem: string, extensions: readonly string[]): string | undefined {
    return firstOf(extensions, (extension) =>
      this.takes(extension) ? this.withSuffixes(stem, extension) : undefined,
    );
  }

  private withSuffixes(stem: string, extension: string): string | undefined {
    const suffixes = this.rules.project?.moduleSuffixes;
    const paths = (suffixes?.length ? suffixes : [""]).map((suffix) => stem + suffix + extension);
    return paths.find((path) => this.exists(path));
  }
}
