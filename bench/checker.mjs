import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { lines, range, ROOT, writeProject } from "./project.mjs";
import { judged, table } from "./report.mjs";

const HEAD =
  'import { builder, defineEnum, defineStruct, forwardCall, match, type Enum } from "enum-forward/macro";\n';
const CLASSES = lines(200, (i) => `class C${i} { id = ${i}; own${i} = 0; run(n: number) { return n; } }`);
const WIDE = `interface Wide { ${lines(100, (i) => `f${i}: number;`)} }`;
const CHAIN = `${lines(100, (i) => `.f${99 - i}(${i})`)}.build();`;

const UNION = `type U = Enum<{ ${range(200, (i) => `V${i}: C${i}`)} }>; declare const u: U;`;
const DISPATCH = `forwardCall(u, s => s.run(1)); match(u, { ${range(200, (i) => `V${i}: s => s.own${i}`)} });`;
const DEFINE = `const U = defineEnum<U>()({ derive: ["new", "is", "as", "tags", "map", "parse", "wrap"], methods: ["run"], fields: { id: true } });
  [U.V7(new C7()), U.run(u, 1), U.isV9(u), U.id(u), U.wrap(u).run(1)];`;

/** The declarations, and the code that uses the macros on them. */
const CASES = {
  "200 variants: forwardCall and a match with 200 arms": [CLASSES, UNION + DISPATCH],
  "200 variants: a defineEnum with every derive": [CLASSES, UNION + DEFINE],
  "200 variants: all of that in one file": [CLASSES, UNION + DISPATCH + DEFINE],
  "100 setters: builder": [WIDE, `builder<Wide>()${CHAIN}`],
  "100 setters: defineStruct": [
    WIDE,
    `defineStruct<Wide>()({ fields: { ${range(30, (i) => `f${i}: { default: () => 0 }`)} } }).builder()${CHAIN}`,
  ],
};

function seconds(source) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    module: "preserve",
    lib: ["es2022"],
  };
  const folder = writeProject("checker", {
    "input.ts": HEAD + source,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  const run = () => {
    const start = performance.now();
    execFileSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), "-p", folder], {
      stdio: "inherit",
    });
    return (performance.now() - start) / 1000;
  };
  return Math.min(...range(3, run));
}

export function checker() {
  table(
    "What the types add to tsc",
    ["case", "seconds"],
    Object.entries(CASES).map(([name, [base, use]]) => [
      name,
      judged(name, seconds(`${base}\n${use}`) - seconds(base), { most: 1 }, ""),
    ]),
  );
}
