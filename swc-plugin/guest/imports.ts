import { dropsImport, type LibraryImport, type Variable } from "../../src/plan/nodes";
import { PATTERN_LIBRARY } from "../../src/read/macro-module";
import { endOf, startOf } from "../../src/read/syntax/ast";
import { arrayHead, copy, NO_SPAN, pieces, tag, type Item, type Value } from "./cbor";
import { stringOf } from "./leaves";
import { ModuleDecl, ModuleItem } from "./tags";
import type { Tree } from "./tree";

/** The variants of a specifier, and of the name that it imports. */
const NAMED = 1;
const IDENTIFIER = 1;

/** The statements that take the place of an import of ts-pattern. Each is a copy of it, so that its layout does not matter. */
export function libraryImports(
  entry: LibraryImport,
  item: Item,
  tree: Tree,
  identifier: (variable: Variable) => Value,
): Value[] {
  const fields = item.at(0, 0) as Item;
  const [span, specifiers, source] = fields.elements as [Item, Item, Item];
  const importOf = (place: Value, list: Value[]): Value => {
    const parts = [
      arrayHead(fields.argument),
      place,
      list,
      stringOf(PATTERN_LIBRARY),
      copy(source.end, fields.end),
    ];
    return tag(ModuleItem.declaration, tag(ModuleDecl.import, pieces(parts)));
  };
  // SWC has dropped those that only name types, so they are told by their place.
  const kept = specifiers.elements.filter((specifier) => {
    const start = tree.startOfItem(specifier);
    return entry.kept.some(
      (node) => tree.positions.of(startOf(node)) <= start && start < tree.positions.of(endOf(node)),
    );
  });
  const added = entry.added.map(({ name, as }) =>
    tag(NAMED, [NO_SPAN, identifier(as), [tag(IDENTIFIER, [NO_SPAN, 0, name, false])], false]),
  );
  const isGone = dropsImport(entry) || (kept.length === 0 && specifiers.argument > 0);
  const own = copy(span.start, span.end);
  return [
    ...(added.length > 0 ? [importOf(isGone ? own : NO_SPAN, added)] : []),
    ...(isGone
      ? []
      : [
          importOf(
            own,
            kept.map(({ start, end }) => copy(start, end)),
          ),
        ]),
  ];
}
