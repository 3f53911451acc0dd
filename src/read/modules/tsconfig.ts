import { dirname, isAbsolute, join, resolve } from "pathe";
import { exports as resolveExports } from "resolve.exports";
import { Unreadable } from "../unreadable";
import { ancestors, asJson, isRelative, stringsIn, type Files, type Json } from "./files";
import { splitPackageName } from "./patterns";

/** The parts of a tsconfig that decide where a type is. Paths are absolute. */
export interface Config {
  baseUrl?: string;
  paths?: { readonly map: Json; readonly directory: string };
  rootDirs?: string[];
  moduleSuffixes?: string[];
  customConditions?: string[];
  moduleResolution?: string;
  module?: string;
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

function locateBase(files: Files, specifier: string, directory: string): string | undefined {
  const asFile = (path: string): string | undefined =>
    [path, `${path}.json`, join(path, "tsconfig.json")].find((candidate) => files.isFile(candidate));
  if (isRelative(specifier) || isAbsolute(specifier)) return asFile(resolve(directory, specifier));
  const { name, subpath } = splitPackageName(specifier);
  for (const folder of ancestors(directory)) {
    const root = join(folder, "node_modules", name);
    const manifest = files.json(join(root, "package.json"));
    const mapped = subpath === "." ? stringsIn(manifest?.tsconfig) : [];
    try {
      mapped.push(...(resolveExports({ name, ...manifest }, subpath, { require: true }) ?? []));
    } catch {
      // Not exported, so the plain path below decides.
    }
    const found = [...mapped, subpath].map((path) => asFile(join(root, path))).find(Boolean);
    if (found) return files.disk.realPath(found);
  }
  return undefined;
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
  const absolute = (value: unknown): string[] =>
    stringsIn(value).map((item) => resolve(directory, item.replace("${configDir}", root)));
  const options = asJson(document.compilerOptions) ?? {};
  const map = asJson(options.paths);
  if (map) config.paths = { map, directory };
  if ("baseUrl" in options) config.baseUrl = absolute(options.baseUrl)[0];
  if ("rootDirs" in options) config.rootDirs = absolute(options.rootDirs);
  for (const key of ["moduleSuffixes", "customConditions"] as const)
    if (key in options) config[key] = stringsIn(options[key]);
  for (const key of ["moduleResolution", "module"] as const)
    if (key in options) config[key] = String(options[key]).toLowerCase();
  for (const key of ["files", "include", "exclude"] as const)
    if (key in document) config[key] = absolute(document[key]);
  return config;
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

/** The config at `path`, then those it references, nearest first. */
function withReferences(files: Files, path: string, member: string): Project[] {
  const paths = new Set([path]);
  const projects: Project[] = [];
  for (const current of paths) {
    const directory = dirname(current);
    projects.push({ ...load(files, current, directory, []), directory, path: current });
    if (isInProject(projects.at(-1) as Project, member)) break;
    for (const reference of [files.json(current)?.references].flat()) {
      const target = stringsIn(asJson(reference)?.path).map((item) => resolve(directory, item))[0];
      const found =
        target && [target, join(target, "tsconfig.json")].find((candidate) => files.isFile(candidate));
      if (found) paths.add(found);
    }
  }
  return projects;
}

/** The project that a file belongs to, found as an editor finds it. */
export function projectOf(files: Files, path: string): Project | undefined {
  for (const directory of ancestors(dirname(path))) {
    const found = ["tsconfig.json", "jsconfig.json"]
      .map((name) => join(directory, name))
      .find((candidate) => files.isFile(candidate));
    if (!found) continue;
    const projects = withReferences(files, found, path);
    return projects.find((project) => isInProject(project, path)) ?? projects[0];
  }
  return undefined;
}
