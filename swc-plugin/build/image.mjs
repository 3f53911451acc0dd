import binaryen from "binaryen";
import { OVERFLOW_MESSAGE } from "./link.mjs";
import { exportedName, readModule } from "./modules.mjs";

const EXPORTS =
  /^(memory|__alloc|__free|__get_transform_plugin_core_pkg_diag|__transform_plugin_process_impl)$/;
/** QuickJS's stack lies below this, and holds nothing between calls. */
const STACK_TOP = 1 << 20;
const BLOCK = 512;

/** The stretches of the interpreter's memory that are not zero. */
function usedRuns(memory) {
  // The handles and the limit on depth, and the allocator's state: see the table in shim.wat.
  const runs = [
    { start: 128, end: 140 },
    { start: 1024, end: 1536 },
  ];
  for (let start = STACK_TOP; start < memory.length; start += BLOCK) {
    if (memory.subarray(start, start + BLOCK).every((byte) => byte === 0)) continue;
    if (runs.at(-1).end === start) runs.at(-1).end += BLOCK;
    else runs.push({ start, end: start + BLOCK });
  }
  return runs;
}

/** What the shim needs before the interpreter is restored, at the addresses listed in shim.wat. */
function constants(version) {
  const counted = (bytes) => [bytes.length, ...bytes];
  const text = (string) => [0x60 + string.length, ...Buffer.from(string)];
  const schema = 1;
  return [
    [224, counted(Buffer.from("tsPattern"))],
    [240, counted(Buffer.from("ts-pattern"))],
    [256, counted(Buffer.from("enum-forward/"))],
    [288, counted([0x84, ...text(version), ...text("enum-forward"), ...text(""), schema])],
    [OVERFLOW_MESSAGE.address, Buffer.from(OVERFLOW_MESSAGE.text)],
  ];
}

/** The plugin: the linked module, with the started interpreter in passive segments that are copied in only on a hit. */
export function withImage(linked, memory, version) {
  const module = readModule(linked);
  const { i32 } = module;
  const runs = usedRuns(memory);
  const segments = [
    ...runs.map(({ start, end }, index) => ({
      name: `image${index}`,
      data: memory.subarray(start, end),
      passive: true,
    })),
    ...constants(version).map(([address, bytes]) => ({
      name: `at${address}`,
      data: Uint8Array.from(bytes),
      offset: i32.const(address),
      passive: false,
    })),
  ];
  const copies = runs.map(({ start, end }, index) =>
    module.memory.init(`image${index}`, i32.const(start), i32.const(0), i32.const(end - start)),
  );
  binaryen.Function.setBody(module.getFunction(exportedName(module, "restore")), module.block(null, copies));
  const names = Array.from(
    { length: module.getNumExports() },
    (_, index) => binaryen.getExportInfo(module.getExportByIndex(index)).name,
  );
  for (const name of names) if (!EXPORTS.test(name)) module.removeExport(name);
  module.setMemory(
    memory.length >> 16,
    2 ** 15 - 1,
    null,
    segments,
    false,
    false,
    exportedName(module, "memory"),
  );
  module.runPasses(["remove-unused-module-elements"]);
  if (!module.validate()) throw new Error("The plugin is not valid WebAssembly");
  return module.emitBinary();
}
