import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

type Engine = typeof import("./node-engine");
type Wrapper = (module: object, require: unknown, file: string, folder: string) => void;

const BUNDLE = join(__dirname, "node-engine.bundle.js");
/** Inside the package, so that it is as safe as the code, and goes with it. */
const CACHE_FOLDER = join(__dirname, "../../../../node_modules/.cache/enum-forward");

/** A package that is loaded when it is first used. Most files need neither Babel's parser nor a code frame. */
function requireLater(name: string): unknown {
  const load = createRequire(BUNDLE);
  if (name.startsWith("node:")) return load(name);
  let loaded: object | undefined;
  return new Proxy({}, { get: (_, key): unknown => Reflect.get((loaded ??= load(name) as object), key) });
}

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function writeCache(path: string, script: Script): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    const temporary = `${path}.${process.pid}.${Math.random()}`;
    writeFileSync(temporary, script.createCachedData());
    renameSync(temporary, path);
  } catch {
    // A package that cannot be written to starts more slowly.
  }
}

/** Loads the engine past every hook, and with the bytecode of an earlier run. No expansion is ever cached. */
export function loadEngine(): Engine {
  const code = readFileSync(BUNDLE, "utf8");
  // The first line is a comment with the hash of the rest.
  const path = join(CACHE_FOLDER, `${code.slice(3, 19)}-${process.version}-${process.arch}`);
  const cachedData = readCache(path);
  const wrapped = `(function (module, require, __filename, __dirname) {${code}\n})`;
  const script = new Script(wrapped, { filename: BUNDLE, cachedData });
  const module = { exports: {} as Engine };
  (script.runInThisContext() as Wrapper)(module, requireLater, BUNDLE, __dirname);
  let isCached = cachedData !== undefined && !script.cachedDataRejected;
  return {
    expandForNode(...args) {
      const result = module.exports.expandForNode(...args);
      // Only now, since V8 compiles a function when it is first called.
      if (!isCached) writeCache(path, script);
      isCached = true;
      return result;
    },
  };
}
