import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import babel from "@babel/core";
import { expand } from "enum-forward";
import { loadNextSwc, PLUGIN, viaMacro, withBabel } from "./hosts.mjs";
import { writeProject } from "./project.mjs";
import { FOLDER, install } from "./published.mjs";
import { judged, number, table } from "./report.mjs";

const PETS = `export type Pet =
  | { kind: "cat"; value: { lives: number } }
  | { kind: "dog"; value: { tricks: string[] } }
  | { kind: "fish"; value: { depth: number } };
`;
const HEAD = `import { match as matchPet } from "enum-forward/macro";
import type { Pet as BenchPet } from "./pets";
declare const benchPet: BenchPet;
`;
const callAround = (code) =>
  `matchPet(benchPet, { cat: (benchCat) => benchCat.lives, dog: (benchDog) => benchDog.tricks, fish: () => ${code} })`;

/** Where any expression can stand. */
const PLACES =
  /^(?:arguments|elements|expressions?|init|test|consequent|alternate|right|value|argument|body)$/;

function canBeCall(path) {
  const { node, parent, parentKey } = path;
  if (!PLACES.test(parentKey) || parent.shorthand || parent.type.startsWith("TS")) return false;
  if (parent.type === "JSXAttribute" || parent.type === "UpdateExpression") return false;
  return path.isReferencedIdentifier() || /^(?:String|Numeric|Boolean|Null)Literal$/.test(node.type);
}

/** The source with a `match` around its most deeply nested name or literal. */
function withDeepestCall(source, filename) {
  const parserOpts = { plugins: ["typescript", "jsx", "decorators"] };
  let deepest = { depth: 0 };
  babel.traverse(babel.parseSync(source, { filename, configFile: false, babelrc: false, parserOpts }), {
    noScope: true,
    Expression(path) {
      const depth = path.getAncestry().length;
      if (depth > deepest.depth && canBeCall(path)) deepest = { depth, node: path.node };
    },
  });
  if (!deepest.node) return `${HEAD}${source}\nexport const benchResult = ${callAround("0")};\n`;
  const { start, end } = deepest.node;
  return HEAD + source.slice(0, start) + callAround(source.slice(start, end)) + source.slice(end);
}

/** Each `.tsx` file that tldraw publishes: `plain` as it is, and `source` with one call. */
export function componentFiles() {
  install();
  const from = join(FOLDER, "node_modules/tldraw/src");
  const folder = writeProject("components", { "tsconfig.json": "{}", "pets.ts": PETS });
  return readdirSync(from, { recursive: true })
    .filter((name) => name.endsWith(".tsx"))
    .sort()
    .map((name) => {
      const plain = readFileSync(join(from, name), "utf8");
      const filename = join(folder, name.replace(/[\\/]/g, "-"));
      return { filename, plain, source: withDeepestCall(plain, filename) };
    });
}

/** For each job, the sum over the files of its best time. Jobs take turns, and the first round warms them up. */
function totals(files, jobs, rounds = 4) {
  const best = jobs.map(() => files.map(() => Infinity));
  for (let round = 0; round < rounds; round++) {
    for (const [index, job] of jobs.entries()) {
      for (const [at, file] of files.entries()) {
        const start = performance.now();
        job(file);
        best[index][at] = Math.min(best[index][at], performance.now() - start);
      }
    }
  }
  return best.map((times) => times.reduce((sum, time) => sum + time));
}

export async function components() {
  const files = componentFiles();
  const withNext = await loadNextSwc();
  const viaPlugin = ({ source, filename }) => {
    if (withNext(source, filename, PLUGIN).includes("matchPet"))
      throw new Error(`${filename} is not expanded`);
  };
  const routes = [
    ["Babel with preset-typescript, unchanged files", ({ plain, filename }) => withBabel(plain, filename)],
    ["Next.js's SWC, unchanged files", ({ plain, filename }) => withNext(plain, filename)],
    ["the Wasm plugin in Next.js's SWC", viaPlugin, { most: 2 }],
    ["the Babel macro", ({ source, filename }) => viaMacro(source, filename)],
    ["expand()", ({ source, filename }) => expand(source, { filename })],
  ];
  const times = totals(
    files,
    routes.map(([, job]) => job),
  );
  table(
    `One call at the deepest point of each of tldraw's ${files.length} .tsx files`,
    ["route", "ms for a file", "against Babel"],
    routes.map(([name, , target = {}], index) => [
      name,
      number(times[index] / files.length),
      judged(`${name}, on tldraw`, times[index] / times[0], target),
    ]),
  );
}
