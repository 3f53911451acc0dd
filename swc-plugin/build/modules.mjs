import { readFileSync } from "node:fs";
import binaryen from "binaryen";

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

export function readModule(bytes) {
  const module = binaryen.readBinary(bytes);
  module.setFeatures(FEATURES);
  return module;
}

/** The binary of a module's text, with its small functions inlined. Larger sizes gain little, and hosts have to compile the result. */
export function assemble(text) {
  const module = binaryen.parseText(text);
  module.setFeatures(FEATURES);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(35);
  binaryen.setFlexibleInlineMaxSize(100);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  module.runPasses(["inlining-optimizing"]);
  return module.emitBinary();
}

export const wasmSource = (name) => readFileSync(new URL(`../wasm/${name}.wat`, import.meta.url), "utf8");

export const exportedName = (module, name) => binaryen.getExportInfo(module.getExport(name)).value;

/** The exports of an instance whose imports all give 0. */
export function instantiate(bytes) {
  const module = new WebAssembly.Module(bytes);
  const imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module))
    (imports[from] ??= {})[name] = () => 0;
  return new WebAssembly.Instance(module, imports).exports;
}
