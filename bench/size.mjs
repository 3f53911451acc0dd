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

export function size() {
  const rows = Object.entries(CASES).map(([name, source]) => {
    const stdin = {
      contents: expand(HEAD + source, { filename: "input.ts" }).code,
      loader: "ts",
      resolveDir: ROOT,
    };
    const [{ contents }] = buildSync({
      stdin,
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
      tsconfigRaw: {},
    }).outputFiles;
    return [name, contents.length, gzipSync(contents).length];
  });
  table("Output, for 8 variants or 3 fields", ["way", "minified, bytes", "gzipped, bytes"], rows);
}
