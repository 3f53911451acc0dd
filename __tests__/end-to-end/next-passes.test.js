const { cpSync, readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { version } = require("next/package.json");
const { ROOT } = require("../support/hosts");
const { createProject, inModules, runNode, tryCommand } = require("../support/project");

const fromExample = (name) => ({ [name]: readFileSync(join(ROOT, "examples/next", name), "utf8") });

const FILES = {
  ...fromExample("app/layout.tsx"),
  ...fromExample("tsconfig.json"),
  ...fromExample("package.json"),
  "next.config.mjs": `import { withEnumForward } from "enum-forward/next";
    export default withEnumForward({ reactCompiler: true, typescript: { ignoreBuildErrors: true } });`,
  "pets.ts":
    'export type Pet = { kind: "Cat"; value: { name: string } } | { kind: "Dog"; value: { name: string } };',
  "app/rows.tsx": `"use client";
    import { forwardCall, match } from "enum-forward/macro";
    import type { Pet } from "../pets";
    export function Row({ pet }: { pet: Pet }) {
      return <p id="row">{match(pet, { Cat: ({ name: [initial] }) => initial, Dog: dog => dog.name })}</p>;
    }
    export function Tried({ pet }: { pet: Pet }) {
      let name;
      try {
        name = JSON.stringify(forwardCall(pet, named => named.name.length));
      } catch {
        name = "none";
      }
      return <p id="tried">{name}</p>;
    }`,
  "app/page.tsx": `import { Row, Tried } from "./rows";
    const pet = { kind: "Cat", value: { name: "Tom" } } as const;
    export default function Page() { return <><Row pet={pet} /><Tried pet={pet} /></>; }`,
};

const scriptsIn = (folder) =>
  readdirSync(join(folder, ".next/static"), { recursive: true })
    .filter((file) => file.endsWith(".js"))
    .map((file) => readFileSync(join(folder, ".next/static", file), "utf8"))
    .join("\n");

test("the Wasm plugin follows what Turbopack has moved into a server action, and skips what it has removed", () => {
  const folder = createProject({
    ...FILES,
    "next.config.mjs": `export default {
      compiler: { removeConsole: true, reactRemoveProperties: true },
      experimental: { swcPlugins: [["enum-forward/swc-plugin", {}]] },
      typescript: { ignoreBuildErrors: true },
    };`,
    "app/rows.tsx": `import { builder, forwardCall, match } from "enum-forward/macro";
      import type { Pet } from "../pets";
      export function Row({ pet }: { pet: Pet }) {
        console.log(forwardCall(pet, named => named.name));
        return <p id="row" data-testid={match(pet, { Cat: () => "a", Dog: () => "b" })}>{forwardCall(pet, named => named.name)}</p>;
      }
      export async function Tried({ pet }: { pet: Pet }) {
        const act = match(pet, {
          Cat: ({ name }) => async () => { "use server"; return builder<{ size: number }>().size(name.length).build(); },
          Dog: () => undefined,
        });
        return <p id="tried">{(await act?.())?.size}</p>;
      }`,
  });
  runNode([inModules("next/dist/bin/next"), "build", "--turbopack"], folder);
  expect(readFileSync(join(folder, ".next/server/app/index.html"), "utf8")).toContain(
    '<p id="row">Tom</p><p id="tried">3</p>',
  );
});

test.each(["turbopack", "webpack"])(
  "React Compiler optimises what withEnumForward has expanded, under %s",
  (bundler) => {
    const folder = createProject(FILES);
    runNode([inModules("next/dist/bin/next"), "build", `--${bundler}`], folder);
    expect(readFileSync(join(folder, ".next/server/app/index.html"), "utf8")).toContain(
      '<p id="row">T</p><p id="tried">3</p>',
    );
    const scripts = scriptsIn(folder);
    // The compiler stores each element in its cache, right after making it.
    for (const id of ["row", "tried"])
      expect(scripts).toMatch(new RegExp(`id:"${id}",children:[\\w$]+\\}\\),[\\w$]+\\[\\d+\\]=`));
  },
);

test.each([
  ["withEnumForward", "withEnumForward(config, { tsPattern: true })"],
  [
    "the Wasm plugin",
    `{ ...config, experimental: { swcPlugins: [["enum-forward/swc-plugin", { tsPattern: true, host: "next@${version}" }]] } }`,
  ],
])("%s compiles ts-pattern away under Turbopack", (_, config) => {
  const folder = createProject({
    ...FILES,
    "next.config.mjs": `import { withEnumForward } from "enum-forward/next";
      const config = { typescript: { ignoreBuildErrors: true } };
      export default ${config};`,
    "app/rows.tsx": `"use client";
      import { match, P } from "ts-pattern";
      import type { Pet } from "../pets";
      export const Row = ({ pet }: { pet: Pet }) => (
        <p id="row">{match(pet).with({ kind: "Cat", value: { name: P.select() } }, name => name).otherwise(() => "none")}</p>
      );
      export const Tried = () => null;`,
  });
  // The plugin sees nothing above the app's folder, which is also why it is told its host.
  cpSync(inModules("ts-pattern"), join(folder, "node_modules/ts-pattern"), { recursive: true });
  runNode([inModules("next/dist/bin/next"), "build", "--turbopack"], folder);
  expect(readFileSync(join(folder, ".next/server/app/index.html"), "utf8")).toContain('<p id="row">Tom</p>');
  expect(scriptsIn(folder)).not.toContain("@ts-pattern/matcher");
});

describe("a file that is no script", () => {
  const IMPORT = 'import { match } from "enum-forward/macro";';
  const CALL = 'match("a", { a: () => "expanded" }, { tag: false })';
  const appWith = (config, files) =>
    createProject({
      ...fromExample("package.json"),
      "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
      "next.config.mjs": `import { withEnumForward } from "enum-forward/next";
        export default withEnumForward(${JSON.stringify(config)});`,
      ...files,
    });
  const build = (folder, bundler) =>
    tryCommand(process.execPath, [inModules("next/dist/bin/next"), "build", `--${bundler}`], folder);

  test("Turbopack expands MDX, and leaves its samples", () => {
    const config = {
      pageExtensions: ["js", "mdx"],
      experimental: { mdxRs: true },
      turbopack: { resolveAlias: { "@mdx-js/react": "./components.js" } },
    };
    const folder = appWith(config, {
      "components.js": "export const useMDXComponents = () => ({});",
      "app/page.mdx": `${IMPORT}\n\n# {${CALL}}\n\n~~~\n${IMPORT}\nmatch(sample\n~~~\n`,
    });
    expect(build(folder, "turbopack")).toMatchObject({ status: 0 });
    const page = readFileSync(join(folder, ".next/server/app/index.html"), "utf8");
    expect(page).toMatch(/<h1>expanded<\/h1>[^]*match\(sample/);
  });

  test.each(["turbopack", "webpack"])("fails the build under %s where it would ship a stub", (bundler) => {
    const folder = appWith(
      { turbopack: { rules: { "*.late": { type: "ecmascript" } } } },
      {
        "app/text.late": `${IMPORT}\nexport default () => ${CALL};`,
        "app/page.js":
          'import text from "./text.late";\nexport const dynamic = "force-dynamic";\nexport default () => text();',
      },
    );
    expect(build(folder, bundler)).toMatchObject({
      output: expect.stringMatching(/enum-forward\(not-expanded\)[^]*app\/text\.late/),
      status: 1,
    });
  });
});
