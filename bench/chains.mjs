/** Chains, each with the code that someone who trusts the types would write, and the values to run them on. */
const VALUES = 1024;

const drawn = (makers) => `const makers = [${makers}];
  let seed = 1;
  export const values: any[] = Array.from({ length: ${VALUES} }, (_, i) => makers[((seed = (seed * 48271) % 2147483647) >> 4) % makers.length](i));`;

const WORDS = ["draft", "pending", "sent", "signed", "rejected", "expired"];
const STATES = [
  '{ status: "idle" }',
  '{ status: "loading", since: i }',
  '{ status: "done", size: i }',
  '{ status: "failed" }',
];
const EVENTS = [
  '{ type: "fetch" }',
  '{ type: "success", size: i }',
  '{ type: "error" }',
  '{ type: "cancel" }',
];

const literals = (words) => ({
  values: drawn(words.map((word) => `() => "${word}"`)),
  chain: `return match(x)${words.map((word, at) => `.with("${word}", () => i + ${at})`).join("")}.exhaustive();`,
  hand: `switch (x) { ${words.map((word, at) => `case "${word}": return i + ${at};`).join(" ")} }`,
});

export const CHAINS = {
  "6 literals": literals(WORDS),
  "18 literals": literals(WORDS.flatMap((word) => [word, `${word}Again`, `${word}Late`])),
  nested: {
    values: drawn([
      '(i: number) => ({ type: "ok", data: { type: "text", size: i } })',
      '(i: number) => ({ type: "ok", data: { type: "image", width: i } })',
      '(i: number) => ({ type: "error", code: i })',
    ]),
    chain: `return match(x)
      .with({ type: "error" }, (failure) => failure.code + 1)
      .with({ type: "ok", data: { type: "text" } }, (reply) => reply.data.size + i)
      .with({ type: "ok", data: { type: "image", width: P.select() } }, (width) => width * 2)
      .exhaustive();`,
    hand: `if (x.type === "error") return x.code + 1;
      return x.data.type === "text" ? x.data.size + i : x.data.width * 2;`,
  },
  tuple: {
    values: drawn(
      STATES.flatMap((state) =>
        EVENTS.map((event) => `(i: number) => ({ state: ${state}, event: ${event} })`),
      ),
    ),
    chain: `const { state, event } = x;
      return match([state, event])
        .with([{ status: "loading" }, { type: "success", size: P.select() }], (size) => size)
        .with([{ status: "loading" }, { type: "error" }], () => 1)
        .with([{ status: "loading", since: P.select() }, { type: "cancel" }], (since) => since + i)
        .with([{ status: P.not("loading") }, { type: "fetch" }], () => 2)
        .otherwise(() => 3);`,
    hand: `const { state, event } = x;
      if (state.status !== "loading") return event.type === "fetch" ? 2 : 3;
      switch (event.type) { case "success": return event.size; case "error": return 1; case "cancel": return state.since + i; default: return 3; }`,
  },
};

export const scoring = (body) => `${body.includes("match(") ? 'import { match, P } from "ts-pattern";' : ""}
  export function score(x: any, i: number) { ${body} }`;

export const program = (body) => `import { values } from "./values.js";
  ${scoring(body)}
  export function run() { let sum = 0; for (let i = 0; i < values.length; i++) sum += score(values[i], i); return sum; }`;

export const perCall = (time) => time / VALUES;
