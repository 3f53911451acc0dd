import { dirname } from "pathe";
import { MACRO_MODULE } from "../read/macro-module";
import { isInstalled } from "../read/modules/files";
import type { Program, TsNode } from "./api";
import { isLibrary, isManifest } from "./project";

interface Import {
  readonly specifier: string;
  /** Empty where the compiler has found no module. */
  readonly files: readonly string[];
  /** It brings in no name, as with a style sheet. */
  readonly isBare: boolean;
}

const known = new WeakMap<Program, Map<string, readonly Import[]>>();

function readImport(program: Program, specifier: TsNode): Import {
  const module = program.checker.getSymbolAtLocation(specifier);
  const { parent } = specifier;
  return {
    specifier: specifier.text ?? "",
    files: module ? program.declarationsOf(module).map(({ path }) => path) : [],
    isBare: parent?.kind === program.enums.SyntaxKind.ImportDeclaration && !parent.importClause,
  };
}

function importsOf(program: Program, path: string): readonly Import[] {
  const byFile = known.get(program) ?? new Map<string, readonly Import[]>();
  known.set(program, byFile);
  let imports = byFile.get(path);
  if (imports) return imports;
  // The compiler adds imports of its own, such as that of the JSX runtime, which have no place in the text.
  const written = program.sourceFile(path)?.imports?.filter(({ end }) => end > 0) ?? [];
  imports = written.map((specifier) => readImport(program, specifier));
  byFile.set(path, imports);
  return imports;
}

/** The files that `roots` import, directly or through the project's other files. Packages are not entered. */
export function importedFiles(
  program: Program,
  roots: readonly string[],
  onUnresolved: (specifier: string, importer: string) => void,
): Set<string> {
  const reached = new Set(roots);
  for (const path of reached) {
    if (isInstalled(path) && !roots.includes(path)) continue;
    for (const { specifier, files } of importsOf(program, path)) {
      if (files.length === 0) onUnresolved(specifier, path);
      for (const file of files) if (!isLibrary(file)) reached.add(file);
    }
  }
  return reached;
}

/** Those of `configs` that bear on `files`: every tsconfig, and the package.json of each package that holds one. */
export function configsBehind(files: Iterable<string>, configs: readonly string[]): string[] {
  const folders = new Set<string>();
  for (const path of files)
    for (let folder = dirname(path); !folders.has(folder); folder = dirname(folder)) folders.add(folder);
  return configs.filter((path) => !isManifest(path) || folders.has(dirname(path)));
}

/** The nearest import that leads nowhere, behind these imports of `root`. Of a package, only the entry is read. */
export function unresolvedImport(
  program: Program,
  root: string,
  specifiers: ReadonlySet<string>,
): { specifier: string; importer: string } | undefined {
  const reached = new Set([root]);
  for (const importer of reached) {
    for (const { specifier, files, isBare } of importsOf(program, importer)) {
      if (isBare || MACRO_MODULE.test(specifier) || (importer === root && !specifiers.has(specifier)))
        continue;
      if (files.length === 0) return { specifier, importer };
      if (!isInstalled(importer) || importer === root) for (const file of files) reached.add(file);
    }
  }
  return undefined;
}
