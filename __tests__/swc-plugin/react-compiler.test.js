const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { createElement } = require("react");
const { renderToStaticMarkup } = require("react-dom/server");
const { errorFrom } = require("../support/errors");
const { loadNextSwc, withBabel } = require("../support/hosts");
const { createProject } = require("../support/project");
const { runModule } = require("../support/run");

const HEAD = `import { createElement as h, useState } from "react";
import { forwardCall, match, builder } from "enum-forward/macro";
type Cat = { kind: "cat"; value: number };
type Pet = Cat | { kind: "dog"; toy: string };
const cat: Cat = { kind: "cat", value: 9 };
const dog = { kind: "dog", toy: "ball" } as const;
function usePet(): Pet { "use no memo"; return useState(dog)[0]; }
function useKept<T>(first: T, second: any): T { "use no memo"; return useState(second ?? first)[0]; }
`;
const ARMS = "{ cat: (lives) => lives, dog: (toy) => toy }";

let withNext;
beforeAll(async () => (withNext = await loadNextSwc()));

/** As in Next.js: the file is on disk, and SWC gets what the compiler makes of it. */
function build(source, { isCompiled = true, isVisible = true, top = "" } = {}) {
  const folder = createProject({ "tsconfig.json": "{}", "row.tsx": top + HEAD + source });
  const filename = join(folder, "row.tsx");
  const written = readFileSync(filename, "utf8");
  const text = isCompiled
    ? withBabel(written, filename, { plugins: ["babel-plugin-react-compiler"] }).code
    : written;
  return { text, code: withNext(text, isVisible ? filename : "/elsewhere/row.tsx") };
}

const render = ({ code }) =>
  renderToStaticMarkup(createElement(runModule(code, "row.tsx").Row, { pet: { kind: "dog", toy: "ball" } }));

const shown = (value, before = "") =>
  `export function Row({ pet }: { pet: Pet }) { ${before} return <p>{JSON.stringify(${value})}</p>; }`;

test.each([
  ["a hook's result", shown(`match(own, ${ARMS})`, "const own = usePet();")],
  ["a cast", shown(`match(pet as Pet, ${ARMS})`)],
  ["options that need no type", shown('forwardCall(pet, (p) => p.toy, { tag: "kind", payload: false })')],
  ["a builder whose setters are in order", shown("builder<{ a: 1; b?: 2; c: Pet }>().a(1).c(pet).build()")],
  [
    "a function that is not compiled",
    `const label = (x: Pet) => [match(x, ${ARMS}), builder<{ a: 1; b: 2 }>().b(2).a(1).build()];\n${shown("label(pet)")}`,
  ],
])("the page is right with %s", (_, source) => {
  const compiled = build(source);
  expect(compiled.text).toContain("react/compiler-runtime");
  expect(render(compiled)).toBe(render(build(source, { isCompiled: false })));
});

const REST = "{ cat: (lives) => lives, _: (rest) => rest }";

test.each([
  ["a parameter's type", shown(`match(pet, ${ARMS})`), "no longer expands"],
  [
    "a stored builder's type",
    shown("made.a(1).build()", "const made = builder<{ a: 1 }>();"),
    "no longer expands",
  ],
  [
    "the type of an outlined callback's parameter",
    shown(`[pet].map((x: Pet) => match(x, ${ARMS}))`),
    "no longer expands",
  ],
  [
    "a type argument",
    shown(`match(own, ${REST})`, "const own = useKept<Pet>(cat, pet);"),
    "no longer expands",
  ],
  [
    "a variable's type",
    shown(`match(own, ${REST})`, "let own: Pet = cat; if (pet.kind) own = dog;"),
    "reads differently",
  ],
  [
    "the order of a builder's keys",
    shown("builder<{ a: 1; b: Pet }>().b(pet).a(1).build()"),
    "order of its keys",
  ],
  [
    "a variable's type in a hook that gets no cache",
    `function useLog(isDog: boolean, log: (value: unknown) => void) {
      useState(0);
      let own: Pet = cat;
      if (isDog) own = dog;
      log(match(own, { cat: () => isDog, _: (rest) => [isDog, rest] }));
    }
    export function Row() { "use no memo"; let text; useLog(true, (value) => (text = JSON.stringify(value))); return text; }`,
    "reads differently",
  ],
])("the loss of %s is an error, whose fix works", (_, source, reason) => {
  const { code, message } = errorFrom(() => build(source));
  expect(code).toBe("react-compiler");
  expect(message).toMatch(/React Compiler.*`withEnumForward`/);
  expect(message).toMatch(reason);
  const fixed = build(source, { top: '"use no memo";\n' });
  expect(render(fixed)).toBe(render(build(source, { isCompiled: false })));
});

test("a mistake in the file as it was written keeps its own error", () => {
  expect(errorFrom(() => build(shown("match(pet, { cat: () => 1 })"))).code).toBe("missing-arm");
});

test("outside the working directory, only a call that needs no type expands", () => {
  const options = { isVisible: false };
  expect(errorFrom(() => build(shown(`match(pet as Pet, ${ARMS})`), options)).code).toBe("react-compiler");
  const source = shown('forwardCall(pet, (p) => p.toy, { tag: "kind", payload: false })');
  expect(render(build(source, options))).toContain("ball");
});
