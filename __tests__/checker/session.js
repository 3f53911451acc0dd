// Run in a project that has some version of TypeScript. It has to end by itself.
const assert = require("node:assert/strict");
const { mkdirSync, rmSync, writeFileSync } = require("node:fs");
const { dirname, relative, resolve } = require("node:path");
const { transformSync } = require("esbuild");
const { expand } = require("enum-forward");

const HEAD = 'import { asDyn, builder, defineEnum, defineStruct, match } from "enum-forward/macro";\n';
const isLoaded = () => Object.keys(require.cache).some((path) => /typescript[^/]*\/(lib|dist)\//.test(path));

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** The exports of the expanded text, in which every other import is empty. */
function run(body, filename = "src/main.ts", options = {}) {
  const { code } = expand(HEAD + body, { filename, ...options });
  const module = { exports: {} };
  const load = (name) => (name === "zod" ? require("zod") : {});
  new Function("module", "require", transformSync(code, { loader: "ts", format: "cjs" }).code)(module, load);
  return module.exports;
}

const shapes = (field) => `export const make = () => [{ kind: "a", ${field}: 1 } as const][0];`;
const USE =
  'import type { make } from "./shapes"; export const f = (x: ReturnType<typeof make>) => asDyn(x);';
const VALUE = { kind: "a", value: "value", payload: "payload", a: "a" };
const payloadOf = (body = USE, filename = undefined) => run(body, filename).f(VALUE);

const steps = {
  "is not loaded for a sure call, nor with checker: false"() {
    assert.equal(
      payloadOf('export const f = (x: { kind: "a"; value: 1 }) => (console.assert(x), asDyn(x));'),
      "value",
    );
    write("src/shapes.ts", shapes("value"));
    assert.throws(() => run(USE, undefined, { checker: false }), { code: "unknown-type" });
    assert.equal(isLoaded(), false);
  },
  "answers, whatever errors other files have"() {
    write("src/main.ts", HEAD + USE);
    write("src/unrelated.ts", 'export const n: number = "text"; export const broken = (;');
    assert.equal(payloadOf(), "value");
    assert.equal(isLoaded(), true);
  },
  "follows an edit of the same size at once"() {
    for (const field of ["a      ", "payload", "value  "]) {
      write("src/shapes.ts", shapes(field));
      assert.equal(payloadOf(), field.trim());
    }
  },
  "sees unsaved text, and then the saved text again"() {
    assert.equal(payloadOf(USE.replace("asDyn(x)", "asDyn((() => ({ ...x, a: 1 }))())")), 1);
    assert.equal(payloadOf(), "value");
  },
  "finds a node after a byte-order mark and an emoji"() {
    assert.match(expand(`\uFEFF/* 😀é */${HEAD}${USE}`, { filename: "src/main.ts" }).code, /x\.value/);
  },
  "follows a new file that adds to a type, and its removal"() {
    write(
      "src/shapes.ts",
      'export interface A { kind: "a"; payload: 1 }\nexport const make = () => ({}) as A;',
    );
    assert.equal(payloadOf(), "payload");
    write("src/more/value.ts", 'export {};\ndeclare module "../shapes" { interface A { value: 1 } }');
    assert.equal(payloadOf(), "value");
    rmSync("src/more/value.ts");
    assert.equal(payloadOf(), "payload");
  },
  "reports what its answer depends on"() {
    write("src/shapes.ts", 'export { make } from "./inner";');
    write("src/inner.ts", shapes("value"));
    write("src/globals.d.ts", "declare const mode: string;");
    const { dependencies } = expand(HEAD + USE, { filename: "src/main.ts" });
    const own = dependencies
      .map((path) => relative(".", path))
      .filter((path) => /^(src|tsconfig)/.test(path));
    assert.deepEqual(own.sort(), ["src/globals.d.ts", "src/inner.ts", "src/shapes.ts", "tsconfig.json"]);
  },
  "has no answer until a missing file is there"() {
    rmSync("src/inner.ts");
    assert.throws(
      () => payloadOf(),
      ({ code, missing }) => code === "unknown-type" && missing.includes(resolve("src/inner.ts")),
    );
    write("src/inner.ts", shapes("a"));
    assert.equal(payloadOf(), "a");
  },
  "has no answer from a base that is not found, or from a file with a syntax error"() {
    write(
      "src/inner.ts",
      'import type { B } from "./gone"; interface A extends B { kind: "a" }\nexport const make = () => ({}) as A;',
    );
    assert.throws(() => payloadOf(), { code: "unknown-type" });
    write("src/inner.ts", `${shapes("a")} (`);
    assert.throws(() => payloadOf(), { code: "unknown-type" });
    write("src/inner.ts", shapes("a"));
  },
  "follows the tsconfig"() {
    const aliased = USE.replace("./shapes", "@/shapes");
    assert.throws(() => payloadOf(aliased), { code: "unknown-type" });
    const config = require(resolve("tsconfig.json"));
    config.compilerOptions.paths = { "@/*": ["./src/*"] };
    write("tsconfig.json", JSON.stringify(config));
    assert.equal(payloadOf(aliased), "a");
  },
  "takes a file that the tsconfig leaves out, and JavaScript"() {
    write("scripts/saved.ts", "");
    for (const filename of ["scripts/saved.ts", "scripts/unsaved.ts"])
      assert.equal(payloadOf(USE.replace("./shapes", "@/shapes"), filename), "a");
    assert.equal(
      payloadOf(
        'const get = x => /** @type {{ kind: "a", payload: 1 }} */ (x);\nexport const f = x => asDyn(get(x));',
        "src/plain.js",
      ),
      "payload",
    );
  },
  "says so where the type is any"() {
    assert.throws(() => run('asDyn(JSON.parse(""));'), {
      code: "unknown-type",
      message: /its type is `any`/,
    });
  },
  "orders tags and the keys of a record as their own declarations do"() {
    const { result } = run(`import { z } from "zod";
      // "high", "hi", "b"
      const isTop = (x: string) => x === "high" || x === "b";
      const Up = z.enum(["low", "mid", "high"]);
      const Down = z.enum(["high", "mid", "low"]);
      const Ups = defineEnum<z.infer<typeof Up>>()({ derive: ["tags"] });
      const Downs = defineEnum<z.infer<typeof Down>>()({ derive: ["tags"] });
      const B = z.object({ type: z.literal("b") });
      const C = z.object({ type: z.literal("c") });
      const Event = z.discriminatedUnion("type", [C, z.object({ type: z.literal("a") }), B]);
      const Events = defineEnum<z.infer<typeof Event>>()({ derive: ["tags"] });
      const Range = z.record(z.enum(["lo", "hi"]), z.number());
      const Back = z.record(z.enum(["hi", "lo"]), z.number());
      const Ranges = defineStruct<z.infer<typeof Range>>()({ derive: ["default"] });
      const Backs = defineStruct<z.infer<typeof Back>>()({ derive: ["default"] });
      export const result = [Ups.tags, Downs.tags, Events.tags, Object.keys(Ranges.default()), Object.keys(Backs.default())];`);
    assert.deepEqual(result.map(String), ["low,mid,high", "high,mid,low", "c,a,b", "lo,hi", "hi,lo"]);
  },
  "does not copy a class with #private members"() {
    const { result } = run(`class P { #n = 4; get n() { return this.#n; } size?: number }
      const make = () => ({ kind: "A" as const, value: new P() });
      const U = defineEnum<ReturnType<typeof make>>()({ derive: ["new"], defaults: { A: () => ({ size: 1 }) } });
      export const result = U.A(new P()).value.n;`);
    assert.equal(result, 4);
  },
  "serves every macro"() {
    const { result } = run(`import { z } from "zod";
      const User = z.object({ name: z.string(), age: z.number().optional(), tags: z.array(z.string()), admin: z.boolean() });
      type User = z.infer<typeof User>;
      const stored = builder<User>().maybeAge(undefined).admin(true);
      const Users = defineStruct<User>()({ derive: ["default"], on: { array: { repeat: "tag" } } });
      const Role = z.enum(["user", "admin", "guest"]);
      const Roles = defineEnum<z.infer<typeof Role>>()({ derive: ["tags"] });
      class Cat { private value = 0; readonly kind = "Cat"; readonly id = 1; size = 2; speak() { return "meow"; } }
      const cat = () => new Cat();
      const Pets = defineEnum<ReturnType<typeof cat>>()({ methods: ["speak"], fields: { id: true, size: true } });
      const Power = defineStruct<{ n: number; m: number }>()({ fields: { n: { into: Math.pow }, m: { into: parseInt } }, new: ["n", "m"] });
      const pair = (on: boolean) => (on ? (["on", 1] as const) : (["off", 2] as const));
      export const result = [
        stored.tags([]).name("a").build(), Users.default(), Users.builder().name("b").admin(false).tag("t").build().tags,
        Roles.tags, Object.keys(Pets), Pets.speak(cat()), Power.new([2, 3], "7"), match(pair(false), { on: n => n, off: n => -n }),
      ];`);
    assert.equal(
      JSON.stringify(result),
      JSON.stringify([
        { name: "a", tags: [], admin: true },
        { name: "", tags: [], admin: false },
        ["t"],
        ["user", "admin", "guest"],
        ["speak", "id", "size", "setSize"],
        "meow",
        { n: 8, m: 7 },
        -2,
      ]),
    );
  },
};

for (const [name, step] of Object.entries(steps)) {
  console.log(name);
  step();
}
console.log("done");
