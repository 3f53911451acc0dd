import { writeChart } from "./chart.mjs";
import { lines, range } from "./project.mjs";
import { race } from "./race.mjs";
import { judged, number, table } from "./report.mjs";

const VALUES = 1024;

/** A class for each variant, and a fixed shuffle of values. The union is in a file of its own, as it usually is. */
function shapes(count, tag) {
  return `import { defineEnum, type Enum } from "enum-forward/macro";
    ${lines(count, (i) => `class Shape${i} { constructor(readonly size: number) {} area(scale: number) { return (this.size * ${i + 2} + scale) & 1023; } }`)}
    export type Shape = Enum<{ ${lines(count, (i) => `${tag(i)}: Shape${i};`)} }>;
    export const Shape = defineEnum<Shape>()({ methods: ["area"] });
    const makers = [${range(count, (i) => `(size: number): Shape => ({ kind: ${tag(i)}, value: new Shape${i}(size) })`)}];
    let seed = 1;
    export const shapes = Array.from({ length: ${VALUES} }, (_, i) => makers[((seed = (seed * 48271) % 2147483647) >> 4) % ${count}](i));`;
}

const HEAD =
  'import { forwardCall, match } from "enum-forward/macro";\nimport { Shape, shapes } from "./shapes.js";\n';
const loop = (body) =>
  `export function run() { let sum = 0; for (let i = 0; i < shapes.length; i++) { const x: Shape = shapes[i]; ${body} } return sum; }`;
const inFunction = (body) =>
  `${HEAD}function area(x: Shape, i: number) { ${body} }\n${loop("sum += 2 * area(x, i);")}`;
const inExpression = (call) => HEAD + loop(`sum += 2 * ${call};`);

export const FORWARD = "forwardCall(x, s => s.area(i))";
export const matchOver = (count, tag) => `match(x, { ${range(count, (i) => `${tag(i)}: s => s.area(i)`)} })`;
export const switchOver = (count, tag) =>
  `switch (x.kind) { ${lines(count, (i) => `case ${tag(i)}: return x.value.area(i);`)} }`;
export const patternOver = (count, tag) =>
  `pattern(x)${lines(count, (i) => `.with({ kind: ${tag(i)} }, v => v.value.area(i))`)}.exhaustive()`;
export const stringTag = (i) => `"Shape${i}"`;

function candidates(count, tag, withPeers) {
  const peers = {
    direct: inExpression("x.value.area(i)"),
    pattern: `import { match as pattern } from "ts-pattern";\n${inExpression(patternOver(count, tag))}`,
  };
  return {
    switch: inFunction(switchOver(count, tag)),
    forward: inFunction(`return ${FORWARD};`),
    match: inFunction(`return ${matchOver(count, tag)};`),
    method: inExpression("Shape.area(x, i)"),
    switchInLoop:
      HEAD +
      loop(
        `let area; switch (x.kind) { ${lines(count, (i) => `case ${tag(i)}: area = x.value.area(i); break;`)} } sum += 2 * area;`,
      ),
    forwardInLoop: inExpression(FORWARD),
    matchInLoop: inExpression(matchOver(count, tag)),
    ...(withPeers ? peers : {}),
  };
}

export function dispatch() {
  const [against, peers] = [[], []];
  for (const [tags, tag] of [
    ["string", stringTag],
    ["numeric", String],
  ]) {
    for (const count of [3, 8, 12, 16, 32, 128]) {
      const time = race({ "shapes.ts": shapes(count, tag) }, candidates(count, tag, count <= 16));
      const name = `${count} ${tags} tags`;
      const ratio = (ours, theirs) => judged(`${ours} at ${name}`, time[ours] / time[theirs], { most: 1.15 });
      against.push([
        name,
        number(time.switch / VALUES),
        ratio("forward", "switch"),
        ratio("match", "switch"),
        ratio("method", "switch"),
        ratio("forwardInLoop", "switchInLoop"),
        ratio("matchInLoop", "switchInLoop"),
      ]);
      if (count > 16) continue;
      const ours = Math.max(time.forwardInLoop, time.matchInLoop);
      if (count === 8 && tags === "string") {
        const bars = {
          "x.value.area()": time.direct,
          "a hand-written switch": time.switchInLoop,
          forwardCall: time.forwardInLoop,
          match: time.matchInLoop,
          "ts-pattern": time.pattern,
        };
        writeChart(
          "Nanoseconds a call, over 8 variants (log scale)",
          Object.entries(bars).map(([label, value]) => [label, value / VALUES]),
        );
      }
      const gain = (peer, least) =>
        judged(
          `the gain over ${peer} at ${name}`,
          time[peer] / ours,
          count === 8 || count === 16 ? { least } : {},
        );
      peers.push([
        name,
        ...[ours, time.direct, time.pattern].map((value) => number(value / VALUES)),
        gain("direct", 5),
        gain("pattern", 100),
      ]);
    }
  }
  table(
    "Against a hand-written switch",
    [
      "union",
      "switch, ns",
      "forwardCall",
      "match",
      "forwarded method",
      "forwardCall in an expression",
      "match in an expression",
    ],
    against,
  );
  table(
    "Against other ways to dispatch",
    [
      "union",
      "ours, ns",
      "x.value.area(), ns",
      "ts-pattern, ns",
      "gain over x.value.area()",
      "gain over ts-pattern",
    ],
    peers,
  );
}
