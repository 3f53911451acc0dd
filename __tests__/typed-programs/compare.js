const { writeFileSync } = require("node:fs");
const { join } = require("node:path");
const ts = require("typescript");
const { expand } = require("enum-forward");
const { auditFile } = require("../../dist/src/audit/audit");
const { nodeJob } = require("../../dist/src/node/job");
const { equalHosts, stripTypes } = require("../support/hosts");
const { runModule } = require("../support/run");
const { fileOf, programsFrom } = require("./generate");

const compilerOptions = {
  strict: true,
  types: [],
  skipLibCheck: true,
  noEmit: true,
  target: "es2023",
  lib: ["es2023"],
  module: "preserve",
};
const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, __dirname);
const host = ts.createCompilerHost(options);
const [parse, parsed] = [host.getSourceFile, new Map()];
host.getSourceFile = (path, ...rest) => {
  if (!parsed.has(path) || !path.endsWith(".d.ts")) parsed.set(path, parse(path, ...rest));
  return parsed.get(path);
};

/** For each program that `tsc` accepts, and each of its calls, whether the public types allow a result. */
function expectations(filename, programs) {
  const program = ts.createProgram([filename], options, host);
  const [checker, file] = [program.getTypeChecker(), program.getSourceFile(filename)];
  const invalid = new Set(
    program
      .getSemanticDiagnostics(file)
      .map(({ start }) => file.getLineAndCharacterOfPosition(start).line - 1),
  );
  const exported = checker.getSymbolAtLocation(file).exports;
  const partsOf = (type) => (type.isUnion() ? type.types : [type]);
  const fits = (value, type, tagField) =>
    partsOf(type).some((part) => {
      if (part.flags & ts.TypeFlags.Unknown) return true;
      if (value === undefined || value === null) return part.intrinsicName === String(value);
      if (typeof value !== "object") return part.value === value;
      const tag = part.getProperty(tagField);
      return tag !== undefined && fits(value[tagField], checker.getTypeOfSymbol(tag));
    });
  const allows = (thunk, tagField) => (result) =>
    partsOf(thunk.getCallSignatures()[0].getReturnType()).some((pair) =>
      checker.getTypeArguments(pair).every((type, at) => fits(result[at], type, tagField)),
    );
  return new Map(
    programs
      .filter((_, index) => !invalid.has(index))
      .map((each) => [
        each,
        checker
          .getTypeArguments(checker.getTypeOfSymbol(exported.get(each.name)))
          .map((thunk) => allows(thunk, each.tagField)),
      ]),
  );
}

/** The programs that a route refuses to build, with the code of each error. */
function refusals(programs, source, expandIt) {
  try {
    expandIt(source);
    return new Map();
  } catch (error) {
    if (!error.diagnostics) throw error;
    return new Map(error.diagnostics.map(({ line, code }) => [programs[line - 2], code]));
  }
}

/** "right", the code of the run-time error, or what was wrong. */
function outcomeOf(thunks, allowed) {
  for (const [at, thunk] of thunks.entries()) {
    try {
      const result = thunk();
      if (!allowed[at](result)) return `call ${at} gave ${JSON.stringify(result)}`;
    } catch (error) {
      // A guard that does not hold.
      if (error !== 0) return /^enum-forward\(([\w-]+)\)/.exec(error.message)?.[1] ?? String(error);
    }
  }
  return "right";
}

/** By program, what a route makes of it. `build` compiles the programs that `expandIt` has no error for. */
function outcomes(
  filename,
  programs,
  expected,
  expandIt,
  build = (source) => stripTypes(expandIt(source).code, filename),
) {
  const refused = refusals(
    programs,
    fileOf(programs, (each) => expected.has(each)),
    expandIt,
  );
  const exports = runModule(
    build(
      fileOf(programs, (each) => expected.has(each) && !refused.has(each)),
      filename,
    ),
    filename,
  );
  return new Map(
    [...expected].map(([each, allowed]) => [
      each,
      refused.get(each) ?? outcomeOf(exports[each.name], allowed),
    ]),
  );
}

/** With the checker, only `forwardCall` and `asDyn` on a mixed union may be refused. */
const mayRefuse = {
  checker: (outcome, { line }) => outcome === "ambiguous-payload" && !line.includes("match("),
  reader: (outcome) =>
    /^(unknown-type|ambiguous-payload|unsure-payload|not-a-union|unknown-arm)$/.test(outcome),
};

/** Holds the checker route, the reader in Node and in the Wasm plugin, and `check` against the public types. */
function compare(folder, seed, count, tally = {}) {
  const programs = programsFrom(seed, count);
  const filename = join(folder, "programs.ts");
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  writeFileSync(filename, fileOf(programs));
  const expected = expectations(filename, programs);
  const byReader = (source) => expand(source, { filename, checker: false });
  const routes = {
    checker: outcomes(filename, programs, expected, (source) => expand(source, { filename })),
    reader: outcomes(filename, programs, expected, byReader),
    wasm: outcomes(filename, programs, expected, byReader, equalHosts["swc 1.16"]),
  };
  const source = fileOf(programs, (each) => expected.has(each));
  const { findings } = auditFile(nodeJob(source, { filename }));
  const found = new Map(
    findings.map(({ error }) => [programs[source.slice(0, error.start).split("\n").length - 2], error]),
  );
  const problems = [];
  for (const each of expected.keys()) {
    const [checker, reader, wasm] = Object.values(routes).map((route) => route.get(each));
    const report = (problem) => problems.push(`${problem}, in seed ${seed}, ${each.form}:\n${each.line}`);
    if (checker !== "right" && !mayRefuse.checker(checker, each)) report(`with the checker, ${checker}`);
    else if (reader !== "right" && !mayRefuse.reader(reader)) report(`with the reader, ${reader}`);
    else if (wasm !== reader) report(`in Wasm, ${wasm}`);
    else if (found.get(each)?.code === "misread") report(found.get(each).message);
    for (const key of ["programs", `checker: ${checker}`, `reader: ${reader}`])
      tally[key] = (tally[key] ?? 0) + 1;
  }
  return problems;
}

module.exports = { compare, expectations, outcomes };
