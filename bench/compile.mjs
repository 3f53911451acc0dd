import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expand } from "enum-forward";
import { viaMacro, viaPlugin, withBabel, withSwc } from "./hosts.mjs";
import { lines, range, ROOT, writeProject } from "./project.mjs";
import { judged, number, table } from "./report.mjs";
import { callerFile, shapesFile } from "./sources.mjs";

const once = (...args) => JSON.parse(execFileSync(process.execPath, [join(ROOT, "bench/once.mjs"), ...args]));
const project = (name, files) => join(writeProject(name, { "tsconfig.json": "{}", ...files }), "input.ts");

/** The median milliseconds of each job, taking turns, once they are warm. */
function medians(jobs, rounds = 120) {
  const samples = Object.values(jobs).map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, job] of Object.values(jobs).entries()) {
      const start = performance.now();
      job();
      if (round >= rounds / 2) samples[index].push(performance.now() - start);
    }
  }
  return Object.fromEntries(
    Object.keys(jobs).map((name, index) => [
      name,
      samples[index].sort((a, b) => a - b)[samples[index].length >> 1],
    ]),
  );
}

function oneFile() {
  const [source, plain] = [callerFile(24, 10), callerFile(24, 10, false)];
  const filename = project("file", {
    "shapes.ts": shapesFile(6),
    "input.ts": source,
    "idle.macro.cjs": 'module.exports = require("babel-plugin-macros").createMacro(() => {});',
  });
  const expanded = expand(source, { filename }).code;
  const idle = medians({
    none: () => withSwc(plain, filename),
    lingui: () => withSwc(plain, filename, "@lingui/swc-plugin"),
    ours: () => viaPlugin(plain, filename),
  });
  const time = medians({
    babel: () => withBabel(plain, filename),
    floor: () => withBabel(expanded, filename),
    idle: () => viaMacro(`import idle from "./idle.macro.cjs";${expanded}`, filename),
    macro: () => viaMacro(source, filename),
    text: () => expand(source, { filename }),
    plugin: () => viaPlugin(source, filename),
  });
  table(
    "A 300-line file without the import, through SWC",
    ["plugin", "ms", "against Lingui's"],
    [
      ["none", number(idle.none), ""],
      ["@lingui/swc-plugin", number(idle.lingui), ""],
      [
        "enum-forward",
        number(idle.ours),
        judged("a file without the import", idle.ours / idle.lingui, { most: 1 }),
      ],
    ],
  );
  const row = (name, key, target = {}) => [
    name,
    number(time[key]),
    judged(name, time[key] / time.floor, target),
  ];
  table(
    "The same file with 10 calls on a union of 6 in a second file",
    ["route", "ms", "against Babel on the expanded text"],
    [
      row("Babel with preset-typescript, no macro", "babel"),
      row("the same on the expanded text", "floor"),
      row("the same with a macro that does nothing", "idle"),
      row("the Babel macro", "macro", { most: 1.3 }),
      row("the Wasm plugin", "plugin", { most: 2 }),
      row("expand(), as the bundler plugins run it", "text"),
    ],
  );
  const cold = (host) => {
    const cache = writeProject(`cache-${host}`, {});
    return range(2, () => number(once(host, filename, cache).first));
  };
  const kilobytes = (name) => number(statSync(createRequire(import.meta.url).resolve(name)).size / 1024);
  table(
    "The first file of a process",
    ["route", "ms, empty cache", "ms, compiled plugin cached", "Wasm file, KiB"],
    [
      ["the Wasm plugin", ...cold("viaPlugin"), kilobytes("enum-forward/swc-plugin")],
      ["@lingui/swc-plugin", ...cold("lingui"), kilobytes("@lingui/swc-plugin")],
      ["the Babel macro", number(once("viaMacro", filename).first), "", ""],
      ["Babel with no macro", number(once("withBabel", filename).first), "", ""],
    ],
  );
}

const caller = (call) =>
  `import { forwardCall, match } from "enum-forward/macro";\nimport type { Shape } from "./shapes";\nexport function f(x: Shape) { return ${call}; }`;
const variant = (i) => `export interface V${i} { kind: "v${i}"; value: { area(): number } }`;
const unionOf = (count) => `export type Shape = ${lines(count, (i) => `| V${i}`)};`;

const GROWTH = {
  calls: [30, (count) => ({ "shapes.ts": shapesFile(6), "input.ts": callerFile(count, count) })],
  variants: [
    50,
    (count) => ({
      "shapes.ts": `${lines(count, variant)}\n${unionOf(count)}`,
      "input.ts": caller(`match(x, { ${range(count, (i) => `v${i}: s => s.area()`)} })`),
    }),
  ],
  files: [
    5,
    (count) => ({
      ...Object.fromEntries(range(count, (i) => [`v${i}.ts`, variant(i)])),
      "shapes.ts": `${lines(count, (i) => `import type { V${i} } from "./v${i}";`)}\n${unionOf(count)}`,
      "input.ts": caller("forwardCall(x, s => s.area())"),
    }),
  ],
};

function growth() {
  const rows = Object.entries(GROWTH).flatMap(([what, [count, files]]) =>
    [
      ["the Wasm plugin", "viaPlugin"],
      ["the Babel macro", "viaMacro"],
    ].map(([route, host]) => {
      const [small, large] = [count, 10 * count].map((size) => once(host, project(what, files(size))));
      const ratio = (key) =>
        judged(`${key} for ten times the ${what} through ${route}`, large[key] / small[key], { most: 12 });
      return [
        `${count} to ${10 * count} ${what}`,
        route,
        `${number(small.later)} to ${number(large.later)}`,
        ratio("later"),
        ratio("megabytes"),
      ];
    }),
  );
  table("Ten times the work", ["growth", "route", "ms", "time", "memory"], rows);
}

function published() {
  const rows = [
    ["@babel/types", "Node"],
    ["stripe", "Stripe.Event"],
    ["@notionhq/client", "BlockObjectResponse"],
  ].map(([from, type]) => {
    const source = `import { forwardCall } from "enum-forward/macro";\nimport type { ${type.split(".")[0]} } from "${from}";\nexport function f(x: ${type}) { return forwardCall(x, v => v.type, { payload: false }); }`;
    const { later, megabytes } = once("viaPlugin", project("published", { "input.ts": source }));
    return [
      `${type} of ${from}`,
      judged(`ms for ${type}`, later, { most: 1000 }, ""),
      judged(`MiB for ${type}`, megabytes, { most: 256 }, ""),
    ];
  });
  table("One call on a published type, through the Wasm plugin", ["type", "ms", "MiB"], rows);
}

export function compile() {
  oneFile();
  growth();
  published();
}
