const { readdirSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const fc = require("fast-check");
const { byteString, float, Item, MalformedTree, Major, tag } = require("../../swc-plugin/guest/cbor.ts");
const { allHosts, ROOT, stripTypes } = require("../support/hosts");
const { normalize } = require("../support/normalize");
const { createProject, inModules, runNode } = require("../support/project");
const { mutate, randomFrom, realSources } = require("./mutations");

const folder = createProject({});
const assemble = (source, name) =>
  runNode([inModules("binaryen/bin/wasm-as"), source, "-o", join(folder, name)], ROOT) && join(folder, name);

const instantiate = (path, imports) =>
  new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path)), imports).exports;
const ownModule = (name) => assemble(join(ROOT, `swc-plugin/wasm/${name}.wat`), `${name}.wasm`);

/** The plugin's real encoder and byte loops, in the memory of a QuickJS that holds the values. */
function createMemory() {
  const unused = new Proxy({}, { get: () => () => 0 });
  const quickjs = instantiate(require.resolve("quickjs-wasi/quickjs.wasm"), {
    env: unused,
    wasi_snapshot_preview1: unused,
  });
  quickjs._initialize();
  quickjs.qjs_init();
  const { encode } = instantiate(ownModule("encode"), { quickjs });
  const bytes = () => Buffer.from(quickjs.memory.buffer);
  const put = (data) => {
    const start = quickjs.malloc(data.length + 1);
    bytes().set(data, start);
    bytes()[start + data.length] = 0;
    return { start, end: start + data.length };
  };
  const RANGE = 512;
  return {
    ...instantiate(ownModule("bytes"), { quickjs }),
    get bytes() {
      return new Uint8Array(quickjs.memory.buffer);
    },
    put,
    decode: (start, end) => bytes().toString("utf8", start, end),
    /** Encodes what JavaScript source gives. */
    encodeSource(source) {
      const { start, end } = put(Buffer.from(source));
      const value = quickjs.JS_Eval(quickjs.qjs_get_context_ptr(), start, end - start, end, 0);
      if (encode(quickjs.qjs_get_context_ptr(), value, RANGE) !== 0n) throw new Error("The value threw");
      return { start: bytes().readUInt32LE(RANGE), end: bytes().readUInt32LE(RANGE + 4) };
    },
  };
}

const memory = createMemory();
const bytesOf = ({ start, end }) => Buffer.from(memory.bytes.subarray(start, end));

function sourceOf(value) {
  if (Array.isArray(value)) return `[${value.map(sourceOf)}]`;
  return Object.is(value, -0) ? "-0" : typeof value === "string" ? JSON.stringify(value) : String(value);
}

const encode = (value) => memory.encodeSource(sourceOf(value));

function decode(item) {
  if (item.major === Major.array) return item.elements.map(decode);
  if (item.major === Major.tag) return tag(item.tag, decode(item.at(0)));
  if (item.major === Major.text) return item.text;
  if (item.major === Major.bytes) return byteString(item.text);
  if (item.major === Major.integer) return item.argument;
  return item.end - item.start === 9 ? float(bytesOf(item).readDoubleBE(1)) : item.argument === 21;
}

const FIXTURES = readdirSync(join(ROOT, "__tests__/fixtures"), { recursive: true })
  .filter((file) => /\.tsx?$/.test(file))
  .map((file) => join(ROOT, "__tests__/fixtures", file));

/** The trees that SWC hands to a plugin for these files, caught by one that prints them. */
function realTrees(core, files) {
  writeFileSync(
    join(folder, "print.js"),
    `
    const [core, plugin, ...files] = process.argv.slice(2);
    for (const filename of files) {
      const experimental = { plugins: [[plugin, {}]], cacheRoot: ${JSON.stringify(folder)}, runPluginFirst: filename.length % 2 === 0 };
      require(core).transformFileSync(filename, { swcrc: false, jsc: { target: "esnext", parser: { syntax: "typescript", decorators: true, tsx: filename.endsWith("x") }, experimental } });
    }`,
  );
  const { stderr } = require("node:child_process").spawnSync(
    process.execPath,
    [join(folder, "print.js"), core, assemble(join(__dirname, "print-tree.wat"), "print.wasm"), ...files],
    { maxBuffer: 2 ** 28, timeout: 240_000 },
  );
  const all = memory.put(stderr);
  const trees = [];
  for (let start = all.start; start < all.end && start !== 0; start = trees.at(-1).end)
    trees.push({ start, end: memory.skip(start, all.end) });
  expect(trees).toHaveLength(files.length);
  return trees;
}

test.each(["@swc/core", "@swc/core-1.15"])(
  "the trees of %s survive a round trip, and are refused when cut short",
  (core) => {
    for (const tree of realTrees(core, FIXTURES)) {
      expect(bytesOf(encode(decode(Item.at(memory, tree)))).equals(bytesOf(tree))).toBe(true);
      const cuts = fc.sample(fc.integer({ min: tree.start, max: tree.end - 1 }), { seed: 3, numRuns: 30 });
      for (const end of cuts)
        expect(() => Item.at(memory, { start: tree.start, end })).toThrow(MalformedTree);
    }
  },
);

