const { cpSync, readFileSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { errorFrom } = require("../support/errors");
const { ROOT, swcOptions } = require("../support/hosts");
const { createProject, inModules, runNode } = require("../support/project");
const { runModule } = require("../support/run");

const PLUGIN = require.resolve("enum-forward/swc-plugin");
const HOSTS = {
  1.15: `require(${JSON.stringify(require.resolve("@swc/core-1.15"))})`,
  1.16: `require(${JSON.stringify(require.resolve("@swc/core"))})`,
  next: `await require(${JSON.stringify(require.resolve("next/dist/build/swc"))}).loadBindings()`,
};

/** Compiles `input.ts` in a process whose working directory is the folder. */
function compileIn(folder, host, plugins = [[PLUGIN, {}]]) {
  const filename = join(folder, "input.ts");
  const { jsc } = swcOptions(filename);
  jsc.experimental.plugins = plugins;
  const inputs = JSON.stringify([readFileSync(filename, "utf8"), { filename, swcrc: false, jsc }]);
  return runNode(
    ["-e", `(async () => console.log((${HOSTS[host]}).transformSync(...${inputs}).code))()`],
    folder,
  ).stdout;
}

function otherPlugin(folder, { reads = 0, from = "no bytes", to = from }) {
  const bytes = (text) =>
    `"${[...Buffer.from(text, "latin1")].map((byte) => `\\${byte.toString(16).padStart(2, "0")}`).join("")}"`;
  const source = readFileSync(join(__dirname, "other-plugin.wat"), "utf8")
    .replace('"FROM"', bytes(from))
    .replace('"TO"', bytes(to))
    .replace("const READS", `const ${reads}`);
  writeFileSync(join(folder, "other.wat"), source);
  runNode([inModules("binaryen/bin/wasm-as"), "other.wat", "-o", "other.wasm"], folder);
  return [join(folder, "other.wasm"), {}];
}

const FUNCTIONLESS = `import { defineEnum, type Enum } from "enum-forward/macro";
type U = Enum<{ A: number; B: number }>;
export const U = defineEnum<U>()({ derive: ["parse"] });`;

const installed = (versions) =>
  Object.fromEntries(
    Object.entries(versions).map(([name, version]) => [
      `node_modules/${name}/package.json`,
      JSON.stringify({ version }),
    ]),
  );

describe("a file that shows no layout", () => {
  // `switch` is written only for a layout that is certain.
  test.each([
    ["1.15", installed({ "@swc/core": "1.15.47", next: "16.5.2" }), undefined, true],
    ["next", installed({ "@swc/core": "1.15.47", next: "16.5.2" }), undefined, true],
    ["1.16", installed({ "@swc/core": "1.16.31", next: "16.2.0" }), undefined, false],
    ["1.15", installed({ next: "16.5.2" }), undefined, false],
    ["1.15", installed({ "@swc/core": "1.15.47" }), "next@16.5.2", true],
    ["next", installed({ next: "16.3.0", "@rspack/core": "2.3.7" }), undefined, false],
    ["1.15", installed({ "@swc/core": "1.99.0" }), undefined, false],
    ["1.15", {}, "@swc/core@2.0.0", false],
    ["1.15", { "package.json": '{ "devDependencies": { "@swc/core": "^1.16.0" } }' }, undefined, false],
  ])("is right in %s beside %j, with the option %s", (host, files, option, isCertain) => {
    const folder = createProject({ ...files, "input.ts": FUNCTIONLESS });
    const code = compileIn(folder, host, [[PLUGIN, { host: option }]]);
    expect(/switch\s*\(/.test(code)).toBe(isCertain);
    expect(runModule(code, "input.ts").U.parse("B")).toBe("B");
  });
});

describe.each(["1.16", "next"])("in %s, a tree whose nodes have changed", (host) => {
  const SOURCE = `import { builder } from "enum-forward/macro";
    export function f(x) { return x.abcdefg ? abcdef : builder<{ a: 1 }>().a(1).build(); }`;

  // No such host exists yet, so an earlier plugin changes a node as a new release might.
  test.each([
    ["a name that is no longer text", "\x67abcdefg", "\x47abcdefg"],
    ["a flag that has become a list", "\x66abcdef\xf4", "\x66abcdef\x80"],
  ])("is refused for %s", (_, from, to) => {
    const folder = createProject({ "input.ts": SOURCE });
    const compile = () => compileIn(folder, host, [otherPlugin(folder, { from, to }), [PLUGIN, {}]]);
    expect(errorFrom(compile)).toMatchObject({
      code: "unsupported-host",
      message: expect.stringContaining("lays out its nodes"),
    });
  });
});

describe.each(["1.15", "1.16"])("in %s, after a plugin that reads 40 files", (host) => {
  function compile(count, maxReads) {
    const names = Array.from({ length: count }, (_, index) => `V${index}`);
    const folder = createProject({
      "other.txt": "x",
      "tsconfig.json": "{}",
      ...Object.fromEntries(
        names.map((name) => [`${name}.ts`, `export interface ${name} { kind: "${name}"; value: 1 }`]),
      ),
      "input.ts": `import { forwardCall } from "enum-forward/macro";
        ${names.map((name) => `import type { ${name} } from "./${name}";`).join("\n")}
        export const f = (x: ${names.join(" | ")}) => forwardCall(x, (value) => value);`,
    });
    return compileIn(folder, host, [otherPlugin(folder, { reads: 40 }), [PLUGIN, { maxReads }]]);
  }

  test("`maxReads` leaves what fits as it is", () => {
    expect(runModule(compile(20, 24), "input.ts").f({ kind: "V19", value: 1 })).toBe(1);
  });

  test("`maxReads` stops before the read that would hang the host", () => {
    expect(errorFrom(() => compile(30, 24))).toMatchObject({
      code: "too-large",
      message: expect.stringContaining("24 files"),
    });
  });

  test("`maxReads` has to be a number of reads that the host allows", () => {
    expect(errorFrom(() => compile(1, 100)).code).toBe("bad-option");
  });
});

test.each(Object.keys(HOSTS))("%s gives the same bytes in any folder", (host) => {
  const files = {
    "tsconfig.json": "{}",
    "pet.ts": 'export type Pet = { kind: "cat"; value: 1 } | { kind: "dog"; value: 2 };',
    "input.ts": `import { builder, defineStruct, forwardCall, match } from "enum-forward/macro";
      import type { Pet } from "./pet";
      interface Home { pet: Pet; size?: number }
      export const Home = defineStruct<Home>()({});
      export const stored = builder<Home>();
      export function f(pet: Pet) { return [forwardCall(pet, (n) => n), match(pet, { cat: () => 1, dog: () => 2 })]; }`,
  };
  const [near, far] = [join(ROOT, ".tmp"), join(tmpdir(), "ein länger Pfad")].map((parent) =>
    compileIn(createProject(files, parent), host),
  );
  expect(near).toMatch(/case "cat"/);
  expect(far).toBe(near);
});

test.each(["1.16", "next"])("in %s, a tsconfig.json that nests deeper than the stack is no trap", (host) => {
  const folder = createProject({
    "tsconfig.json": `{ "compilerOptions": { "paths": { "~/*": ["./*"] } }, "deep": ${"[".repeat(20_000)}${"]".repeat(20_000)} }`,
    "pet.ts": 'export type Pet = { kind: "cat"; value: 1 } | { kind: "dog"; value: 2 };',
    "input.ts": `import { forwardCall } from "enum-forward/macro";
      import type { Pet } from "~/pet";
      export function f(pet: Pet) { return forwardCall(pet, (n) => n); }`,
  });
  expect(errorFrom(() => compileIn(folder, host)).code).toBe("unknown-type");
});

test("the Wasm file has the same bytes when it is built in another folder", () => {
  const folder = createProject({ node_modules: { linkTo: inModules("") } }, tmpdir());
  for (const name of ["src", "swc-plugin"]) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  const inputs = JSON.stringify([folder, require("../../package.json").version]);
  runNode(
    ["-e", `import("./swc-plugin/build/index.mjs").then(({ buildPlugin }) => buildPlugin(...${inputs}))`],
    folder,
  );
  expect(readFileSync(join(folder, "dist/swc-plugin/enum-forward.wasm")).equals(readFileSync(PLUGIN))).toBe(
    true,
  );
});
