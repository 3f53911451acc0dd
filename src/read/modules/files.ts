import type { FileSystem, PackageLocator, PathKind } from "../file-system";
import { SourceFile } from "../syntax/source-file";
import { Unreadable } from "../unreadable";
import { dirname, join, relative } from "./paths";

export type Json = Record<string, unknown>;

export interface Package {
  readonly directory: string;
  readonly manifest: Json;
}

/** Parsed files that outlive one expansion. An entry is used only while the file's text is unchanged. */
export type ParseCache = Map<string, SourceFile>;

const STRING_OR_COMMENT = /"(?:[^"\\]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g;
const STRING_OR_TRAILING_COMMA = /"(?:[^"\\]|\\.)*"|,(?=\s*[}\]])/g;
const keepStrings = (found: string): string => (found.startsWith('"') ? found : " ");

/** The disk as one expansion sees it: each path is asked about once, and every file read is recorded. */
export class Files {
  readonly read = new Set<string>();
  /** Paths where a file was sought in vain, and whose creation could change the outcome. */
  readonly missing = new Set<string>();
  /** The last path that the sandbox hid. */
  hidden: string | undefined;
  private readonly kinds = new Map<string, PathKind>();
  private readonly realPaths = new Map<string, string>();
  private readonly sources = new Map<string, SourceFile>();
  private readonly documents = new Map<string, Json>();

  constructor(
    readonly disk: FileSystem,
    readonly entry: SourceFile,
    private readonly cache: ParseCache = new Map(),
  ) {
    this.sources.set(entry.path, entry);
  }

  kindOf(path: string): PathKind {
    let kind = this.kinds.get(path);
    if (!kind) this.kinds.set(path, (kind = path === this.entry.path ? "file" : this.disk.kindOf(path)));
    if (kind === "outside") this.hidden ??= path;
    return kind;
  }

  isFile(path: string): boolean {
    return this.kindOf(path) === "file";
  }

  realPath(path: string): string {
    let real = this.realPaths.get(path);
    if (!real) this.realPaths.set(path, (real = this.disk.realPath(path)));
    return real;
  }

  source(path: string): SourceFile {
    let file = this.sources.get(path);
    if (file) return file;
    this.read.add(path);
    const text = this.disk.readText(path);
    file = this.cache.get(path);
    if (file?.text !== text)
      this.cache.set(path, (file = new SourceFile(path, text, { isDependency: true })));
    this.sources.set(path, file);
    return file;
  }

  /** JSON as `tsc` accepts it, with comments and trailing commas. */
  json(path: string): Json | undefined {
    let document = this.documents.get(path);
    if (document || !this.isFile(path)) return document;
    this.read.add(path);
    const text = this.disk.readText(path);
    document =
      parseJson(text) ??
      parseJson(text.replace(STRING_OR_COMMENT, keepStrings).replace(STRING_OR_TRAILING_COMMA, keepStrings));
    if (!document) throw new Unreadable(`${this.show(path)} is not valid JSON`);
    this.documents.set(path, document);
    return document;
  }

  /** A path as messages give it: the same on every host, whatever its working directory. */
  show(path: string): string {
    const shown = relative(dirname(this.entry.path), path);
    return shown.startsWith("../") ? shown : `./${shown}`;
  }

  /** The nearest file of this name in `directory` or above it. */
  findUp(directory: string, name: string): string | undefined {
    return ancestors(directory)
      .map((folder) => join(folder, name))
      .find((path) => this.isFile(path));
  }

  manifestIn(directory: string): Json | undefined {
    return this.kindOf(directory) === "directory" ? this.json(join(directory, "package.json")) : undefined;
  }

  /** The package that `directory` belongs to. */
  packageAround(directory: string): Package | undefined {
    const path = this.findUp(directory, "package.json");
    return path === undefined ? undefined : { directory: dirname(path), manifest: this.json(path) ?? {} };
  }

  /** The places where the files of `directory` find their packages, nearest first. */
  packageLocators(directory: string): PackageLocator[] {
    const managed = this.disk.packagesOf?.(directory);
    if (managed) return [managed];
    return ancestors(directory)
      .filter((folder) => !folder.endsWith("/node_modules"))
      .map((folder) => (name) => {
        const modules = `${folder.replace(/\/$/, "")}/node_modules`;
        return this.kindOf(modules) === "missing" ? undefined : `${modules}/${name}`;
      });
  }
}

function parseJson(text: string): Json | undefined {
  try {
    return asJson(JSON.parse(text.trim() || "{}"));
  } catch {
    return undefined;
  }
}

export function asJson(value: unknown): Json | undefined {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Json) : undefined;
}

export function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

export function ancestors(directory: string): string[] {
  const found = [directory];
  while (!/^([A-Za-z]:)?\/?$|^\.$/.test(directory)) found.push((directory = dirname(directory)));
  return found;
}

export const isRelative = (specifier: string): boolean => /^\.\.?([\\/]|$)/.test(specifier);
export const isInstalled = (path: string): boolean => path.includes("/node_modules/");
