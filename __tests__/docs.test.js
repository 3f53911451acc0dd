const { existsSync, readdirSync, readFileSync } = require("node:fs");
const { basename, dirname, join } = require("node:path");
const { parse } = require("@babel/parser");
const { generate } = require("@babel/generator");
const { equalHosts, ROOT } = require("./support/hosts");
const { createProject, inModules, runCli, runNode, tryCommand, writeFiles } = require("./support/project");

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
    page,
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

test("the options that types.md shows are those that `check --fix` writes", () => {
  const { code } = samples.find(({ page }) => page === "docs/types.md");
  const project = createProject({
    "tsconfig.json": '{ "compilerOptions": { "strict": true } }',
    // No option mends its builder, and a file is mended whole or not at all.
    "sample.ts": code.split("const named")[0],
  });
  runCli(["check", "--fix", "sample.ts"], project);
  const shown = blocks.find(({ info }) => info === "text options").code.trim();
  expect(readFileSync(join(project, "sample.ts"), "utf8")).toContain(shown);
});

test("each block with a name is one that a test reads", () => {
  const tests = readdirSync(__dirname, { recursive: true })
    .filter((file) => file.endsWith(".test.js"))
    .map((file) => readFileSync(join(__dirname, file), "utf8"));
  const unread = blocks.filter(({ page, info }) => {
    const [, name = "expansion"] = info.split(" ");
    const mentions = (text) => text.includes(basename(page)) && text.includes(basename(name));
    return name !== "expansion" && !tests.some(mentions);
  });
  expect(unread.map(({ page, info }) => `${page}: ${info}`)).toEqual([]);
});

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
