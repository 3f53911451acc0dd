const { existsSync, readFileSync } = require("node:fs");
const { dirname, resolve } = require("node:path");
const { toCommonJs } = require("./hosts");

/** Runs JavaScript as a module. Its relative imports are expanded by `host`, and it may import nothing of this package. */
function runModule(code, filename, host, loaded = new Map()) {
  const module = { exports: {} };
  loaded.set(filename, module.exports);
  const load = (specifier) => {
    if (specifier.startsWith("enum-forward")) throw new Error(`The output imports ${specifier}`);
    if (!specifier.startsWith(".")) return require(specifier);
    const stem = resolve(dirname(filename), specifier.replace(/\.js$/, ""));
    const path = [".ts", ".tsx", ".js", "/index.ts"].map((ending) => stem + ending).find(existsSync);
    return loaded.get(path) ?? runFile(path, host, loaded);
  };
  new Function("module", "exports", "require", toCommonJs(code, filename).replace(/^#!.*/, ""))(
    module,
    module.exports,
    load,
  );
  return module.exports;
}

function runFile(filename, host, loaded) {
  return runModule(host(readFileSync(filename, "utf8"), filename), filename, host, loaded);
}

module.exports = { runFile, runModule };
