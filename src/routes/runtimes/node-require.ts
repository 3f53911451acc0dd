import fs from "node:fs";
import Module from "node:module";
import { isUsersScript, type Expanded } from "./node-source";

interface CommonJsModule {
  load(this: CommonJsModule, file: string): unknown;
  _compile(this: CommonJsModule, code: string, ...rest: unknown[]): unknown;
}

/**
 * tsx and its like read a CommonJS file themselves, and call no other hook first. So from the start of a
 * module's load until its code is compiled, which is before any of it runs, the file reads as its expansion.
 */
function loadAs({ file, source, code }: Expanded, module: CommonJsModule, load: () => unknown): unknown {
  const { readFileSync } = fs;
  const compile = module._compile; // eslint-disable-line @typescript-eslint/unbound-method
  const restore = (): void => {
    if (fs.readFileSync === read) fs.readFileSync = readFileSync;
  };
  const read = ((path: string, options: BufferEncoding): unknown =>
    path === file && options === "utf8" ? code : readFileSync(path, options)) as typeof readFileSync;
  fs.readFileSync = read;
  module._compile = function (given, ...rest): unknown {
    restore();
    // Node has read an imported file already, to find its exports.
    return compile.call(this, given === source ? code : given, ...rest);
  };
  try {
    return load();
  } finally {
    restore();
  }
}

/** Expands what `require` loads, whichever hooks are added before or after. */
export function hookRequire(expand: (file: string) => Expanded | undefined): void {
  const prototype = Module.prototype as unknown as CommonJsModule;
  const { load } = prototype; // eslint-disable-line @typescript-eslint/unbound-method
  prototype.load = function (file): unknown {
    const expanded = isUsersScript(file) ? expand(file) : undefined;
    return expanded ? loadAs(expanded, this, () => load.call(this, file)) : load.call(this, file);
  };
}
