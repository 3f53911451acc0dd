/** A seeded source of choices. */
function chooser(seed) {
  let state = Math.imul(seed, 0x9e3779b1) || 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const pick = (items) => items[Math.floor(next() * items.length)];
  const chance = (odds) => next() < odds;
  const some = (items, odds) =>
    items
      .filter(() => chance(odds))
      .map((item) => [next(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { pick, chance, some };
}

const STEMS = [
  "index",
  "s",
  "s/index",
  "lib/index",
  "lib/s",
  "dist/index",
  "dist/s",
  "src/s",
  "v/index",
  "v/s",
];
const EXTENSIONS = [
  ".ts",
  ".tsx",
  ".d.ts",
  ".js",
  ".mts",
  ".d.mts",
  ".d.cts",
  ".mjs",
  ".ios.ts",
  ".d.css.ts",
];
const WRITTEN = ["", "", "", ".js", ".js", ".ts", ".d.ts", ".jsx", ".mjs", ".cjs", ".css", "/"];
const CONDITIONS = [
  "types",
  "import",
  "require",
  "node",
  "default",
  "source",
  "browser",
  "types@>=6",
  "types@<5.5",
];
const RANGES = [
  "*",
  ">=4.2",
  "<4",
  "<6",
  ">=6.0",
  "~5.9",
  "^5.4",
  "5.x",
  "<=5.9",
  ">5",
  "5.4 - 5.8",
  "<5 || 6",
  "> 3",
];
const NAMES = ["a", "@org/b", "work", "app"];
const MODULE_OPTIONS = [
  {},
  { target: "es2022" },
  { module: "commonjs" },
  { module: "esnext" },
  { module: "preserve" },
  { module: "node16" },
  { module: "nodenext" },
  { module: "nodenext", moduleResolution: "nodenext" },
  { module: "esnext", moduleResolution: "bundler" },
  { module: "esnext", moduleResolution: "bundler" },
  { module: "commonjs", moduleResolution: "node10" },
  { module: "esnext", moduleResolution: "classic" },
];

/** An app, a linked workspace package and installed ones, with many files that one import could mean. */
function generateLayout(seed) {
  const { pick, chance, some } = chooser(seed);
  const files = {};
  const links = { "/w/node_modules/work": "/w/packages/work" };
  const objectOf = (keys, value) => Object.fromEntries(keys.map((key) => [key, value(key)]));
  const maybe = (odds, fields) => (chance(odds) ? fields : {});

  const specifier = () =>
    pick([
      () => pick(["./", "../"]) + pick(STEMS) + pick(WRITTEN),
      () => pick([".", "..", "#s", "#lib/s", "#lib/s.js", "@/s", "@/s.js", "lib/s", "s"]),
      () => pick(NAMES),
      () => pick(NAMES),
      () => `${pick(NAMES)}/${pick(["s", "s.js", "lib", "lib/s", "lib/s.js"])}`,
    ])();
  const statement = (_, index) => {
    const from = JSON.stringify(specifier());
    if (chance(0.05)) return `import T${index} = require(${from});`;
    const mode = chance(0.1) ? ` with { "resolution-mode": "${pick(["import", "require"])}" }` : "";
    return `import type { T${index} } from ${from}${mode};`;
  };
  const imports = (count) => Array.from({ length: count }, statement).join("\n");
  const fill = (folder, odds) => {
    for (const stem of STEMS) {
      for (const extension of some(EXTENSIONS, odds)) {
        files[`${folder}/${stem}${extension}`] = /\.m?js$/.test(extension) ? "" : imports(2);
      }
    }
  };

  const target = (key, depth = 0) => {
    if (depth < 2 && chance(0.45)) return objectOf(some(CONDITIONS, 0.4), () => target(key, depth + 1));
    if (depth < 2 && chance(0.1)) return [target(key, depth + 1), target(key, depth + 1)];
    if (chance(0.06)) return null;
    if (key.startsWith("#") && chance(0.15)) return pick(["a", "work/s", "@/s"]);
    if (key.endsWith("/")) return pick(["./lib/", "./dist/"]);
    const stem = key.includes("*") ? pick(["*", "lib/*", "dist/*", "v/*"]) : pick(STEMS);
    return `./${stem}${pick([".js", ".js", ".d.ts", ".ts", ".mjs", ".cjs", ""])}`;
  };
  const entry = () => pick(["", "./"]) + pick([...STEMS, "lib"]) + pick([".js", ".d.ts", ".ts", ""]);
  const subpaths = [".", ".", "./s", "./*", "./*.js", "./lib/*", "./lib/*.js", "./lib/", "./l*"];
  const versionMap = () =>
    objectOf(some(["*", "s", "lib/*", "index.d.ts"], 0.5), () =>
      some(["v/*", "v/s.d.ts", "dist/*", "v/index"], 0.4),
    );
  const addPackage = (folder, name) => {
    fill(folder, 0.2);
    if (chance(0.1))
      files[`${folder}/lib/package.json`] = JSON.stringify({ types: pick(["s.d.ts", "../s.js"]) });
    if (chance(0.1)) return;
    files[`${folder}/package.json`] = JSON.stringify({
      name,
      ...maybe(0.5, { type: pick(["module", "commonjs"]) }),
      ...objectOf(some(["main", "types", "typings"], 0.35), entry),
      ...maybe(0.55, { exports: chance(0.2) ? target(".") : objectOf(some(subpaths, 0.5), target) }),
      ...maybe(0.6, { imports: objectOf(some(["#s", "#lib/*", "#lib/*.js", "#*"], 0.6), target) }),
      ...maybe(0.3, { typesVersions: objectOf(some(RANGES, 0.25), versionMap) }),
    });
  };

  const aliases = ["@/*", "@/s", "@/*.js", "*", "a", "work/*"];
  const aliased = ["./*", "./src/*", "./lib/*.js", "./lib/s.d.ts", "./v", "${configDir}/lib/*"];
  const compilerOptions = () => ({
    ...pick(MODULE_OPTIONS),
    ...maybe(0.4, { paths: objectOf(some(aliases, 0.4), () => some(aliased, 0.4)) }),
    ...maybe(0.2, { baseUrl: pick([".", "lib"]) }),
    ...maybe(0.15, { rootDirs: ["src", "lib", "v"] }),
    ...maybe(0.1, { moduleSuffixes: [".ios", ""] }),
    ...maybe(0.3, { customConditions: ["source"] }),
    ...maybe(0.4, { rootDir: pick(["src", "."]), [pick(["outDir", "declarationDir"])]: "dist" }),
    ...maybe(0.15, { typeRoots: ["types"] }),
    ...maybe(0.2, { allowJs: true }),
    ...maybe(0.05, { preserveSymlinks: true }),
  });

  addPackage("/w/app", "app");
  addPackage("/w/packages/work", "work");
  for (const name of ["a", "@org/b"]) addPackage(`/w/node_modules/${name}`, name);
  const rivals = ["app/node_modules/a", "node_modules/@types/a", "node_modules/@types/org__b", "app/types/a"];
  for (const folder of some(rivals, 0.3)) addPackage(`/w/${folder}`, "rival");
  files["/w/app/tsconfig.json"] = JSON.stringify({ compilerOptions: compilerOptions() });
  if (chance(0.5))
    files["/w/packages/work/tsconfig.json"] = JSON.stringify({ compilerOptions: compilerOptions() });
  const main = `/w/app/src/main${pick([".ts", ".ts", ".ts", ".mts", ".cts"])}`;
  files[main] = imports(16);
  return { files, links, main };
}

module.exports = { generateLayout };
