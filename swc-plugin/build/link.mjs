import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import binaryen from "binaryen";

const require = createRequire(import.meta.url);
const { Features } = binaryen;
const FEATURES =
  Features.MutableGlobals |
  Features.NontrappingFPToInt |
  Features.BulkMemory |
  Features.BulkMemoryOpt |
  Features.SignExt |
  Features.ReferenceTypes |
  Features.Multivalue |
  Features.CallIndirectOverlong |
  Features.ExtendedConst;

/** Where the limit on the depth of calls lies: see the table in shim.wat. */
export const MAX_DEPTH_ADDRESS = 136;
export const OVERFLOW_MESSAGE = { address: 384, text: "Maximum call stack size exceeded" };

export function readModule(bytes) {
  const module = binaryen.readBinary(bytes);
  module.setFeatures(FEATURES);
  return module;
}

export function assemble(name) {
  const module = binaryen.parseText(readFileSync(new URL(`../wasm/${name}.wat`, import.meta.url), "utf8"));
  module.setFeatures(FEATURES);
  return module.emitBinary();
}

export const exportedName = (module, name) => binaryen.getExportInfo(module.getExport(name)).value;

/** QuickJS with a depth check around its bytecode loop. On WASI it has none, and running out of native stack is a trap. */
function guardedQuickJs() {
  const module = readModule(readFileSync(require.resolve("quickjs-wasi/quickjs.wasm")));
  const { i32, i64 } = binaryen;
  const parameters = [i32, i64, i64, i64, i32, i32, i32];
  const functions = Array.from({ length: module.getNumFunctions() }, (_, index) =>
    module.getFunctionByIndex(index),
  );
  // `JS_CallInternal` has no name in the binary, but of the functions with its signature it has the most locals.
  const [loop] = functions
    .map((reference) => ({ reference, ...binaryen.getFunctionInfo(reference) }))
    .filter(({ params, results }) => params === binaryen.createType(parameters) && results === i64)
    .sort((a, b) => b.vars.length - a.vars.length);
  module.addFunction("interpret", loop.params, i64, loop.vars, loop.body);
  module.addGlobal("depth", i32, true, module.i32.const(0));
  const depth = () => module.global.get("depth", i32);
  const step = (by) => module.global.set("depth", module.i32.add(depth(), module.i32.const(by)));
  const overflow = module.call(
    exportedName(module, "JS_ThrowRangeError"),
    [module.local.get(0, i32), module.i32.const(OVERFLOW_MESSAGE.address), module.i32.const(0)],
    i64,
  );
  const body = [
    module.if(
      module.i32.gt_u(
        depth(),
        module.i32.load(0, 4, module.i32.const(MAX_DEPTH_ADDRESS), exportedName(module, "memory")),
      ),
      module.return(overflow),
    ),
    step(1),
    module.local.set(
      1,
      module.call(
        "interpret",
        parameters.map((type, index) => module.local.get(index, type)),
        i64,
      ),
    ),
    step(-1),
    module.local.get(1, i64),
  ];
  binaryen.Function.setBody(loop.reference, module.block(null, body, i64));
  return module.emitBinary();
}

/** One module of QuickJS, the shim, and the byte loops. The shim is named `env`, as QuickJS imports it. */
export function link() {
  const folder = mkdtempSync(join(tmpdir(), "enum-forward-"));
  try {
    const modules = { quickjs: guardedQuickJs(), env: assemble("shim"), bytes: assemble("bytes") };
    for (const [name, bytes] of Object.entries(modules)) writeFileSync(join(folder, name), bytes);
    const merge = join(dirname(require.resolve("binaryen")), "bin/wasm-merge");
    const inputs = Object.keys(modules).flatMap((name) => [join(folder, name), name]);
    const features = [
      "bulk-memory",
      "nontrapping-float-to-int",
      "reference-types",
      "multivalue",
      "extended-const",
    ].map((name) => `--enable-${name}`);
    execFileSync(process.execPath, [merge, ...inputs, ...features, "-o", join(folder, "linked")], {
      stdio: "inherit",
    });
    return readFileSync(join(folder, "linked"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
