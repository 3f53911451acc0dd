import { dirname, isAbsolute, join, resolve } from "pathe";
import { resolve as resolveMapped } from "resolve.exports";
import { Unreadable } from "../unreadable";
import { ancestors, asJson, isInstalled, isRelative, stringsIn, type Files, type Json } from "./files";
import { acceptsCurrentTypeScript, mapByPattern, splitPackageName } from "./patterns";
import { projectOf, type Project } from "./tsconfig";

const TYPED: Record<string, readonly string[]> = {
  "": [".ts", ".tsx", ".d.ts"],
  m: [".mts", ".d.mts"],
  c: [".cts", ".d.cts"],
};
const UNTYPED: Record<string, readonly string[]> = { "": [".js", ".jsx"], m: [".mjs"], c: [".cjs"] };

function firstOf<T>(items: readonly T[], find: (item: T) => string | undefined): string | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}

/** One search for one import, for either TypeScript or JavaScript files, by `tsc`'s rules. */
class Search {
  constructor(
    private readonly files: Files,
    private readonly importer: string,
    private readonly extensions: typeof TYPED,
    private readonly project: Project | undefined,
  ) {}

  relative(specifier: string): string | undefined {
    const path = resolve(dirname(this.importer), specifier);
    const roots = this.project?.rootDirs ?? [];
    const root = roots.filter((item) => path.startsWith(`${item}/`)).sort((a, b) => b.length - a.length)[0];
    const candidates = [path, ...(root ? roots.map((item) => item + path.slice(root.length)) : [])];
    const namesFolder = /(^|[\\/])\.{0,2}$/.test(specifier);
    return firstOf(candidates, (candidate) =>
      namesFolder ? this.folder(candidate) : this.fileOrFolder(candidate),
    );
  }

  bare(specifier: string): string | undefined {
    const { project } = this;
    const base = project?.baseUrl ?? project?.paths?.directory ?? "";
    const targets = project?.paths ? mapByPattern(project.paths.map, specifier) : [];
    const aliased = firstOf(targets, (target) =>
      this.fileOrFolder(resolve(base, target.replace("${configDir}", project?.directory ?? ""))),
    );
    if (aliased || this.files.hidden) return aliased;
    // The missing config could send this name anywhere.
    if (project?.incomplete && !project.paths) throw project.incomplete;
    return (
      (project?.baseUrl && this.fileOrFolder(join(project.baseUrl, specifier))) || this.inPackage(specifier)
    );
  }

  private file(path: string): string | undefined {
    const written = /(?:\.d)?\.([cm]?)[jt]sx?$/.exec(path);
    const suffixes = this.project?.moduleSuffixes ?? [""];
    const spell = (stem: string, extensions: readonly string[] = []): string[] =>
      extensions.flatMap((extension) => suffixes.map((suffix) => stem + suffix + extension));
    const exact = this.extensions === TYPED && /\.[cm]?tsx?$/.test(path) ? [path] : [];
    const replaced = written ? spell(path.slice(0, written.index), this.extensions[written[1] ?? ""]) : [];
    // `tsc` wants `.mts` and `.cts` spelled out. Bundlers do not, and they come last, so they displace nothing.
    const added = spell(path, Object.values(this.extensions).flat());
    return [...exact, ...replaced, ...added].find((candidate) => this.files.isFile(candidate));
  }

  private fileOrFolder(path: string): string | undefined {
    return this.file(path) ?? this.folder(path);
  }

  private folder(path: string): string | undefined {
    if (this.files.kindOf(path) !== "directory") return undefined;
    const manifest = this.files.json(join(path, "package.json")) ?? {};
    const entries = [
      ...stringsIn(manifest.typings),
      ...stringsIn(manifest.types),
      ...stringsIn(manifest.main),
      "index",
    ];
    return firstOf(entries, (entry) =>
      firstOf(
        this.versioned(manifest, entry),
        (target) => this.file(join(path, target)) ?? this.file(join(path, target, "index")),
      ),
    );
  }

