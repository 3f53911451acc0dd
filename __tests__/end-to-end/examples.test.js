const { cpSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { ROOT } = require("../support/hosts");
const { createProject, inModules, runCli, runNode, tryCommand, writeFiles } = require("../support/project");

const example = (name) => join(ROOT, "examples", name);

test("the network example gives the same result through Babel and SWC", () => {
  const { stdout } = runNode(["start.mjs"], example("network"));
  expect(stdout.match(/switch ?\(stack.kind\)/g)).toHaveLength(2);
  expect(stdout.match(/tap0 \(02:00:00:00:00:01\) sent 3028 bytes in 2 frame/g)).toHaveLength(2);
  expect(stdout).toContain("Babel and SWC give the same result.");
});

test("the jest example passes under each transformer", () => {
  expect(runNode([inModules("jest/bin/jest.js"), "--ci", "--no-cache"], example("jest")).stderr).toMatch(
    /Tests: +9 passed, 9 total/,
  );
});

describe.each(["turbopack", "webpack"])("the Next.js example, built by %s,", (bundler) => {
  const build = (folder) =>
    tryCommand(process.execPath, [inModules("next/dist/bin/next"), "build", `--${bundler}`], folder);

  function copyWith(config) {
    const folder = createProject({});
    cpSync(example("next"), folder, { recursive: true, filter: (path) => !/\.(next|swc)$/.test(path) });
    return config ? writeFiles(folder, { "next.config.mjs": config }) : folder;
  }

  function expectItRenders(folder) {
    const { status, output } = build(folder);
    expect(status === 0 ? "built" : output).toBe("built");
    const page = (name) => readFileSync(join(folder, `.next/server/app/${name}.html`), "utf8");
    expect(page("index")).toContain(
      "<h1>Server: tile, coin in cm</h1><button>Client: tile is 3 wide</button><button>Client: coin is 4 wide</button>",
    );
    expect(page("orders")).toContain("<h1>Arrives in 2 days</h1><p>Counting</p><button>Add one</button>");
  }

  test("renders through withEnumForward", () => expectItRenders(copyWith()));

  test("renders through the Wasm plugin after check --fix", () => {
    const folder = copyWith(
      'export default { experimental: { swcPlugins: [["enum-forward/swc-plugin", {}]] } };',
    );
    expect(runCli(["check", "--fix"], folder).status).toBe(0);
    expectItRenders(folder);
  });

  test("needs the checker", () => {
    const config =
      'import { withEnumForward } from "enum-forward/next";\nexport default withEnumForward({}, { checker: false });';
    expect(build(copyWith(config)).output).toContain("enum-forward(unknown-type)");
  });
});

const recipe = (name, env) =>
  runNode(["run.mjs", name], example("recipes"), env).stdout.trimEnd().split("\n");

test.each([
  ["writer", ["12 bytes in memory: hello, world"]],
  ["credentials", ["Vault Bearer v-123"]],
  ["option-result", ["[ 'a' ]", ":80", "70000 is too high", "http is no number"]],
  ["json-tree", ['{"tags":["a",1,true,null]} 2']],
  [
    "command-result",
    ["saved", "Io: a.txt failed with 5", "TooLarge: 2 bytes too many", "ReadOnly: the folder is read-only"],
  ],
  ["items", ["rapier 2, buckler 3, tonic 1"]],
  [
    "sources",
    [
      "sources: Csv, Database",
      'input Database {"table":"orders","limit":10}',
      'output Csv {"path":"orders.csv"}',
    ],
  ],
  [
    "http-client",
    [
      "https://api.example/ 500 text/plain",
      "enum-forward(invalid-value): Cannot build ClientConfig: plain HTTP needs insecure()",
    ],
  ],
  ["named-arguments", ["enum, enumerate", "enum", "enumeration, builder 1, 2"]],
  ["class-builder", ["noreply@shop.test to ann: (no subject)", "help@shop.test to ann, bo: Re: Order 7!"]],
  ["invoices", ["1 Acme paid 700 by card", "2 is not loaded far enough", "revenue 1000"]],
])("the recipe %s", (name, lines) => {
  expect(recipe(name, { LOG_FILE: "" })).toEqual(lines);
});

test("the writer recipe follows its environment variable", () => {
  const LOG_FILE = join(createProject({}), "log.txt");
  expect(recipe("writer", { LOG_FILE })).toEqual(["12 bytes in a file"]);
  expect(readFileSync(LOG_FILE, "utf8")).toBe("hello, world");
});
