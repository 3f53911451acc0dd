// A JSON tree: an enum that holds itself.
import { defineEnum, match, type Enum } from "enum-forward/macro";

type Json = Enum<
  { Bool: boolean; Num: number; Text: string; List: Json[]; Fields: Map<string, Json> },
  "Null"
>;
const Json = defineEnum<Json>()({ derive: ["new"] });

function print(json: Json): string {
  return match(json, {
    Null: () => "null",
    Bool: String,
    Num: String,
    Text: (text) => JSON.stringify(text),
    List: (items) => `[${items.map(print).join()}]`,
    Fields: (fields) =>
      `{${[...fields].map(([key, item]) => `${JSON.stringify(key)}:${print(item)}`).join()}}`,
  });
}

const depth = (json: Json): number =>
  match(json, {
    List: (items) => 1 + Math.max(0, ...items.map(depth)),
    Fields: (fields) => 1 + Math.max(0, ...[...fields.values()].map(depth)),
    _: () => 0,
  });

const tree = Json.Fields(
  new Map([["tags", Json.List([Json.Text("a"), Json.Num(1), Json.Bool(true), Json.Null()])]]),
);
console.log(print(tree), depth(tree));
