const { readFileSync, rmSync } = require("node:fs");
const { join } = require("node:path");
const { ROOT } = require("../support/hosts");
const { createProject, inModules, runNode, writeFiles } = require("../support/project");
const { launchBrowser } = require("./browser");
const { eventually, freePort, start } = require("./processes");

const NEXT = inModules("next/dist/bin/next");
const TYPES = "packages/shapes/index.ts";
const shapes = (more = "") =>
  `export type Shape = { kind: "File"; file: string } | { kind: "Url"; url: string }${more};`;
/** A stale expansion has no arm for `Pipe`, and throws. */
const DESCRIBE = `import { forwardCall } from "enum-forward/macro";
import type { Shape } from "@org/shapes";
function describe(): string {
  try {
    return forwardCall(JSON.parse('{ "kind": "Pipe", "pipe": "followed" }') as Shape, text => text);
  } catch {
    return "stale";
  }
}
`;

/** The union is in a sibling package, which the Wasm plugin could not see. */
function createWorkspace(app) {
  const files = Object.fromEntries(Object.entries(app).map(([name, text]) => [`apps/web/${name}`, text]));
  return createProject({
    ...files,
    "apps/web/package.json": '{ "private": true }',
    "apps/web/tsconfig.json": readFileSync(join(ROOT, "examples/next/tsconfig.json")),
    "packages/shapes/package.json": '{ "name": "@org/shapes", "exports": "./index.ts" }',
    [TYPES]: shapes(),
    "node_modules/@org/shapes": { linkTo: "../../packages/shapes" },
  });
}

const NEXT_APP = {
  "next.config.mjs":
    'import { withEnumForward } from "enum-forward/next";\nexport default withEnumForward({ typescript: { ignoreBuildErrors: true } });',
  "app/layout.tsx": readFileSync(join(ROOT, "examples/next/app/layout.tsx")),
  "app/client.tsx": `"use client";\n${DESCRIBE}export const Client = () => <b>{\`client \${describe()}\`}</b>;`,
  "app/page.tsx": `import { Client } from "./client";\n${DESCRIBE}export default function Page() { return <main>{\`server \${describe()}, \`}<Client /></main>; }`,
};

let browser;
beforeAll(async () => (browser = await launchBrowser()), 900_000);
afterAll(() => browser?.close());

async function expectPageToFollow(workspace, args, before, after) {
  const port = await freePort();
  const server = start([...args, "--port", String(port)], join(workspace, "apps/web"));
  const page = await browser.newPage();
  const shows = (text) =>
    eventually(async () =>
      expect({ text: await page.textContent("main", { timeout: 1000 }), log: server.output }).toMatchObject({
        text,
      }),
    );
  // The edit reaches the page over this socket.
  const connected = new Promise((resolve) =>
    page.on("websocket", (socket) => socket.on("framereceived", resolve)),
  );
  await eventually(() => page.goto(`http://localhost:${port}/`, { timeout: 90_000 }));
  await shows(before);
  await connected;
  writeFiles(workspace, { [TYPES]: shapes(' | { kind: "Pipe"; pipe: string }') });
  await shows(after);
  await page.close();
}

/** The app imports a type from `specifier`, and its file `created` comes only after the server has failed on it. */
async function expectPageToRecover(app, args, [specifier, created], text) {
  const files = Object.entries(app).map(([name, code]) => [
    name,
    String(code).replace("@org/shapes", specifier),
  ]);
  const workspace = createWorkspace(Object.fromEntries(files));
  rmSync(join(workspace, TYPES));
  const port = await freePort();
  const server = start([...args, "--port", String(port)], join(workspace, "apps/web"));
  const page = await browser.newPage();
  const connected = new Promise((resolve) =>
    page.on("websocket", (socket) => socket.on("framereceived", resolve)),
  );
  await eventually(() => page.goto(`http://localhost:${port}/`, { timeout: 90_000 }));
  await eventually(() => expect(server.output).toContain("no file was found"));
  await connected;
  writeFiles(workspace, { [created]: shapes(' | { kind: "Pipe"; pipe: string }') });
  await eventually(async () =>
    expect({ text: await page.textContent("main", { timeout: 1000 }), log: server.output }).toMatchObject({
      text,
    }),
  );
  await page.close();
}

const IN_SIBLING = ["@org/shapes", TYPES];

describe.each(["turbopack", "webpack"])("withEnumForward under %s", (bundler) => {
  test("next dev follows an edit of the type file alone", () =>
    expectPageToFollow(
      createWorkspace(NEXT_APP),
      [NEXT, "dev", `--${bundler}`, "--hostname", "localhost"],
      "server stale, client stale",
      "server followed, client followed",
    ));

  test.each([["./types/shapes", "apps/web/app/types/shapes.ts"], IN_SIBLING])(
    "next dev recovers when the file for %s is created",
    (...missing) =>
      expectPageToRecover(
        NEXT_APP,
        [NEXT, "dev", `--${bundler}`, "--hostname", "localhost"],
        missing,
        "server followed, client followed",
      ),
  );

  test("next build reads the sibling package", () => {
    const workspace = writeFiles(createWorkspace(NEXT_APP), {
      [TYPES]: shapes(' | { kind: "Pipe"; pipe: string }'),
    });
    runNode([NEXT, "build", `--${bundler}`], join(workspace, "apps/web"));
    expect(readFileSync(join(workspace, "apps/web/.next/server/app/index.html"), "utf8")).toContain(
      "server followed, <b>client followed</b>",
    );
  });
});

const VITE = [inModules("vite/bin/vite.js"), "--host", "localhost"];
const VITE_APP = {
  "vite.config.mjs":
    'import enumForward from "enum-forward/vite";\nexport default { plugins: [enumForward()] };',
  "index.html": '<main></main><script type="module" src="/main.ts"></script>',
  "main.ts": `${DESCRIBE}document.querySelector("main")!.textContent = describe();`,
};

describe("Vite's dev server", () => {
  test("follows an edit of the type file alone", () =>
    expectPageToFollow(createWorkspace(VITE_APP), VITE, "stale", "followed"));

  test("follows a new file that wins over the old one", () => {
    const workspace = createWorkspace(VITE_APP);
    rmSync(join(workspace, TYPES));
    writeFiles(workspace, {
      "packages/shapes/package.json": '{ "name": "@org/shapes" }',
      "packages/shapes/index.d.ts": shapes(),
    });
    return expectPageToFollow(workspace, VITE, "stale", "followed");
  });

  test.each([["./types/shapes", "apps/web/types/shapes.ts"], IN_SIBLING])(
    "recovers when the file for %s is created",
    (...missing) => expectPageToRecover(VITE_APP, VITE, missing, "followed"),
  );
});
