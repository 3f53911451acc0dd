import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { assemble, wasmSource } from "./modules.mjs";
import { tunedQuickJs } from "./quickjs.mjs";

const require = createRequire(import.meta.url);

/** Where the limit on the depth of calls lies: see the table in shim.wat. */
export const MAX_DEPTH_ADDRESS = 136;
export const OVERFLOW_MESSAGE = { address: 384, text: "Maximum call stack size exceeded" };

/** One module of QuickJS, the shim, the byte loops and the encoder. The shim is named `env`, as QuickJS imports it. */
export function link() {
  const folder = mkdtempSync(join(tmpdir(), "enum-forward-"));
  try {
    const own = (name) => assemble(wasmSource(name));
    const modules = { quickjs: tunedQuickJs(), env: own("shim"), bytes: own("bytes"), encode: own("encode") };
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
