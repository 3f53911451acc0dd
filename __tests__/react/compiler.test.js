// REACT_SHAPES=all runs every call in every place on every route.
const { join } = require("node:path");
const { expand } = require("enum-forward");
const { compare, FILENAME } = require("../programs/compare");
const { drawFile, renderFile } = require("../programs/files");
const { errorFrom } = require("../support/errors");
const { allHosts } = require("../support/hosts");
const { createProject } = require("../support/project");
const { load, ROUTES } = require("./compile");
const { FIRST, HISTORY } = require("./props");
const { elementsOf, markupOf } = require("./render");
const { CALLS, PLACES, sourcesOf, TYPES } = require("./shapes");

const filename = join(createProject({ "types.ts": TYPES }), "components.tsx");
const isThorough = process.env.REACT_SHAPES === "all";
const { "babel-plugin-macros, listed last": afterCompiler, ...beforeCompiler } = ROUTES;

/** The compiler refuses a default or a `?.` inside `try`, whoever writes it. */
const isBeyondCompiler = (call, place) => /a default|optional method/.test(call) && /\btry\b/.test(place);

function isMemoised(Component) {
  const [first, second] = elementsOf(Component, [FIRST, { ...FIRST }]);
  return first === second;
}

function expectLikeByHand(route, call, places) {
  const { macro, byHand } = sourcesOf(
    CALLS[call],
    places.map((place) => PLACES[place]),
  );
  const { code, reasons } = route(macro, filename);
  expect(reasons).toEqual([]);
  const [compiled, plain] = [code, expand(byHand, { filename }).code].map((text) => load(text, filename));
  for (const [index, place] of places.entries()) {
    const [ours, theirs] = [compiled[`Place${index}`], plain[`Place${index}`]];
    expect([place, isMemoised(ours), markupOf(ours, HISTORY)]).toEqual([
      place,
      true,
      markupOf(theirs, HISTORY),
    ]);
  }
}

describe.each(Object.entries(beforeCompiler).map((entry, turn) => [...entry, turn]))(
  "React Compiler and %s",
  (_, route, turn) => {
    test.each(Object.keys(CALLS).map((call, index) => [call, index]))(
      "memoise %s, and render what hand-written code does",
      (call, index) => {
        const places = Object.keys(PLACES).filter(
          (place, at) => (isThorough || (at + index + 4 * turn) % 16 === 0) && !isBeyondCompiler(call, place),
        );
        expectLikeByHand(route, call, places);
      },
    );
  },
);

const inTry = "let v; try { v = JSON.stringify(forwardCall(pet, p => p.name)); } catch { v = 0; } useId();";
const withHead = (code) =>
  `import React, { memo, useId } from "react";\nimport { forwardCall } from "enum-forward/macro";\nimport type { Props } from "./types";\n${code}`;

test.each([
  `export function useName({ pet }: Props) { ${inTry} return [v]; }`,
  `export const Name = ({ pet }: Props) => { ${inTry} return <p>{v}</p>; };`,
  `export default memo(({ pet }: Props) => { ${inTry} return <p>{v}</p>; });`,
  `export default React.forwardRef(function ({ pet }: Props, ref) { ${inTry} return <p>{v}</p>; });`,
  `export function name({ pet }: Props) { "use memo"; ${inTry} return [v]; }`,
  "export function Name({ pet }: Props) { const go = async () => { try { console.log(1); pet.value.say.call(forwardCall(await pet, p => p.name)); } catch { return; } }; return <p onClick={go} />; }",
])("a call inside try is optimised in %s", (component) => {
  const { code, reasons } = ROUTES["the loader"](withHead(component), filename);
  expect(reasons).toEqual([]);
  expect(code).toContain("react/compiler-runtime");
});

test("a call inside try gets no arrow outside components and hooks", () => {
  const { code } = expand(withHead(`export function name({ pet }: Props) { ${inTry} }`), { filename });
  expect(code).not.toContain("=>");
});

test.each([
  [
    "const { name = forwardCall(pet, p => p.name) } = order.customer; return <p>{name}</p>;",
    "const other = forwardCall(pet, p => p.name); const { name = other } = order.customer; return <p>{name}</p>;",
  ],
  [
    "const go = async () => { try { console.log(forwardCall(await pet, p => p.name)); } catch { return; } }; return <p onClick={go} />;",
    "const go = async () => { try { const got = await pet; console.log(forwardCall(got, p => p.name)); } catch { return; } }; return <p onClick={go} />;",
  ],
  [
    "const out = []; for (let i = 0; i < 2; i++) out.push(show && forwardCall(pet, p => { return p.name + i; })); return <p>{out}</p>;",
    "const out = []; for (let i = 0; i < 2; i += 1) out.push(show && forwardCall(pet, p => { return p.name + i; })); return <p>{out}</p>;",
  ],
  [
    "return show && forwardCall(pet, p => { return <p>{p.name}</p>; });",
    '"use memo"; return show && forwardCall(pet, p => { return <p>{p.name}</p>; });',
  ],
])("the compiler skips %s, and takes what the docs advise", (skipped, advised) => {
  const isCompiled = (body) =>
    ROUTES["the loader"](
      withHead(`export function Name({ pet, order, show }: Props) { ${body} }`),
      filename,
    ).code.includes("react/compiler-runtime");
  expect([skipped, advised].map(isCompiled)).toEqual([false, true]);
});

test("generated programs mean the same in the forms that components get", async () => {
  const source = renderFile(drawFile(1, 0, isThorough ? 1000 : 60).drawn, false);
  const marked = source.replaceAll("c: number) {", '$& "use memo";');
  const text = (code, path) => expand(code, { filename: path }).code;
  const arrows = (code) => text(code, FILENAME).split("(() =>").length;
  expect(arrows(marked)).toBeGreaterThan(arrows(source));
  await compare(marked, { text, "swc 1.16": allHosts["swc 1.16"] });
});

test("the comparison sees a component that is not memoised, and one that is stale", () => {
  const source =
    "export const cell = { count: 0 };\nexport function Stale() { return <p>{String(cell.count)}{[]}</p>; }";
  const [compiled, plain] = [ROUTES["the loader"](source, filename).code, source].map((code) =>
    load(code, filename),
  );
  const counting = ({ cell, Stale }) => markupOf(() => (cell.count++, Stale()), [{}, {}]);
  expect([compiled, plain].map(({ Stale }) => isMemoised(Stale))).toEqual([true, false]);
  expect(counting(compiled)).not.toEqual(counting(plain));
});

describe("babel-plugin-macros after React Compiler", () => {
  test.each(["match", "match that gives elements", "forwardCall", "builder out of order", "defineStruct"])(
    "expands %s in the compiler's output",
    (call) => expectLikeByHand(afterCompiler, call, ["declaration", "&&", "a list's callback", "useMemo"]),
  );

  test("refuses a call that the compiler has taken apart, which the other order mends", () => {
    const { macro } = sourcesOf(CALLS["match in match"], [PLACES.JSX]);
    expect(errorFrom(() => afterCompiler(macro, filename)).code).toBe("tree-changed");
    expectLikeByHand(ROUTES["babel-plugin-macros, listed first"], "match in match", ["JSX"]);
  });
});
