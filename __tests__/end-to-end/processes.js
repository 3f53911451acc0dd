const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { createServer } = require("node:net");
const { setTimeout: sleep } = require("node:timers/promises");
const { ENVIRONMENT } = require("../support/project");

const running = [];
const shared = [];

/** Starts a command in a process group of its own, which ends with the test. */
function startCommand(command, args, cwd, env) {
  const child = spawn(command, args, {
    cwd,
    env: { ...ENVIRONMENT, ...env },
    detached: true,
    stdio: ["pipe", "pipe", "pipe"],
  });
  const started = { child, output: "", exited: once(child, "exit") };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (started.output += data));
  running.push(started);
  return started;
}

const start = (args, cwd) => startCommand(process.execPath, args, cwd);

/** Like `startCommand`, for a server that all tests of a file use. */
function startShared(command, args, cwd) {
  startCommand(command, args, cwd);
  shared.push(running.pop());
  return shared.at(-1);
}

async function endAll(commands) {
  for (const { child, exited } of commands.splice(0)) {
    if (child.exitCode === null) process.kill(-child.pid, "SIGKILL");
    await exited;
  }
}

afterEach(() => endAll(running));
afterAll(() => endAll(shared));

/** Repeats an assertion until it holds, for a minute and a half at most. */
async function eventually(assert) {
  for (const deadline = Date.now() + 90_000; ; await sleep(200)) {
    try {
      return await assert();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

module.exports = { eventually, freePort, start, startCommand, startShared };