test("any value survives a round trip", () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 5 },
      fc.oneof(
        fc.nat(300),
        fc.integer({ min: 0, max: 2 ** 32 - 1 }),
        fc.boolean(),
        fc.string({ unit: "binary" }),
        fc.constant("x".repeat(70_000)),
      ),
      fc.string().map((text) => byteString(text)),
      fc.double({ noNaN: true }).map((number) => float(number)),
      fc.array(tie("value"), { maxLength: 30 }),
      fc.tuple(fc.nat(40), tie("value")).map(([number, inner]) => tag(number, inner)),
    ),
  }));
  fc.assert(
    fc.property(value, (given) => expect(decode(Item.at(memory, encode(given)))).toEqual(given)),
    { seed: 4, numRuns: 300 },
  );
});

test("deferred values nest deeper than any stack, and what they throw stops the encoder", () => {
  const nested = "(function inner(depth) { return depth === 0 ? 0 : [() => inner(depth - 1)]; })(100000)";
  expect(bytesOf(memory.encodeSource(nested))).toEqual(Buffer.from([...Array(100_000).fill(0x81), 0]));
  expect(() => memory.encodeSource("[1, () => { throw 0; }]")).toThrow("The value threw");
});

test("random bytes are one whole item or are refused, and nothing past them counts", () => {
  const property = fc.property(fc.uint8Array({ maxLength: 40 }), (data) => {
    const { start } = memory.put([...data, ...Array(16).fill(0)]);
    const range = { start, end: start + data.length };
    const end = memory.skip(range.start, range.end);
    memory.bytes.fill(0xff, range.end, range.end + 16);
    expect(memory.skip(range.start, range.end)).toBe(end);
    expect(end === 0 || (end > range.start && end <= range.end)).toBe(true);
  });
  fc.assert(property, { seed: 6, numRuns: 3000 });
});

// The long mode: CBOR_ROUNDS=200 CBOR_SEED=7 npx jest cbor -t mutated
describe("on mutated sources of installed packages", () => {
  const [rounds, seed] = [process.env.CBOR_ROUNDS ?? 2, process.env.CBOR_SEED ?? 1].map(Number);
  const everyRound = test.each(Array.from({ length: rounds }, (_, round) => round));
  const drawSource = realSources();

  /** Mutants that SWC accepts once `wrap` has been at them. */
  function drawMutants(random, count, wrap) {
    const mutants = [];
    while (mutants.length < count) {
      const text = wrap(mutate(random, drawSource(random).text));
      try {
        normalize(stripTypes(text, "a.ts"));
        mutants.push(text);
      } catch {
        // The mutation broke it.
      }
    }
    return mutants;
  }

  function childrenOf(item) {
    const children = [];
    for (let child; (child = item.at(children.length));) children.push(child);
    return children;
  }

  /** The children of each item fill it exactly. */
  function isWhole(root) {
    const pending = [root];
    for (const item of pending) {
      let at = item.body;
      const children = childrenOf(item);
      for (const child of children) {
        if (child.start !== at || child.end < child.body) return false;
        at = child.end;
        pending.push(child);
      }
      if (children.length > 0 && at !== item.end) return false;
    }
    return true;
  }

  everyRound("trees survive a round trip, and a damaged one is whole or refused: round %i", (round) => {
    const random = randomFrom(seed * 100_003 + round);
    const sources = Object.fromEntries(
      drawMutants(random, 40, String).map((text, index) => [`${index}.ts`, text]),
    );
    const project = createProject(sources);
    const files = Object.keys(sources).map((name) => join(project, name));
    let refused = 0;
    for (const tree of realTrees(round % 2 ? "@swc/core-1.15" : "@swc/core", files)) {
      expect(bytesOf(encode(decode(Item.at(memory, tree)))).equals(bytesOf(tree))).toBe(true);
      for (let left = 20; left > 0; left--) {
        const damaged = memory.put(bytesOf(tree));
        memory.bytes[damaged.start + random(damaged.end - damaged.start)] = random(256);
        if (memory.skip(damaged.start, damaged.end) === damaged.end) {
          expect(isWhole(Item.at(memory, damaged))).toBe(true);
        } else {
          expect(() => Item.at(memory, damaged)).toThrow(MalformedTree);
          refused++;
        }
      }
    }
    expect(refused).toBeGreaterThan(0);
  });

  everyRound("the plugin copies them into arms as the text writer does: round %i", (round) => {
    const random = randomFrom(seed * 100_003 + round);
    const filename = join(folder, "input.ts");
    const inCallback = (text) => `import { forwardCall as $forward } from "enum-forward/macro";
      export function run($u: { kind: 1; value: 1 } | { kind: 2; value: 2 }) {
        return $forward($u, ($n) => function () {\n${text}\n});
      }`;
    for (const source of drawMutants(random, 8, inCallback)) {
      const output = allHosts[round % 2 ? "swc 1.15" : "swc 1.16"](source, filename);
      expect(normalize(output)).toBe(normalize(allHosts.text(source, filename)));
    }
  });
});
