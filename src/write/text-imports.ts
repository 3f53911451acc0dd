import { dropsImport, type LibraryImport } from "../plan/nodes";
import { PATTERN_LIBRARY } from "../read/macro-module";
import { endOf, startOf } from "../read/syntax/ast";
import { quote } from "./text-buffer";

const importOf = (names: readonly string[]): string =>
  `import { ${names.join(", ")} } from ${quote(PATTERN_LIBRARY)};`;

/** What takes the place of an import of ts-pattern. */
export function libraryImportText(entry: LibraryImport, source: string): string {
  const { statement, kept, added } = entry;
  const statements = added.length > 0 ? [importOf(added.map(({ name, as }) => `${name} as ${as.name}`))] : [];
  if (kept.length === statement.specifiers.length) {
    const [before, after] = [
      source.slice(startOf(statement), startOf(statement.source)),
      source.slice(endOf(statement.source), endOf(statement)),
    ];
    statements.push(before + quote(PATTERN_LIBRARY) + after);
  } else if (!dropsImport(entry))
    statements.push(importOf(kept.map((node) => source.slice(startOf(node), endOf(node)))));
  return statements.join(" ");
}
