import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "pathe";
import { isJavaScript } from "../read/modules/probe";
import { includePatterns, isExcluded, isInProject, type Project } from "../read/modules/tsconfig";
import type { Stamps } from "./stamps";

const TYPESCRIPT = /\.[cm]?tsx?$/;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function listing(folder: string): { path: string; isFolder: boolean }[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
      .map((entry) => {
        const path = join(folder, entry.name);
        return { path, isFolder: entry.isSymbolicLink() ? isFolder(path) : entry.isDirectory() };
      });
  } catch {
    return [];
  }
}

/** The files that a tsconfig lists. A folder that holds none yet is watched too. */
export class IncludedFiles {
  /** By each folder, or path that the tsconfig names, the listed files that are right there. */
  private readonly known = new Map<string, string>();

  constructor(
    private readonly project: Project,
    private readonly stamps: Stamps,
  ) {
    const starts = includePatterns(project).map((glob) => glob.replace(/\/[^/]*[*?].*/, ""));
    for (const path of starts) this.scan(path, []);
  }

  /** Whether a listed file has come or gone in one of these paths. A bundler's output beside them is no change. */
  differIn(changes: readonly string[]): boolean {
    return changes.filter((path) => this.known.has(path) && this.scan(path, [])).length > 0;
  }

  /** Says whether it has found other files than the last time. */
  private scan(path: string, above: readonly string[]): boolean {
    this.stamps.watch(path);
    const real = isFolder(path) ? realpathSync(path) : undefined;
    // A link may lead back up.
    if (real !== undefined && above.includes(real)) return false;
    const own = existsSync(path) ? [{ path, isFolder: false }] : [];
    const entries = real === undefined ? own : listing(path);
    const files = entries.filter((entry) => !entry.isFolder && this.lists(entry.path));
    const names = files.map((entry) => entry.path).join("\0");
    let differs = names !== (this.known.get(path) ?? "");
    this.known.set(path, names);
    for (const entry of entries) {
      if (!entry.isFolder || this.known.has(entry.path) || this.skips(entry.path)) continue;
      differs = this.scan(entry.path, [...above, real ?? path]) || differs;
    }
    return differs;
  }

  private lists(path: string): boolean {
    const { project } = this;
    const allowsJs = project.allowJs ?? project.path?.endsWith("jsconfig.json") ?? false;
    return (TYPESCRIPT.test(path) || (allowsJs && isJavaScript(path))) && isInProject(project, path);
  }

  private skips(folder: string): boolean {
    const { project } = this;
    if (project.exclude) return isExcluded(project, folder);
    return folder === project.outDir || folder === project.declarationDir;
  }
}
