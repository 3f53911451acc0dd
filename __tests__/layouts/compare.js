const { dirname } = require("node:path").posix;
const { Files } = require("../../dist/src/read/modules/files");
const { Resolver } = require("../../dist/src/read/modules/resolver");
const { SourceFile } = require("../../dist/src/read/syntax/source-file");

function memoryDisk({ files, links }) {
  const folders = new Set();
  for (const path of [...Object.keys(files), ...Object.keys(links)]) {
    for (let up = dirname(path); !folders.has(up); up = dirname(up)) folders.add(up);
  }
  const realPath = (path) => {
    const link = Object.keys(links).find((from) => `${path}/`.startsWith(`${from}/`));
    return link ? links[link] + path.slice(link.length) : path;
  };
  const kindOf = (path) => {
    if (realPath(path) in files) return "file";
    return folders.has(realPath(path).replace(/(.)\/$/, "$1")) ? "directory" : "missing";
  };
  return { kindOf, realPath, readText: (path) => files[realPath(path)] };
}

/** Every import in the program that `ts` builds from the layout, with the file that it found. */
function importsOf(ts, disk, main) {
  const host = {
    useCaseSensitiveFileNames: () => true,
    getCurrentDirectory: () => "/w/app",
    getCanonicalFileName: (path) => path,
    getDefaultLibFileName: () => "/lib.d.ts",
    fileExists: (path) => disk.kindOf(path) === "file",
    directoryExists: (path) => disk.kindOf(path) === "directory",
    readDirectory: () => [],
    readFile: disk.readText,
    realpath: disk.realPath,
    getSourceFile: (path, options) => ts.createSourceFile(path, disk.readText(path) ?? "", options, true),
    // With no cache, in which one folder's `#name` or own name can answer for another's.
    resolveModuleNameLiterals: (literals, path, _, options, file) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(file, literal, options);
        return ts.resolveModuleName(literal.text, path, options, host, undefined, undefined, mode);
      }),
  };
  const { options } = ts.getParsedCommandLineOfConfigFile(
    "/w/app/tsconfig.json",
    { noLib: true, types: [] },
    host,
  );
  const program = ts.createProgram([main], options, host);
  return program.getSourceFiles().flatMap((file) =>
    file.imports.map((literal) => {
      const { attributes } = literal.parent;
      const mode = ts.isExternalModuleReference(literal.parent)
        ? "import-equals"
        : attributes?.elements[0].value.text;
      const found = program.getResolvedModuleFromModuleSpecifier(literal, file)?.resolvedModule
        ?.resolvedFileName;
      return { importer: file.fileName, specifier: literal.text, mode, found };
    }),
  );
}

function withCompiler(layout, ts) {
  const manifest = JSON.stringify({ version: ts.version });
  return { ...layout, files: { ...layout.files, "/w/node_modules/typescript/package.json": manifest } };
}

function resolveIn(layout, { importer, specifier, mode }, disk = memoryDisk(layout)) {
  const files = new Files(disk, new SourceFile(layout.main, ""));
  return { found: new Resolver(files).resolve(specifier, importer, mode), missing: files.missing };
}

/** Holds the resolver against `ts` on each import for which `ts` finds something that it reads. */
function compareLayout(ts, generated) {
  const layout = withCompiler(generated, ts);
  const disk = memoryDisk(layout);
  // With `moduleSuffixes` it can name a file that is not there, and it reads no script of a package.
  const isRead = ({ found }) =>
    found !== undefined &&
    disk.kindOf(found) === "file" &&
    !/\/(node_modules|packages)\/.*\.[cm]?js$/.test(found);
  const imports = importsOf(ts, disk, layout.main).filter(isRead);
  const differences = imports
    .map((item) => ({ ...item, ours: resolveIn(layout, item, disk).found }))
    .filter(({ found, ours }) => ours !== disk.realPath(found));
  return { compared: imports.length, differences };
}

module.exports = { compareLayout, importsOf, memoryDisk, resolveIn, withCompiler };
