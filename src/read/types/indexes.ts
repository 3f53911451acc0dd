import type { Reader } from "../context";
import {
  membersOf,
  unionOf,
  type IndexSignature,
  type Keyword,
  type LazyType,
  type Shape,
  type Type,
} from "./model";

export type Indexes = Pick<Shape, "index" | "indexes">;

function eitherOf(reader: Reader, signatures: readonly IndexSignature[]): LazyType | undefined {
  if (signatures.length < 2) return signatures[0]?.type;
  return reader.lazy(() => {
    reader.note({ doubt: "it is not clear which of several index signatures applies", merged: true });
    return unionOf(signatures.map(({ type }) => type()));
  });
}

/** Index signatures as one shape's. Of two with the same key the first wins, unless `same` joins them. */
export function joinIndexes(
  reader: Reader,
  all: readonly IndexSignature[],
  same?: (a: Type, b: Type) => Type,
): Indexes {
  if (all.length < 2) return { index: all[0]?.type, indexes: all };
  const byKey = new Map<string, IndexSignature>();
  for (const next of all) {
    const key = JSON.stringify(next.key());
    const first = byKey.get(key);
    if (!first) byKey.set(key, next);
    else if (same)
      byKey.set(key, { key: first.key, type: reader.lazy(() => same(first.type(), next.type())) });
  }
  const indexes = [...byKey.values()];
  return { index: eitherOf(reader, indexes), indexes };
}

/** False only where no string of this type is `text`. */
export function mayBeText({ affixes }: Keyword, text: string): boolean {
  return !affixes || (text.startsWith(affixes[0]) && text.endsWith(affixes[1]));
}

/** The type that index signatures give a name. One for all strings applies only where no other does. */
export function indexFor(
  reader: Reader,
  { index, indexes = [] }: Indexes,
  name: string,
): LazyType | undefined {
  if (indexes.length < 2) return index;
  const isForAll = (key: Type): boolean => key.kind === "keyword" && key.name === "string" && !key.refined;
  const isFor = (key: Type): boolean =>
    key.kind === "keyword" &&
    (key.name === "number" ? String(Number(name)) === name : key.name === "string" && mayBeText(key, name));
  const applying = indexes.filter(({ key }) => membersOf(key()).some(isFor));
  const specific = applying.filter(({ key }) => !membersOf(key()).some(isForAll));
  return eitherOf(reader, specific.length > 0 ? specific : applying);
}