  private versioned(manifest: Json, subpath: string): string[] {
    const versions = asJson(manifest.typesVersions) ?? {};
    const map = asJson(versions[Object.keys(versions).find(acceptsCurrentTypeScript) ?? ""]);
    return [...(map ? mapByPattern(map, subpath.replace(/^\.\//, "")) : []), subpath];
  }

  private inPackage(specifier: string): string | undefined {
    const { name, subpath } = splitPackageName(specifier);
    const own = this.files.findUp(dirname(this.importer), "package.json");
    const manifest = own ? this.files.json(own) : undefined;
    if (own && manifest && (specifier.startsWith("#") || (manifest.name === name && manifest.exports))) {
      const found = this.mapped(dirname(own), manifest, specifier.startsWith("#") ? specifier : subpath);
      if (found || specifier.startsWith("#")) return found;
    }
    const definitelyTyped = `@types/${name.replace(/^@(.*)\//, "$1__")}`;
    const roots = ancestors(dirname(this.importer)).flatMap((folder) =>
      [name, definitelyTyped].map((item) => join(folder, "node_modules", item)),
    );
    this.files.hidden = undefined;
    return firstOf(roots, (root) => {
      // A nearer package that the sandbox hides must not lose to a farther one.
      if (this.files.hidden) return undefined;
      const installed =
        this.files.kindOf(root) === "directory"
          ? (this.files.json(join(root, "package.json")) ?? {})
          : undefined;
      if (!installed) return this.file(join(root, subpath));
      if (installed.exports && !/^node(10)?$/.test(this.project?.moduleResolution ?? ""))
        return this.mapped(root, installed, subpath);
      if (subpath === ".") return this.folder(root);
      return firstOf(this.versioned(installed, subpath), (target) => this.fileOrFolder(join(root, target)));
    });
  }

  /** Follows `exports` or `imports`. Like `tsc`, it goes on to the next condition when `types` leads nowhere. */
  private mapped(root: string, manifest: Json, entry: string): string | undefined {
    const versions = JSON.stringify(manifest.exports ?? "").match(/types@[^"]+/g) ?? [];
    const typed = ["types", ...versions.filter((condition) => acceptsCurrentTypeScript(condition.slice(6)))];
    return firstOf([typed, []], (first) => {
      let targets: string[];
      try {
        const conditions = [...first, ...this.conditions()];
        targets = resolveMapped({ name: "\0", ...manifest }, entry, { unsafe: true, conditions }) ?? [];
      } catch {
        return undefined;
      }
      return firstOf(targets, (target) =>
        isRelative(target)
          ? this.file(join(root, target))
          : target.startsWith("#")
            ? undefined
            : this.inPackage(target),
      );
    });
  }

  private conditions(): string[] {
    const { moduleResolution, module, customConditions = [] } = this.project ?? {};
    const followsNode = /^node(1[68]|2\d|next)$/.test(moduleResolution ?? module ?? "");
    const marked = /\.([cm])[jt]s$/.exec(this.importer)?.[1];
    const isModulePackage = (): boolean => {
      const manifest = this.files.findUp(dirname(this.importer), "package.json");
      return manifest !== undefined && this.files.json(manifest)?.type === "module";
    };
    const imports = marked ? marked === "m" : followsNode ? isModulePackage() : module !== "commonjs";
    return [imports ? "import" : "require", ...(followsNode ? ["node"] : []), ...customConditions];
  }
}

/** Finds the file that holds the types of an import. */
export class Resolver {
  private readonly projects = new Map<string, Project | undefined>();

  constructor(private readonly files: Files) {}

  /** An installed package is read under the settings of the project that uses it. */
  projectOf(path: string): Project | undefined {
    const member = isInstalled(path) ? this.files.entry.path : path;
    if (!this.projects.has(member)) this.projects.set(member, projectOf(this.files, member));
    return this.projects.get(member);
  }

  /** The real path of the file, or undefined where there is none. */
  resolve(specifier: string, importer: string): string | undefined {
    const project = this.projectOf(importer);
    for (const extensions of [TYPED, UNTYPED]) {
      this.files.hidden = undefined;
      const search = new Search(this.files, importer, extensions, project);
      const found =
        isRelative(specifier) || isAbsolute(specifier) ? search.relative(specifier) : search.bare(specifier);
      if (found) return found === this.files.entry.path ? found : this.files.disk.realPath(found);
    }
    if (!this.files.hidden) return undefined;
    throw new Unreadable(
      `The import "${specifier}" in ${this.files.show(importer)} is not inside the working directory`,
      "outside-sandbox",
    );
  }
}
