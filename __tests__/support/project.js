const { spawnSync } = require("node:child_process");
const { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { bin } = require("../../package.json");
const { ROOT } = require("./hosts");

const created = [];

/** Each value is a file's content, or `{ linkTo: target }`. */
function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (content.linkTo) symlinkSync(content.linkTo, path);
    else writeFileSync(path, content);
  }
  return folder;
}

/** A fresh folder that goes when the test file ends. By default it is under the working directory, where the Wasm plugin can read it. */
function createProject(files, parent = join(ROOT, ".tmp")) {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, "project-"));
  created.push(folder);
  return writeFiles(folder, files);
}

afterAll(() => created.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true })));

const ENVIRONMENT = {
  ...process.env,
  NEXT_TELEMETRY_DISABLED: "1",
  NO_COLOR: "1",
  NODE_ENV: undefined,
  FORCE_COLOR: undefined,
  JEST_WORKER_ID: undefined,
};

function tryCommand(command, args, cwd, env) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env: { ...ENVIRONMENT, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 600_000,
  });
  if (error) throw error;
  return { status, stdout, stderr, output: stdout + stderr };
}

/** Gives what the command printed, or throws that if it fails. */
function runCommand(command, args, cwd, env) {
  const result = tryCommand(command, args, cwd, env);
  if (result.status !== 0)
    throw new Error(
      `${command} ${args.join(" ")} exited with ${result.status}\n${result.output.slice(-6000)}`,
    );
  return result;
}

const runNode = (args, cwd, env) => runCommand(process.execPath, args, cwd, env);
const inModules = (path) => join(ROOT, "node_modules", path);
const runCli = (args, cwd, env) =>
  tryCommand(process.execPath, [join(ROOT, bin["enum-forward"]), ...args], cwd, env);

module.exports = {
  createProject,
  ENVIRONMENT,
  inModules,
  runCli,
  runCommand,
  runNode,
  tryCommand,
  writeFiles,
};
