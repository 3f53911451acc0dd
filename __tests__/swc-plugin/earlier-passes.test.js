/** SWC and Next.js change the tree before a plugin sees it, and give it the source as it was written. */
const { join } = require("node:path");
const swc116 = require("@swc/core");
const swc115 = require("@swc/core-1.15");
const { expand } = require("enum-forward");
const { load } = require("../react/compile");
const { markupOf } = require("../react/render");
const { swcOptions } = require("../support/hosts");
const { createProject } = require("../support/project");
const { runModule } = require("../support/run");

const filename = join(createProject({ "tsconfig.json": "{}" }), "input.tsx");
const HEAD = `import { builder, forwardCall, match } from "enum-forward/macro";
type U = { kind: "A"; value: number } | { kind: "B"; value: number };
`;
const u = { kind: "A", value: 1 };
const CORES = [swc116, swc115].map((core) => [core.version, core]);

function transform(core, source, settings) {
  const options = swcOptions(filename, { plugin: { host: `@swc/core@${core.version}` }, target: "es2022" });
  Object.assign(options.jsc.transform, settings);
  return core.transformSync(HEAD + source, options).code;
}

describe.each(CORES)("on SWC %s", (_, core) => {
  const MARK =
    "export const marks: unknown[] = []; const Mark = (mark: unknown): any => () => void marks.push(mark);";

  describe.each([{ legacyDecorator: true }, { decoratorVersion: "2022-03" }])("with %j", (settings) => {
    test.each([
      "match(u, { A: (n) => { class K { @Mark(n) m() {} } return K; }, B: () => 0 })",
      "match(u, { A(n) { const K = class { @Mark(n) m() {} }; return K; }, B: () => 0 })",
      "forwardCall(u, (n) => { @Mark(n) class K {} return K; })",
      "forwardCall(u, (n) => class { @Mark(1) m() {} })",
      'forwardCall(u, (n) => { class K { ["k" + n] = Mark(n)() } return new K(); })',
    ])("what lowering adds to a callback stays in %s", (call) => {
      const { run, marks } = runModule(
        transform(core, `${MARK} export function run(u: U) { return ${call}; }`, settings),
        filename,
      );
      run(u);
      expect(marks).toEqual([1]);
    });
  });

  const HOOKS = `import { useState } from "react";
function useU(): U { "use no memo"; return useState({ kind: "A", value: 1 } as U)[0]; }
function useText(x: number) { "use no memo"; return useState(0)[0] + x; }`;

  test.each([
    "return <p>{match(useU(), { A: (n) => n + k, B: (n) => n })}</p>;",
    "const text = useText(forwardCall(u, (n) => { const z = n + k; return z; })); return <p>{text}</p>;",
    "const o = builder<{ a: number; b: number }>().a(useText(k)).b(useText(1)).build(); return <p {...o}>{o.a}</p>;",
    "return <p>{match(u, { A: (n) => match(u, { A: (m) => m + n + k, B: (m) => m }), B: (n) => n })}</p>;",
  ])("after SWC's own React Compiler, the page is right or the error names the way out: %s", (body) => {
    const source = `${HOOKS}\nexport function Row({ u, k }: { u: U; k: number }) { ${body} }`;
    const page = (code) =>
      markupOf(
        load(code, filename).Row,
        [1, 1, 2].map((k) => ({ u, k })),
      );
    let code;
    try {
      code = transform(core, source, { reactCompiler: true, react: { runtime: "preserve" } });
    } catch (error) {
      return expect(error.message.replace(/[\s|]+/g, " ")).toMatch(/React Compiler.*withEnumForward/);
    }
    expect(page(code)).toEqual(page(expand(HEAD + source, { filename }).code));
  });
});
