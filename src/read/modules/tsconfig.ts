import { isAbsolute } from "pathe";
import { Unreadable } from "../unreadable";
import { asJson, isRelative, stringsIn, type Files, type Json } from "./files";
import { exportsOf, targetsIn } from "./package-maps";
import { dirname, join, resolve } from "./paths";
import { firstOf, splitPackageName } from "./patterns";

/** The parts of a tsconfig that decide where a type is. Paths are absolute. */
export interface Config {
  baseUrl?: string;
  paths?: { readonly map: Json; readonly directory: string };
  rootDirs?: string[];
  moduleSuffixes?: string[];
  customConditions?: string[];
  moduleResolution?: string;
  module?: string;
  target?: string;
  rootDir?: string;
  outDir?: string;
  declarationDir?: string;
  typeRoots?: string[];
  types?: string[];
  allowJs?: boolean;
  preserveSymlinks?: boolean;
  resolvePackageJsonExports?: boolean;
  resolvePackageJsonImports?: boolean;
  files?: string[];
  include?: string[];
  exclude?: string[];
  /** Why a config that this one extends could not be read. */
  incomplete?: Unreadable;
}

export interface Project extends Config {
  readonly directory: string;
  /** The tsconfig file, where there is one. */
  readonly path?: string;
}

const CONFIG_CONDITIONS = ["require", "types", "node"];

function locateBase(files: Files, specifier: string, directory: string): string | undefined {
  const asFile = (path: string): string | undefined =>
    [path, `${path}.json`, join(path, "tsconfig.json")].find((candidate) => files.isFile(candidate));
  if (isRelative(specifier) || isAbsolute(specifier)) {
    const path = resolve(directory, specifier);
    const found = asFile(path);
    if (!found) files.missing.add(path.endsWith(".json") ? path : `${path}.json`);
    return found;
  }
  const { name, subpath } = splitPackageName(specifier);
  const found = firstOf(files.packageLocators(directory), (locate) => {
    const root = locate(name);
    if (root === undefined) return undefined;
    const manifest = files.manifestIn(root) ?? {};
    const exported = targetsIn(exportsOf(manifest), subpath, (condition) =>
      CONFIG_CONDITIONS.includes(condition),
    );
    const named = subpath === "." ? stringsIn(manifest.tsconfig) : [];
    return firstOf([...named, ...stringsIn(exported), subpath], (path) => asFile(join(root, path)));
  });
  return found && files.realPath(found);
}

/** The options that one file sets. A null takes back what a base has set. */
function optionsIn(options: Json, directory: string, root: string): Config {
  const config: Config = {};
  const inRoot = (path: string): string => path.replace("${configDir}", () => root);
  const read = <Key extends keyof Config>(
    keys: readonly Key[],
    convert: (value: unknown) => Config[Key],
  ): void => {
    for (const key of keys)
      if (key in options) config[key] = options[key] === null ? undefined : convert(options[key]);
  };
  const absolute = (value: unknown): string[] =>
    stringsIn(value).map((item) => resolve(directory, inRoot(item)));
  read(["baseUrl", "rootDir", "outDir", "declarationDir"], (value) => absolute(value)[0]);
  read(["rootDirs", "typeRoots", "files", "include", "exclude"], absolute);
  read(["moduleSuffixes", "customConditions", "types"], stringsIn);
  read(["moduleResolution", "module", "target"], (value) => String(value).toLowerCase());
  read(["allowJs", "preserveSymlinks", "resolvePackageJsonExports", "resolvePackageJsonImports"], Boolean);
  read(["paths"], (value) => {
    const entries = Object.entries(asJson(value) ?? {});
    return {
      map: Object.fromEntries(entries.map(([key, to]) => [key, stringsIn(to).map(inRoot)])),
      directory,
    };
  });
  return config;
}

function load(files: Files, path: string, root: string, chain: readonly string[]): Config {
  if (chain.includes(path)) throw new Unreadable(`${files.show(path)} extends itself`);
  const document = files.json(path) ?? {};
  const directory = dirname(path);
  const config: Config = {};
  for (const specifier of stringsIn(document.extends)) {
    files.hidden = undefined;
    const base = locateBase(files, specifier, directory);
    if (base) Object.assign(config, load(files, base, root, [...chain, path]));
    else {
      const lead = `${files.show(path)} extends "${specifier}", which`;
      config.incomplete = files.hidden
        ? new Unreadable(`${lead} is out of reach`, "outside-sandbox")
        : new Unreadable(`${lead} was not found`);
    }
  }
  const lists = Object.entries(document).filter(([key]) => /^(files|include|exclude)$/.test(key));
  const options = { ...asJson(document.compilerOptions), ...Object.fromEntries(lists) };
  return Object.assign(config, optionsIn(options, directory, root));
}

export function loadProject(files: Files, path: string): Project {
  const directory = dirname(path);
  return { ...load(files, path, directory, []), directory, path };
}

/** The config files that the one at `path` lists under `references`. */
export function referencesOf(files: Files, path: string): string[] {
  return [files.json(path)?.references].flat().flatMap((reference) => {
    const [written] = stringsIn(asJson(reference)?.path);
    if (written === undefined) return [];
    const target = resolve(dirname(path), written);
    return [target, join(target, "tsconfig.json")].find((candidate) => files.isFile(candidate)) ?? [];
  });
}

function globMatches(glob: string, path: string): boolean {
  const pattern = glob.replace(/\/\*\*(?=\/|$)|[*?]|[.+^${}()|[\]\\]/g, (found) => {
    return { "/**": "(?:/[^/]+)*", "*": "[^/]*", "?": "[^/]" }[found] ?? `\\${found}`;
  });
  return new RegExp(`^${pattern}(?:/|$)`).test(path);
}

export function includePatterns(project: Project): string[] {
  return project.include ?? (project.files ? [] : [project.directory]);
}

export function isExcluded(project: Project, path: string): boolean {
  return project.exclude?.some((glob) => globMatches(glob, path)) ?? false;
}

export function isInProject(project: Project, path: string): boolean {
  if (project.files?.includes(path)) return true;
  return includePatterns(project).some((glob) => globMatches(glob, path)) && !isExcluded(project, path);
}
