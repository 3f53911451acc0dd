import { dirname, join } from "pathe";
import { limits } from "../limits";
import type { SourceFile } from "../syntax/source-file";
import { orUndefined, Unreadable } from "../unreadable";
import type { Files } from "./files";
import type { Resolver } from "./resolver";
import { includePatterns, isExcluded, isInProject, type Project } from "./tsconfig";

const REFERENCE = /^\/\/\/\s*<reference\s+(path|types)\s*=\s*["']([^"']+)["']/gm;
const BARE_IMPORT = /^[ \t]*import\s*["']([^"'\n]+)["']/gm;

/** The files that `file` pulls in for their global declarations alone. */
export function referencedFiles(files: Files, resolver: Resolver, file: SourceFile): string[] {
  const resolved = (specifier: string = ""): string | undefined =>
    orUndefined(() => resolver.resolve(specifier, file.path));
  const references = [...file.text.matchAll(REFERENCE)].map(([, kind, target = ""]) =>
    kind === "path" ? join(dirname(file.path), target) : resolved(target),
  );
  const imports = [...file.text.matchAll(BARE_IMPORT)].flatMap(([, target = ""]) =>
    /\.(s?css|less|svg|png)$/.test(target) ? [] : [resolved(target)],
  );
  return [...references, ...imports]
    .filter((path) => path !== undefined)
    .filter((path) => files.isFile(path));
}

/** The TypeScript files of the project. Without a tsconfig, those under the nearest package.json. */
export function projectFiles(files: Files, resolver: Resolver): string[] {
  const here = dirname(files.entry.path);
  const manifest = files.findUp(here, "package.json");
  const project: Project | undefined =
    resolver.projectOf(files.entry.path) ?? (manifest ? { directory: dirname(manifest) } : undefined);
  if (!project) return [];
  const found = new Set(project.files?.filter((path) => files.isFile(path)));
  const folders = new Set(includePatterns(project).map((glob) => glob.replace(/\/[^/]*[*?].*/, "")));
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
