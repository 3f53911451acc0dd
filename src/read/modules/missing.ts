import { isInstalled, type Files } from "./files";
import { isJavaScript } from "./probe";

const INSTALLED_PACKAGE = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+(?=\/)/;

/** Where a path lies among the user's own files, as one in a linked workspace package does. */
function inWorkspace(files: Files, path: string): string | undefined {
  if (!isInstalled(path)) return path;
  const root = INSTALLED_PACKAGE.exec(path)?.[0];
  if (root === undefined || files.kindOf(root) !== "directory") return undefined;
  const real = files.realPath(root) + path.slice(root.length);
  return isInstalled(real) ? undefined : real;
}

/** Tells the watchers of the paths that a search tried in vain. Installed packages are not edited, and are left out. */
export function noteMissing(files: Files, sought: readonly string[], found: string | undefined): void {
  for (const path of sought) {
    // Nobody puts JavaScript in front of types on purpose, and every folder import would add two paths.
    if (found !== undefined && isJavaScript(path)) continue;
    const own = inWorkspace(files, path);
    if (own !== undefined) files.missing.add(own);
  }
}

/** Installing the package would mend a failed import. */
export function noteUninstalled(files: Files, name: string, directory: string): void {
  for (const locate of files.packageLocators(directory)) {
    const folder = locate(name);
    if (folder === undefined || files.kindOf(folder) !== "missing") continue;
    files.missing.add(`${folder}/package.json`);
    return;
  }
}
