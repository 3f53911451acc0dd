// Named arguments for an async function.
import { defineStruct } from "enum-forward/macro";

interface Search {
  text: string;
  limit: number;
  exact: boolean;
}

const WORDS = ["enum", "enumerate", "enumeration", "builder"];

async function search({ text, limit, exact }: Search): Promise<string[]> {
  return WORDS.filter((word) => (exact ? word === text : word.startsWith(text))).slice(0, limit);
}

const Search = defineStruct<Search>()({
  start: ["text"],
  fields: { limit: { default: () => 10 }, exact: { flag: true } },
  names: { builder: "for", build: "run" },
  finish: search,
});

console.log((await Search.for("enum").limit(2).run()).join(", "));
console.log((await Search.for("enum").exact().run()).join(", "));

// The same for a function with a type parameter. Its result follows the arguments.
function page<T>({ items, size, index }: { items: T[]; size: number; index: number }): T[] {
  return items.slice(index * size, (index + 1) * size);
}

const Page = defineStruct<Parameters<typeof page>[0]>()({
  start: ["items"],
  fields: { items: { generic: true }, size: { default: () => 2 }, index: { default: true } },
  names: { builder: "of", build: "get" },
  finish: page,
});

const words: string[] = Page.of(WORDS).index(1).get();
const numbers: number[] = Page.of([1, 2, 3]).get();
console.log(words.join(", "), numbers.join(", "));
