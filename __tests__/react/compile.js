const swc = require("@swc/core");
const { expand } = require("enum-forward");
const { swcOptions, withBabel } = require("../support/hosts");

const OURS = require.resolve("enum-forward/babel");

function withCompiler(source, filename, order = (compiler) => [compiler]) {
  const events = [];
  const logger = { logEvent: (_, event) => events.push(event) };
  const { code } = withBabel(source, filename, {
    plugins: order(["babel-plugin-react-compiler", { logger }]),
  });
  const refusals = events.filter(({ kind }) => kind !== "CompileSuccess");
  return { code, reasons: refusals.map(({ detail, kind }) => detail?.reason ?? kind) };
}

/** Each gives the compiler's output, and its reasons for leaving a function alone. */
const ROUTES = {
  "the loader": (source, filename) => withCompiler(expand(source, { filename }).code, filename),
  "the plugin, listed first": (source, filename) => withCompiler(source, filename, (other) => [OURS, other]),
  "the plugin, listed last": (source, filename) => withCompiler(source, filename, (other) => [other, OURS]),
  "babel-plugin-macros, listed first": (source, filename) =>
    withCompiler(source, filename, (other) => ["babel-plugin-macros", other]),
  "babel-plugin-macros, listed last": (source, filename) =>
    withCompiler(source, filename, (other) => [other, "babel-plugin-macros"]),
};

/** The exports of a TSX module that has no macros left. */
function load(code, filename) {
  const exports = {};
  const compiled = swc.transformSync(code, swcOptions(filename, { commonjs: true })).code;
  new Function("exports", "require", "h", compiled)(exports, require, require("react").createElement);
  return exports;
}

module.exports = { load, OURS, ROUTES };
