import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expand } from "enum-forward";
import { FORWARD, matchOver, patternOver, stringTag, switchOver } from "./dispatch.mjs";
import { range, ROOT } from "./project.mjs";
import { table } from "./report.mjs";

const HEAD = `import { builder, forwardCall, match, type Enum } from "enum-forward/macro";
  import { match as pattern } from "ts-pattern";
  import { Builder } from "builder-pattern";
  type Shape = Enum<{ ${range(8, (i) => `${stringTag(i)}: { area(i: number): number }`)} }>;
  interface Point { x: number; y: number; z: number }\n`;
const dispatching = (body) => `export function area(x: Shape, i: number) { ${body} }`;

const CASES = {
  "a hand-written switch": dispatching(switchOver(8, stringTag)),
  forwardCall: dispatching(`return ${FORWARD};`),
  "forwardCall, inline: false": dispatching("return forwardCall(x, s => s.area(i), { inline: false });"),
  match: dispatching(`return ${matchOver(8, stringTag)};`),
  "ts-pattern, with its library": dispatching(`return ${patternOver(8, stringTag)};`),
  "builder, folded": "export const point = builder<Point>().x(1).y(2).z(3).build();",
  "builder, stored": "export const start = builder<Point>();",
  "builder-pattern, with its library": "export const point = Builder<Point>().x(1).y(2).z(3).build();",
};

/** The bytes of a minified bundle, and of that gzipped. */
export function bundledSizes(contents) {
  const stdin = { contents, loader: "ts", resolveDir: ROOT };
  const options = { stdin, bundle: true, minify: true, format: "esm", write: false, tsconfigRaw: {} };
  const [file] = buildSync(options).outputFiles;
  return [file.contents.length, gzipSync(file.contents).length];
}

export function size() {
  const rows = Object.entries(CASES).map(([name, source]) => [
    name,
    ...bundledSizes(expand(HEAD + source, { filename: "input.ts" }).code),
  ]);
  table("Output, for 8 variants or 3 fields", ["way", "minified, bytes", "gzipped, bytes"], rows);
}
