// Runs the Wasm plugin in other releases of Next.js: npm run try-next -- [version ...]
// Each builds the example app and a page of all the fixtures, under Turbopack and under webpack.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const versions = process.argv.length > 2 ? process.argv.slice(2) : ["16.1", "16.3", "latest"];
const workspace = mkdtempSync(join(tmpdir(), "enum-forward-next-"));

function run(command, args, cwd) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1" },
    timeout: 600_000,
  });
  return { ok: status === 0, output: stdout + stderr };
}

function must(result) {
  if (!result.ok) throw new Error(result.output);
  return result.output;
}

function addPage(app, name, source) {
  mkdirSync(join(app, "app", name), { recursive: true });
  writeFileSync(join(app, "app", name, "page.tsx"), source);
}

function createApp(version, tarball) {
  const app = join(workspace, version);
  cpSync(join(root, "examples/next"), app, { recursive: true, filter: (path) => !path.endsWith(".next") });
  cpSync(join(root, "__tests__/fixtures"), join(app, "fixtures"), {
    recursive: true,
    filter: (path) => !path.endsWith("tsconfig.json"),
  });
  // Next.js gives directives and JSX meanings of its own.
  const inputs = readdirSync(join(app, "fixtures"), { recursive: true }).filter(
    (file) => /input\.[jt]s$/.test(file) && !file.includes("directives"),
  );
  addPage(
    app,
    "fixtures",
    `import { isDeepStrictEqual } from "node:util";
    ${inputs.map((file, index) => `import * as f${index} from "../../fixtures/${file.slice(0, -3)}";`).join("\n")}
    export default async function Page() {
      const wrong = [];
      for (const [name, { actual, expected }] of Object.entries({ ${inputs.map((file, index) => `"${file}": f${index}`)} })) {
        if (!isDeepStrictEqual(await actual, expected)) wrong.push(name);
      }
      return <p>{\`Wrong: [\${wrong}]\`}</p>;
    }`,
  );
  const experimental = { swcPlugins: [["enum-forward/swc-plugin", {}]] };
  const config = { typescript: { ignoreBuildErrors: true }, experimental };
  writeFileSync(join(app, "next.config.mjs"), `export default ${JSON.stringify(config)};`);
  must(
    run(
      "npm",
      [
        "install",
        "--prefer-offline",
        `next@${version}`,
        "react",
        "react-dom",
        "typescript@5",
        "zod",
        "@tanstack/react-query",
        "@types/react",
        "@types/node",
        tarball,
      ],
      app,
    ),
  );
  must(run("npx", ["enum-forward", "check", "--fix", "app"], app));
  return app;
}

function problemIn(app, bundler) {
  const build = () => run("npx", ["next", "build", `--${bundler}`], app);
  const page = (name) => readFileSync(join(app, `.next/server/app/${name}.html`), "utf8");
  const built = build();
  if (!built.ok) return built.output;
  if (
    !page("index").includes("Server: tile, coin in cm") ||
    !page("index").includes("Client: coin is 4 wide")
  )
    return "The page is wrong.";
  if (!page("fixtures").includes("Wrong: []")) return /Wrong: \[.*?\]/.exec(page("fixtures"))[0];
  addPage(
    app,
    "deep",
    `import { builder } from "enum-forward/macro";\nexport default () => ${"f(() => ".repeat(300)}builder().build()${")".repeat(300)};`,
  );
  const { output } = build();
  rmSync(join(app, "app/deep"), { recursive: true });
  return output.includes("enum-forward(too-large)")
    ? undefined
    : `Deep nesting did not give too-large:\n${output}`;
}

try {
  must(run("npm", ["pack", "--pack-destination", workspace], root));
  const tarball = join(workspace, readdirSync(workspace)[0]);
  for (const wanted of versions) {
    const app = createApp(wanted, tarball);
    const { version } = JSON.parse(readFileSync(join(app, "node_modules/next/package.json"), "utf8"));
    for (const bundler of ["turbopack", "webpack"]) {
      const problem = problemIn(app, bundler);
      console.log(`Next.js ${version}, ${bundler}: ${problem ? `FAILED\n${problem.slice(0, 3000)}` : "ok"}`);
      if (problem) process.exitCode = 1;
    }
  }
} finally {
  rmSync(workspace, { recursive: true });
}
