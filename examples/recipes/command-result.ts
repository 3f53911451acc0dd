// What a Tauri command sends back, as serde writes Rust's enums and ts-rs declares them.
import { defineEnum, match } from "enum-forward/macro";

type SaveError =
  { Io: { path: string; code: number } } | { TooLarge: [size: number, limit: number] } | "ReadOnly";
type Result<T, E> = { Ok: T } | { Err: E };

const SaveError = defineEnum<SaveError>()({ keyed: true, derive: ["name"] });

function explain(error: SaveError): string {
  return match(
    error,
    {
      Io: ({ path, code }) => `${path} failed with ${code}`,
      TooLarge: ([size, limit]) => `${size - limit} bytes too many`,
      ReadOnly: () => "the folder is read-only",
    },
    { keyed: true },
  );
}

// In an application, these come from `await invoke("save", ...)`.
const replies: Result<null, SaveError>[] = JSON.parse(
  '[{"Ok":null},{"Err":{"Io":{"path":"a.txt","code":5}}},{"Err":{"TooLarge":[12,10]}},{"Err":"ReadOnly"}]',
);

for (const reply of replies)
  console.log(
    match(
      reply,
      { Ok: () => "saved", Err: (error) => `${SaveError.name(error)}: ${explain(error)}` },
      { keyed: true },
    ),
  );
