const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { expand } = require("enum-forward");
const { createProject, inModules, runCli, runNode } = require("../support/project");

const compilerOptions = { strict: true, types: [], skipLibCheck: true, target: "es2022", module: "preserve" };
const projectWith = (compiler, files) =>
  createProject({
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    "node_modules/typescript": { linkTo: inModules(compiler) },
    ...files,
  });
const SAMPLE = readFileSync(join(__dirname, "inferred/own-results.ts"), "utf8");

describe.each(["typescript-5.4", "typescript-5", "typescript", "typescript-7.0", "typescript-7"])(
  "%s",
  (compiler) => {
    test("serves a long-lived host, and lets it exit", () => {
      expect(runNode([join(__dirname, "session.js")], projectWith(compiler)).stdout).toMatch(/done\n$/);
    });

    test("follows what decides where imports lead", () => {
      expect(runNode([join(__dirname, "changes.js")], projectWith(compiler)).stdout).toMatch(/done\n$/);
    });

    test("keeps what sets a type apart", () => {
      expect(runNode([join(__dirname, "translation.js")], projectWith(compiler)).stdout).toMatch(/done\n$/);
    });

    test("serves check --fix", () => {
      const folder = projectWith(compiler, { "src/a.ts": SAMPLE });
      expect(runCli(["check", "--fix"], folder)).toMatchObject({
        status: 0,
        stdout: expect.stringContaining("Fixed 2 calls"),
      });
    });
  },
);

test("TypeScript 7 also serves expand() inside a test", () => {
  const filename = join(projectWith("typescript-7", { "src/a.ts": SAMPLE }), "src/a.ts");
  expect(expand(SAMPLE, { filename }).code).toContain('case "left"');
});
