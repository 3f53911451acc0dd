// The published QuickJS is compiled for size, and with its debugging aids in. This rewrites it for speed.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { assemble, instantiate, readModule, wasmSource } from "./modules.mjs";

const require = createRequire(import.meta.url);
const CACHE = fileURLToPath(new URL("../../node_modules/.cache/enum-forward-quickjs/", import.meta.url));

/** The binary that the numbers here, and the offsets in overrides.wat, were read from: that of quickjs-wasi 3.7.1. */
const KNOWN_BINARY = "4dc2ff0d041a35fa";
/** The functions that overrides.wat names, but QuickJS does not export. */
const INTERNAL_NAMES = {
  81: "JS_CallInternal",
  82: "js_poll_interrupts",
  495: "map_hash_key",
  545: "js_call_c_function",
  929: "json_parse_value",
};
/** Reads a byte of the runtime's `dump_flags`, which it does before every opcode. */
const DUMP_FLAGS = /\(i32\.load8_u offset=76[12] /g;
/** The bytecode loop finds an opcode's label by its number in a table in memory, less 2. */
const DISPATCH =
  /\(br_table ([^(]+) \(i32\.sub \(i32\.load offset=(\d+) \(i32\.shl (\(local\.tee \$\d+ \(i32\.load8_u \(local\.get \$\d+\) \) \)) \(i32\.const 2\) \) \) \(i32\.const 2\) \)/;

/** Sets a local to a function of one other local. */
const HOISTED =
  /\(local\.set (\$\d+) (\(i\d+\.\w+ (?:\(i32\.wrap_i64 )?\(local\.get \$\d+\)(?: \))?(?: \(i\d+\.const -?\d+\))? \)) \)/g;
/** The locals of the bytecode loop that it does not change: its arguments, and the parts of its frame. */
const INVARIANTS = {
  2: "i64",
  3: "i64",
  4: "i32",
  7: "i32",
  11: "i32",
  15: "i32",
  16: "i32",
  19: "i32",
  22: "i32",
};

const hashOf = (...parts) =>
  parts
    .reduce((hash, part) => hash.update(part), createHash("sha256"))
    .digest("hex")
    .slice(0, 16);

/** The module as one line of text, with a name for each function that has one. */
function textOf(binary) {
  const text = readModule(binary).emitText().replace(/\n */g, " ");
  const names = { ...INTERNAL_NAMES };
  for (const [, name, index] of text.matchAll(/\(export "(\w+)" \(func \$(\d+)\)/g)) names[index] ??= name;
  const named = (code) => code.replace(/\$(\d+)/g, (_, index) => `$${names[index] ?? index}`);
  return text.replace(/\((?:func|call) \$\d+|\(i32\.const \d+\)(?: \$\d+)+/g, named);
}

/** Has the bytecode loop branch on the opcode itself. */
function withDirectDispatch(text, binary) {
  const { buffer } = instantiate(binary).memory;
  return text.replace(DISPATCH, (_, written, table, opcode) => {
    const labels = written.split(" ");
    const numbers = [...new Uint32Array(buffer, Number(table), 256)];
    const byOpcode = numbers.map((number) => labels[number - 2] ?? labels.at(-1));
    return `(br_table ${byOpcode.join(" ")} ${labels.at(-1)} ${opcode}`;
  });
}

/**
 * Each value that is computed before the bytecode loop and kept across it takes a slot in the native frame,
 * and so costs depth. This computes such values where they are used. Hosts would hoist them again, but
 * for a branch that is never taken, in which the locals that they come from seem to change.
 */
function withSmallFrame(text) {
  const start = text.indexOf("(func $JS_CallInternal (param");
  const end = text.indexOf("(func $", start + 1);
  let loop = text.slice(start, end);
  const preamble = loop.slice(loop.indexOf("(loop $label28"), loop.indexOf("(loop $label4 "));
  for (const [statement, local, value] of preamble.matchAll(HOISTED)) {
    const isSetOnce =
      loop.split(`(local.set ${local} `).length === 2 && !loop.includes(`(local.tee ${local} `);
    if (isSetOnce) loop = loop.replace(statement, "").replaceAll(`(local.get ${local})`, () => value);
  }
  const changes = Object.entries(INVARIANTS).map(
    ([local, type]) => `(local.set $${local} (${type}.load (i32.const ${8 * local})))`,
  );
  loop = loop.replace(
    /\(br_table ((?:\$\w+ ){256})\$\w+ (.+? \) \)) \)/,
    (_, labels, opcode) =>
      `(block $never (br_table ${labels} $never ${opcode})) ${changes.join(" ")} (br $label4)`,
  );
  return text.slice(0, start) + loop + text.slice(end);
}

function withOverrides(original, overrides) {
  let text = original
    .replace(DUMP_FLAGS, "(call $no_dump_flags ")
    .replaceAll("(memory.copy ", "(call $copy ")
    .replaceAll("(memory.fill ", "(call $fill ");
  for (const [, name] of overrides.matchAll(/^\(func \$(\w+)/gm))
    text = text.replace(`(func $${name} (param`, `(func $${name}.original (param`);
  return `${text.trimEnd().slice(0, -1)}\n${overrides})`;
}

/** It takes longer than all the rest of the build, and seldom changes, so it is kept. */
export function tunedQuickJs() {
  const binary = readFileSync(require.resolve("quickjs-wasi/quickjs.wasm"));
  if (hashOf(binary) !== KNOWN_BINARY)
    throw new Error(
      "quickjs-wasi has changed. Hold quickjs.mjs and overrides.wat in swc-plugin against its new binary.",
    );
  const overrides = wasmSource("overrides");
  const scripts = [
    new URL(import.meta.url),
    new URL("modules.mjs", import.meta.url),
    new URL(import.meta.resolve("binaryen")),
  ];
  const kept = CACHE + hashOf(overrides, ...scripts.map((url) => readFileSync(url)));
  if (!existsSync(kept)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(
      `${kept}.${process.pid}`,
      assemble(withOverrides(withSmallFrame(withDirectDispatch(textOf(binary), binary)), overrides)),
    );
    renameSync(`${kept}.${process.pid}`, kept);
  }
  return readFileSync(kept);
}
