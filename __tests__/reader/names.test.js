const { join } = require("node:path");
const { allHosts } = require("../support/hosts");
const { createProject } = require("../support/project");
const { runModule } = require("../support/run");

const MACROS = 'import { defineEnum, defineStruct, forwardCall, match } from "enum-forward/macro";';
const struct = (value) => `defineStruct<{ n: number }>()({ fields: { n: { default: () => ${value} } } })`;
const tags = (type) => `defineEnum<${type}>()({ derive: ["tags"] }).tags`;
const WITH_PAYLOAD = '{ kind: "a"; payload: 1 } | { kind: "b"; payload: 2 }';
const WITH_VALUE = '{ kind: "a"; value: 0 } | { kind: "b"; value: 0 }';
/** Gives 2 where the type is read as `WITH_PAYLOAD`. */
const payloadOf = (type) => `forwardCall({ kind: "b", payload: 2 } as ${type}, p => p)`;

/** The code, what it exports as `actual`, and any other files. */
const CASES = {
  "an enum merges across the blocks of a namespace, in source order": [
    `namespace N { export enum E { A } }
     namespace N { export enum E { B = 1 } export const all = ${tags("E")}; }
     namespace N { export enum E { C = 2 } }
     export const actual = [N.all, ${tags("N.E")}];`,
    [
      [0, 1, 2],
      [0, 1, 2],
    ],
  ],
  "an enum merges across dotted and nested namespaces": [
    `namespace A.B { export enum E { X } }
     namespace A { export namespace B { export enum E { Y = 1 } export const all = ${tags("E")}; } }
     export const actual = A.B.all;`,
    [0, 1],
  ],
  "an enum that is not exported does not merge": [
    `namespace N { export enum E { A } }
     namespace N { enum E { B = 1 } export const all = ${tags("E")}; }
     export const actual = N.all;`,
    [1],
  ],
  "an interface that is not exported does not merge": [
    `namespace N { export interface All { a: "a" } }
     namespace N { interface All { b: "b" } export const all = ${tags("keyof All")}; }
     export const actual = N.all;`,
    ["b"],
  ],
  "a namespace that is not exported does not merge": [
    `type U = ${WITH_PAYLOAD};
     namespace A { export namespace B { export type U = ${WITH_VALUE}; } }
     namespace A { namespace B { export const n = ${payloadOf("U")}; } export const m = B.n; }
     export const actual = A.m;`,
    2,
  ],
  "a struct from another block hides an outer one": [
    `const S = ${struct(1)};
     namespace N { export const S = ${struct(2)}; }
     namespace N { export const s = S.builder().build(); }
     export const actual = N.s;`,
    { n: 2 },
  ],
  "a struct is one declaration in a block that was read for its types first": [
    `namespace N { export type T = { n: number }; export const s = () => S.builder().build(); }
     namespace N { export const S = defineStruct<T>()({ fields: { n: { default: () => 2 } } }); }
     export const actual = N.s();`,
    { n: 2 },
  ],
  "a struct that another block keeps to itself hides nothing": [
    `const S = ${struct(1)};
     namespace N { const S = ${struct(2)}; }
     namespace N { export const s = S.builder().build(); }
     export const actual = N.s;`,
    { n: 1 },
  ],
  "a default is not moved under another block's export": [
    `const n = 1;
     const S = ${struct("n")};
     namespace N { export const n = 5; }
     namespace N { export const s = S.builder().build(); }
     export const actual = N.s;`,
    { n: 1 },
  ],
  "a default is not moved under an enum member": [
    `const n = 1;
     const S = ${struct("n")};
     enum E { n = 5, m = S.builder().build().n }
     export const actual = E.m;`,
    1,
  ],
  "a default is not moved under a member of another block of the enum": [
    `const n = 1;
     const S = ${struct("n")};
     enum E { n = 5 }
     enum E { m = S.builder().build().n }
     export const actual = E.m;`,
    1,
  ],
  "an enum member hides a macro": [
    `enum E { match = 2, twice = match * 2 }
     export const actual = E.twice;`,
    4,
  ],
  "a namespace of types does not hide a macro": [
    `namespace N { namespace forwardCall { export type U = ${WITH_PAYLOAD}; } export const n = ${payloadOf("forwardCall.U")}; }
     export const actual = N.n;`,
    2,
  ],
  "a variable that shares its name with a namespace can change": [
    `namespace x { export type U = ${WITH_PAYLOAD}; }
     let x: x.U = JSON.parse('{ "kind": "b", "payload": 2 }');
     const change = () => { x = { kind: "a", payload: 1 }; return (p: number) => p; };
     export const actual = forwardCall(x, change());`,
    2,
  ],
  "globalThis passes over a local name": [
    `type U = ${WITH_VALUE};
     export const actual = ${payloadOf("globalThis.U")};`,
    2,
    { "env.d.ts": `type U = ${WITH_PAYLOAD};` },
  ],
  "a class extends globalThis.Error": [
    `class Error extends globalThis.Error { kind = "a" as const; }
     class Other extends globalThis.Error { kind = "b" as const; }
     export const actual = forwardCall(new Other("text") as Error | Other, e => e.message);`,
    "text",
  ],
  "a global namespace merges across files": [
    `export const actual = ${payloadOf("Lib.Shape")};`,
    2,
    {
      "a.d.ts": "declare namespace Lib { type Shape = U }",
      "b.d.ts": `declare namespace Lib { type U = ${WITH_PAYLOAD} }\ntype U = ${WITH_VALUE};`,
    },
  ],
  "an augmentation sees the exports of its module first": [
    `import type { All } from "./all";
     type U = ${WITH_VALUE};
     declare module "./all" { interface All { shape: U } }
     export const actual = ${payloadOf('All["shape"]')};`,
    2,
    { "all.ts": `export interface All {}\nexport type U = ${WITH_PAYLOAD};` },
  ],
};

/** SWC gets these wrong with no macro in the file: 1.15 hides the exports of other blocks, and both drop the import. */
const BEYOND_HOST = {
  "a struct from another block hides an outer one": /^swc 1\.15(?!, plugin first)/,
  "a struct is one declaration in a block that was read for its types first": /^swc 1\.15(?!, plugin first)/,
  "a namespace of types does not hide a macro": /^swc 1\.1[56](?!, plugin first)/,
};

describe.each(Object.entries(CASES))("%s", (name, [code, expected, files]) => {
  const filename = join(createProject({ "tsconfig.json": "{}", ...files }), "input.ts");
  const hosts = Object.keys(allHosts).filter((host) => !BEYOND_HOST[name]?.test(host));
  test.each(hosts)("through %s", (host) => {
    const output = allHosts[host](`${MACROS}\n${code}`, filename);
    expect(runModule(output, filename).actual).toEqual(expected);
  });
});
