import { isInstalled } from "../read/modules/files";
import type { Program } from "./api";
import { isLibrary } from "./project";

interface Imports {
  readonly found: readonly string[];
  readonly unresolved: readonly string[];
}

const known = new WeakMap<Program, Map<string, Imports>>();

function readImports(program: Program, path: string): Imports {
  const [found, unresolved]: [string[], string[]] = [[], []];
  // The compiler adds imports of its own, such as that of the JSX runtime, which have no place in the text.
  for (const specifier of program.sourceFile(path)?.imports?.filter(({ end }) => end > 0) ?? []) {
    const module = program.checker.getSymbolAtLocation(specifier);
    if (module) found.push(...program.declarationsOf(module).map((declaration) => declaration.path));
    else unresolved.push(specifier.text ?? "");
  }
  return { found, unresolved };
}

/** The files that `roots` import, directly or through the project's other files. Packages are not entered. */
export function importedFiles(
  program: Program,
  roots: readonly string[],
  onUnresolved: (specifier: string, importer: string) => void,
): Set<string> {
  const imports = known.get(program) ?? new Map<string, Imports>();
  known.set(program, imports);
  const reached = new Set(roots);
  for (const path of reached) {
    if (isInstalled(path) && !roots.includes(path)) continue;
    const own = imports.get(path) ?? readImports(program, path);
    imports.set(path, own);
    for (const file of own.found) if (!isLibrary(file)) reached.add(file);
    for (const specifier of own.unresolved) onUnresolved(specifier, path);
  }
  return reached;
}
