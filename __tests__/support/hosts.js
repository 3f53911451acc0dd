const { join } = require("node:path");
const babel = require("@babel/core");
const swc116 = require("@swc/core");
const swc115 = require("@swc/core-1.15");
const { expand } = require("enum-forward");

const ROOT = join(__dirname, "../..");

function parserFor(filename) {
  return /\.[cm]?jsx?$/.test(filename)
    ? { syntax: "ecmascript", jsx: true }
    : { syntax: "typescript", tsx: filename.endsWith("x"), decorators: true };
}

function swcOptions(filename, { target = "esnext", plugin, runPluginFirst = false, minify, commonjs } = {}) {
  const plugins = plugin ? [["enum-forward/swc-plugin", plugin]] : [];
  return {
    filename,
    swcrc: false,
    configFile: false,
    isModule: true,
    module: { type: commonjs ? "commonjs" : "es6" },
    minify: Boolean(minify),
    jsc: {
      target,
      parser: parserFor(filename),
      transform: { react: { runtime: "classic", pragma: "h" } },
      minify,
      experimental: { plugins, runPluginFirst, cacheRoot: join(ROOT, "node_modules/.cache/swc") },
    },
  };
}

/** One step for every host's output, so that what differs between them is the expansion alone. */
const stripTypes = (code, filename) => swc116.transformSync(code, swcOptions(filename)).code;
const toCommonJs = (code, filename) =>
  swc116.transformSync(code, swcOptions(filename, { commonjs: true })).code;

function withBabel(source, filename, options) {
  const syntax = /\.[cm]?jsx?$/.test(filename)
    ? ["jsx"]
    : filename.endsWith("x")
      ? ["typescript", "jsx"]
      : ["typescript"];
  const parserOpts = { plugins: [...syntax, "decorators-legacy"] };
  return babel.transformSync(source, {
    filename,
    cwd: ROOT,
    configFile: false,
    babelrc: false,
    highlightCode: false,
    parserOpts,
    ...options,
  });
}

function swcHost(core, options) {
  // Both versions are installed side by side, so the plugin cannot tell from the folder which one runs it.
  const plugin = { host: `@swc/core@${core.version}` };
  return (source, filename) => core.transformSync(source, swcOptions(filename, { plugin, ...options })).code;
}

/** Their outputs are equal, up to format and names. Each takes source and a file name, and gives JavaScript. */
const equalHosts = {
  babel: (source, filename) =>
    stripTypes(withBabel(source, filename, { plugins: ["babel-plugin-macros"] }).code, filename),
  text: (source, filename) => stripTypes(expand(source, { filename }).code, filename),
  "swc 1.16": swcHost(swc116),
  "swc 1.15": swcHost(swc115),
};

/** The same four with no checker. Their outputs and errors are equal even where the reader is not sure. */
const readerHosts = {
  ...equalHosts,
  babel: (source, filename) => {
    const plugins = [["babel-plugin-macros", { enumForward: { checker: false } }]];
    return stripTypes(withBabel(source, filename, { plugins }).code, filename);
  },
  text: (source, filename) => stripTypes(expand(source, { filename, checker: false }).code, filename),
};

const MINIFY = { compress: true, mangle: true };

/** Their outputs only have to behave the same. */
const otherHosts = {
  "swc 1.16, plugin first": swcHost(swc116, { runPluginFirst: true }),
  "swc 1.15, plugin first": swcHost(swc115, { runPluginFirst: true }),
  "swc 1.16, minified": swcHost(swc116, { minify: MINIFY, target: "es2022" }),
  "swc 1.15, minified": swcHost(swc115, { minify: MINIFY, target: "es2022" }),
  "swc 1.16, ES5": swcHost(swc116, { target: "es5", commonjs: true }),
  "swc 1.15, ES5": swcHost(swc115, { target: "es5", commonjs: true }),
  "swc 1.16, version unknown": swcHost(swc116, { plugin: {} }),
  "swc 1.15, version unknown, ES5": swcHost(swc115, { plugin: {}, target: "es5", commonjs: true }),
  "babel plugin, ES5": (source, filename) =>
    withBabel(source, filename, {
      plugins: ["enum-forward/babel"].map((name) => require.resolve(name)),
      presets: [
        ["@babel/preset-env", { targets: "ie 11" }],
        ["@babel/preset-typescript", { allowDeclareFields: true }],
      ],
    }).code,
  "text, for coverage": (source, filename) =>
    stripTypes(expand(source, { filename, coverage: true }).code, filename),
  "text, typed": (source, filename) => stripTypes(expand(source, { filename, typed: true }).code, filename),
  "text, typed, for coverage": (source, filename) =>
    stripTypes(expand(source, { filename, typed: true, coverage: true }).code, filename),
};

/** The SWC that Next.js ships, which runs plugins in Wasmtime. It takes the plugin by its path. */
async function loadNextSwc() {
  const bindings = await require("next/dist/build/swc").loadBindings();
  return (source, filename, plugin = {}) => {
    const { jsc, module } = swcOptions(filename);
    jsc.experimental.plugins = [[require.resolve("enum-forward/swc-plugin"), plugin]];
    return bindings.transformSync(source, { filename, jsc, module }).code;
  };
}

/** `FUZZ_HOSTS="text|babel"` keeps a long run to those hosts. */
const isFuzzed = (name) => process.env.FUZZ_HOSTS?.split("|").includes(name) ?? true;

module.exports = {
  isFuzzed,
  loadNextSwc,
  ROOT,
  equalHosts,
  readerHosts,
  allHosts: { ...equalHosts, ...otherHosts },
  stripTypes,
  swcOptions,
  toCommonJs,
  withBabel,
};
