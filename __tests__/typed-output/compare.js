const { readFileSync } = require("node:fs");
const { relative } = require("node:path");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { expand } = require("enum-forward");
const ts = require("typescript");
const { ROOT } = require("../support/hosts");

const OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.es2023.d.ts", "lib.dom.d.ts"],
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
  types: [],
  skipLibCheck: true,
  strict: true,
  isolatedModules: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noPropertyAccessFromIndexSignature: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
};

const libraries = new Map();

function programOf(texts) {
  const host = ts.createCompilerHost(OPTIONS, true);
  const read = host.getSourceFile;
  host.getSourceFile = (path, version) => {
    if (texts.has(path)) return ts.createSourceFile(path, texts.get(path), version, true);
    if (!path.endsWith(".d.ts")) return read(path, version);
    return libraries.get(path) ?? libraries.set(path, read(path, version)).get(path);
  };
  return ts.createProgram([...texts.keys()], OPTIONS, host);
}

/** The order of a union's members follows that of checking, so the words are sorted. */
const wordsOf = (text) =>
  text
    .match(/[\w$]+|\S/g)
    .sort()
    .join(" ");

/** What `tsc` says of one file: its errors, and the type of each declared name, both by their place in the source. */
function verdictOn(program, path, map) {
  const [file, checker] = [program.getSourceFile(path), program.getTypeChecker()];
  const placeOf = (offset) => {
    const { line, character } = file.getLineAndCharacterOfPosition(offset);
    const place = { line: line + 1, column: character };
    return map ? originalPositionFor(map, place) : place;
  };
  const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start, code, messageText }) => ({
      // As `tsc` prints it, with no source map.
    line: file.getLineAndCharacterOfPosition(start).line + 1,
      code,
      message: ts.flattenDiagnosticMessageText(messageText, " "),
    }),
  );
  const types = new Map();
  (function visit(node) {
    const isNamed = ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isFunctionDeclaration(node);
    if ((isNamed || ts.isBindingElement(node) || ts.isMethodDeclaration(node)) && node.name) {
      const { line, column } = placeOf(node.name.getStart());
      const key = `${line}:${column} ${node.name.getText()}`;
      const type = checker.getTypeAtLocation(node.name);
      // Of several copies, the first has the types.
      if (!types.has(key))
        types.set(key, checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation));
    }
    ts.forEachChild(node, visit);
  })(file);
  return { errors, types };
}

/** Checks the files as written and as expanded. For each, gives the errors of both, and the names whose type has changed. */
function compare(paths, options) {
  const sources = new Map(paths.map((path) => [path, readFileSync(path, "utf8")]));
  const expansions = new Map(
    paths.map((filename) => [filename, expand(sources.get(filename), { filename, typed: true, ...options })]),
  );
  const written = programOf(sources);
  const expanded = programOf(new Map(paths.map((path) => [path, expansions.get(path).code])));
  return paths.map((path) => {
    const { code, map } = expansions.get(path);
    const before = verdictOn(written, path);
    const after = verdictOn(expanded, path, map && new TraceMap(map));
    const shared = [...before.types].filter(([key]) => after.types.has(key));
    const changed = shared
      .filter(([key, type]) => wordsOf(after.types.get(key)) !== wordsOf(type))
      .map(([key, type]) => `${key} was ${type}, and is ${after.types.get(key)}`);
    return {
      name: relative(ROOT, path),
      code,
      before: before.errors,
      after: after.errors,
      changed,
      names: shared.length,
    };
  });
}

module.exports = { compare };
