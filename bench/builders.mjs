import { race } from "./race.mjs";
import { judged, number, table } from "./report.mjs";

const COUNT = 1024;
const SERVER =
  "interface Server { host: string; port: number; tries: number; secure: boolean; weight: number }";
const DEFINITION = `import { defineStruct } from "enum-forward/macro";\nexport ${SERVER}\nexport const Server = defineStruct<Server>()({ fields: { tries: { default: () => 3 } } });\n`;
const CHAIN = '.weight(i + 1).host("a").port(i).secure(i > 9)';

// The values are kept, so that they have to be allocated.
const loop = (value) =>
  `const made = new Array(${COUNT});\nexport function run() { for (let i = 0; i < ${COUNT}; i++) made[i] = ${value}; const { host, port, tries, secure, weight } = made[99]; return [host, port, tries, secure, weight]; }`;

export function builders() {
  const time = race(
    { "server.ts": DEFINITION },
    {
      literal: loop('{ host: "a", port: i, tries: 3, secure: i > 9, weight: i + 1 }'),
      builder: `import { builder } from "enum-forward/macro";\n${SERVER}\n${loop(`builder<Server>()${CHAIN}.tries(3).build()`)}`,
      folded: DEFINITION + loop(`Server.builder()${CHAIN}.build()`),
      generated: `import { Server } from "./server.js";\n${loop(`Server.builder()${CHAIN}.build()`)}`,
      proxy: `import { Builder } from "builder-pattern";\n${loop(`Builder()${CHAIN}.tries(3).build()`)}`,
    },
  );
  const row = (name, key, target) => [
    name,
    number(time[key] / COUNT),
    judged(name, time[key] / time.literal, target),
  ];
  table(
    "Building a five-field object",
    ["way", "ns", "against a literal"],
    [
      row("a literal", "literal", {}),
      row("builder, folded", "builder", { most: 1.1 }),
      row("defineStruct, folded", "folded", { most: 1.1 }),
      row("defineStruct, from another module", "generated", { most: 1.5 }),
      row("builder-pattern", "proxy", {}),
    ],
  );
  console.log(
    `\nThe generated builder is ${judged("the gain over builder-pattern", time.proxy / time.generated, { least: 20 })} as fast as builder-pattern.`,
  );
}
