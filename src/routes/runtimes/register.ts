/** `node --import enum-forward/register` */
import Module from "node:module";
import { join, normalize } from "node:path";
import { pathToFileURL } from "node:url";
import { isMainThread, MessageChannel, parentPort, receiveMessageOnPort } from "node:worker_threads";
import type { Message } from "./node-hooks";
import { scriptAt, withExpansion, withSource, type LoadContext, type Loaded } from "./node-import";
import { hookRequire } from "./node-require";
import { expandScript, readScript, type Expanded } from "./node-source";

type NextLoad = (url: string, context: LoadContext) => Loaded;

interface SameThreadHooks {
  registerHooks(hooks: { load(url: string, context: LoadContext, nextLoad: NextLoad): Loaded }): unknown;
}

/** Each file's latest expansion, since both `import` and `require` can ask for one load. */
const expansions = new Map<string, Expanded>();

/** `node --watch` knows only the files that are loaded, and one that holds types alone never is. */
function watch(paths: readonly string[]): void {
  if (process.env.WATCH_REPORT_DEPENDENCIES) process.send?.({ "watch:require": paths.map(normalize) });
}

function expand(file: string): Expanded | undefined {
  const source = readScript(file);
  const known = expansions.get(file);
  return known?.source === source ? known : expandScript(file, source, watch);
}

/** Earlier releases have `registerHooks` too, but lose CommonJS modules on the way through it. */
function hasSameThreadHooks(): boolean {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split(".").map(Number);
  const since: Record<number, number> = { 22: 22_003, 24: 11_001, 25: 1_000 };
  return major > 25 || minor * 1000 + patch >= (since[major] ?? Infinity);
}

function hookImportHere(): void {
  (Module as unknown as SameThreadHooks).registerHooks({
    load(url, context, nextLoad) {
      const file = scriptAt(url, context);
      const expanded = file && expand(file);
      if (!expanded) return nextLoad(url, context);
      const loaded = withExpansion(nextLoad(url, withSource(context, expanded)), expanded);
      if (loaded.format?.startsWith("commonjs")) expansions.set(file, expanded);
      return loaded;
    },
  });
}

/** Gives a function that takes in what the thread has sent so far. */
function hookImportInThread(): () => void {
  const { port1, port2: port } = new MessageChannel();
  const receive = (message: Message): void => {
    if ("watch" in message) watch(message.watch);
    else expansions.set(message.file, message);
  };
  const drain = (): void => {
    for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1))
      receive(next.message as Message);
  };
  port1.on("message", receive).unref();
  // A short program, or one that fails to load, ends before its messages are delivered.
  process.on("exit", drain);
  const hooks = pathToFileURL(join(__dirname, "node-hooks.js"));
  Module.register(hooks, { data: { port }, transferList: [port] });
  return drain;
}

function register(): void {
  process.setSourceMapsEnabled(true);
  const drain = hasSameThreadHooks() ? hookImportHere() : hookImportInThread();
  hookRequire((file) => {
    drain?.();
    const expanded = expand(file);
    // A module that is loaded again may have other types by then.
    expansions.delete(file);
    return expanded;
  });
}

// Under `--require`, Node also runs this file in its thread for hooks, where registering would never return.
const isHooksThread = !isMainThread && parentPort === null;
if (!isHooksThread) register();
