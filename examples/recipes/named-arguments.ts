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
