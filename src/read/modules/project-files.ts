import { basename } from "pathe";
import { limits } from "../limits";
import type { SourceFile } from "../syntax/source-file";
import { dialectOf } from "../syntax/parse";
import { orUndefined, Unreadable } from "../unreadable";
import { ancestors, type Files } from "./files";
import { dirname, join } from "./paths";
import type { Resolver } from "./resolver";
import type { ResolutionMode } from "./rules";
import { includePatterns, isExcluded, isInProject, type Project } from "./tsconfig";

const REFERENCE = /^\/\/\/\s*<reference\s+(path|types)\s*=\s*["']([^"']+)["'](.*)/my;
const TYPES_FOLDER = /^(@?types|typings)$/;
const BARE_IMPORT = /import\s*["'](?<=^[ \t]*import\s*.)([^"'\n]+)["']/my;

/** The files that `file` pulls in for their global declarations alone. */
export function referencedFiles(files: Files, resolver: Resolver, file: SourceFile): string[] {
  const resolved = (specifier: string = ""): string | undefined =>
    orUndefined(() => resolver.resolve(specifier, file.path));
  const references = file.mentions.matches("///", REFERENCE).map(([, kind, target = "", rest = ""]) => {
    const mode = /resolution-mode\s*=\s*["'](import|require)/.exec(rest)?.[1] as ResolutionMode | undefined;
    if (kind === "types") return orUndefined(() => resolver.resolveTypes(target, file.path, mode));
    const path = join(dirname(file.path), target);
    if (files.kindOf(path) === "missing") files.missing.add(path);
    return path;
  });
  const imports = file.mentions
    .matches("import", BARE_IMPORT)
    .flatMap(([, target = ""]) => (/\.(s?css|less|svg|png)$/.test(target) ? [] : [resolved(target)]));
  return [...references, ...imports]
    .filter((path) => path !== undefined)
    .filter((path) => files.isFile(path));
}

/** Without a tsconfig, the project is what lies under the nearest package.json. */
function projectOfEntry(files: Files, resolver: Resolver): Project | undefined {
  const project = resolver.projectOf(files.entry.path);
  if (project) return project;
  const manifest = files.findUp(dirname(files.entry.path), "package.json");
  return manifest ? { directory: dirname(manifest) } : undefined;
}

const includedFolders = (project: Project): string[] =>
  includePatterns(project).map((glob) => glob.replace(/\/[^/]*[*?].*/, ""));

/** The TypeScript files of the project. */
export function projectFiles(files: Files, resolver: Resolver): string[] {
  const project = projectOfEntry(files, resolver);
  if (!project) return [];
  const found = new Set(project.files?.filter((path) => files.isFile(path)));
  const folders = new Set(includedFolders(project));
  for (const folder of folders) {
    if (files.isFile(folder)) found.add(folder);
    if (files.kindOf(folder) !== "directory") continue;
    for (const { name, isDirectory } of files.disk.list(folder)) {
      const path = join(folder, name);
      if (name.startsWith(".") || name === "node_modules" || isExcluded(project, path)) continue;
      if (isDirectory) folders.add(path);
      else if (/\.[cm]?tsx?$/.test(name) && isInProject(project, path)) found.add(path);
    }
    if (found.size + folders.size > limits.searchedFiles) {
      throw new Unreadable(
        `A global type would have to be sought in more than ${limits.searchedFiles} files`,
        "too-large",
      );
    }
  }
  return [...found].sort();
}

/**
 * The project's declaration files that lie where such files are kept: in the folders that `include` names or
 * that hold the calling file, and under a `types` folder in one of those. Far cheaper than a search of the project.
 */
export function customaryDeclarationFiles(files: Files, resolver: Resolver): string[] {
  const project = projectOfEntry(files, resolver);
  if (!project) return [];
  const above = ancestors(dirname(files.entry.path)).filter((path) =>
    `${path}/`.startsWith(`${project.directory}/`),
  );
  const named = [...(project.files ?? []), ...includedFolders(project), ...above];
  const found = new Set(named.filter((path) => dialectOf(path).ambient && files.isFile(path)));
  const holdsTypes = new Map(named.map((path) => [path, TYPES_FOLDER.test(basename(path))]));
  for (const [folder, isEntered] of holdsTypes) {
    if (files.kindOf(folder) !== "directory") continue;
    for (const { name, isDirectory } of files.disk.list(folder)) {
      const path = `${folder}/${name}`;
      if (!isDirectory) {
        if (name.includes(".d.") && dialectOf(name).ambient && isInProject(project, path)) found.add(path);
      } else if ((isEntered && name !== "node_modules") || TYPES_FOLDER.test(name))
        holdsTypes.set(path, true);
    }
  }
  return [...found].sort();
}

/** The entry files of the packages that the options `types` and `typeRoots` put into every compilation. */
export function typePackageFiles(files: Files, resolver: Resolver): string[] {
  const project = resolver.projectOf(files.entry.path);
  if (!project?.path) return [];
  const { path, types = ["*"], typeRoots = [] } = project;
  const inRoots = (): string[] =>
    typeRoots
      .filter((root) => files.kindOf(root) === "directory")
      .flatMap((root) => files.disk.list(root).map(({ name }) => name))
      .filter((name) => !name.startsWith("."))
      .sort();
  return types
    .flatMap((name) => (name === "*" ? inRoots() : [name]))
    .flatMap((name) => orUndefined(() => resolver.resolveTypes(name, path)) ?? []);
}
