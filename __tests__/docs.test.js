const { existsSync, readdirSync, readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { parse } = require("@babel/parser");
const { generate } = require("@babel/generator");
const { equalHosts, ROOT } = require("./support/hosts");
const { createProject, inModules, runNode, tryCommand, writeFiles } = require("./support/project");

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const blocks = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```(.+)\n([^]*?)^```/gm)].map(([, info, code], index) => ({
    name: `${page.replace(/\W/g, "-")}-${index}`,
    info,
    code,
  })),
);
const samples = blocks.flatMap((block, index) =>
  block.info === "ts"
    ? [
        {
          ...block,
          expansion: blocks[index + 1]?.info === "js expansion" ? blocks[index + 1].code : undefined,
        },
      ]
    : [],
);

const folder = createProject({
  "tsconfig.json": JSON.stringify({ extends: join(ROOT, "examples/tsconfig.json"), include: ["*.ts"] }),
  ...Object.fromEntries(samples.map(({ name, code }) => [`${name}.ts`, `${code}export {};`])),
});

/** Without formatting, and with shorthands written out. */
const compact = (code) =>
  generate(
    JSON.parse(
      JSON.stringify(parse(code, { sourceType: "module" }), (key, value) =>
        key === "extra" || key === "shorthand" ? undefined : value,
      ),
    ),
    { compact: true, comments: false },
  ).code;

test("the samples type-check", () => {
  expect(samples.length).toBeGreaterThan(15);
  expect(tryCommand(process.execPath, [inModules("typescript/bin/tsc"), "-p", folder], ROOT)).toMatchObject({
    output: "",
    status: 0,
  });
});

describe.each(samples)("$name", ({ name, code, expansion }) => {
  const expanded = (host) => equalHosts[host](code, join(folder, `${name}.ts`));

  // The Wasm plugin has no checker to infer a schema's type.
  test.each(["babel", code.includes('from "zod"') ? "text" : "swc 1.16"])(
    "prints what its comments say, through %s",
    (host) => {
      writeFiles(folder, { [`${name}.mjs`]: expanded(host) });
      const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => `${line}\n`);
      expect(runNode([`${name}.mjs`], folder).stdout).toBe(promised.join(""));
    },
  );

  if (expansion)
    test("expands as shown", () => expect(compact(expanded("text"))).toContain(compact(expansion)));
});

test.each(blocks.filter(({ info }) => /^(js|json)$/.test(info)))(
  "the configuration $name loads",
  ({ name, info, code }) => {
    const file = `${name}.${info === "json" ? "json" : code.includes("export") && !code.includes("module.exports") ? "mjs" : "cjs"}`;
    writeFiles(folder, { [file]: code });
    const load =
      info === "json"
        ? `console.log(typeof require("./${file}"))`
        : `import("./${file}").then((config) => console.log(typeof config.default))`;
    expect(runNode(["-e", load], folder).stdout).toBe("object\n");
  },
);

test.each(pages)("the links in %s lead somewhere", (page) => {
  const anchorsOf = (path) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [
    ...textOf(page)
      .replace(/^```[^]*?^```|`.*?`/gm, "")
      .matchAll(/\]\((?!https:)([^#)]*)(?:#([^)]*))?\)/g),
  ].filter(([, file, anchor]) => {
    const path = join(ROOT, file ? join(dirname(page), file) : page);
    return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
