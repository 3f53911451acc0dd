import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { promisify } from "node:util";

const SAMPLE_MILLISECONDS = 200;

/** On Linux, a page that several processes share, as they do Node's own code, counts once among them. */
async function kilobytesOf([id, , resident]) {
  if (process.platform !== "linux") return resident;
  // It may have ended since it was listed.
  const rollup = await readFile(`/proc/${id}/smaps_rollup`, "utf8").catch(() => "");
  return Number(/^Pss: +(\d+)/m.exec(rollup)?.[1] ?? 0);
}

/** The memory of a process and all its descendants. */
async function treeMegabytes(root) {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pid=,ppid=,rss="]);
  const processes = stdout.split("\n").map((line) => line.trim().split(/\s+/).map(Number));
  const family = new Set([root]);
  for (const member of family) for (const [id, parent] of processes) if (parent === member) family.add(id);
  const sizes = await Promise.all(processes.filter(([id]) => family.has(id)).map(kilobytesOf));
  return sizes.reduce((sum, size) => sum + size, 0) / 1024;
}

/** Runs a Node script, and gives its time and the peak memory of its process tree. */
export async function watchNode(args, cwd, env) {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env } });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  const samples = [];
  const timer = setInterval(() => samples.push(treeMegabytes(child.pid)), SAMPLE_MILLISECONDS);
  const [status] = await once(child, "close");
  const seconds = (performance.now() - start) / 1000;
  clearInterval(timer);
  if (status !== 0) throw new Error(`${args.join(" ")} exited with ${status}\n${output}`);
  return { seconds, megabytes: Math.max(...(await Promise.all(samples))), output };
}
