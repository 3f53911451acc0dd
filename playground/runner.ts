import type { Line, RunEvent } from "./messages";
import { Translator } from "./translator";

const LIMIT_SECONDS = 3;

/** A worker from a blob is bound by the page's content security policy. One from a file is not. */
const script = JSON.stringify(new URL("workers/run.js", location.href));
const WORKER = URL.createObjectURL(new Blob([`importScripts(${script});`], { type: "text/javascript" }));

const compiler = new Translator("workers/compile.js");

export interface RunListener {
  print(line: Line): void;
  status(text: string): void;
}

function execute(code: string, listener: RunListener, signal: AbortSignal): void {
  const worker = new Worker(WORKER);
  const { port1, port2 } = new MessageChannel();
  let timer: number | undefined;
  const stop = (): void => {
    clearTimeout(timer);
    worker.terminate();
    port1.onmessage = null;
    port1.close();
  };
  const end = (status: string): void => {
    stop();
    listener.status(status);
  };
  signal.addEventListener("abort", stop);
  worker.onerror = () => end("The worker did not load. See whether the server still runs.");
  port1.onmessage = ({ data }: MessageEvent<RunEvent>) => {
    if (data.kind === "line") listener.print(data);
    else if (data.kind === "started")
      timer = setTimeout(() => end(`Stopped after ${LIMIT_SECONDS} seconds`), LIMIT_SECONDS * 1000);
    else end(data.kind === "finished" ? "Finished" : "Failed");
  };
  worker.postMessage(code, [port2]);
}

/** Runs an expansion in a fresh worker. Once `signal` aborts, the listener hears no more. */
export async function run(expansion: string, listener: RunListener, signal: AbortSignal): Promise<void> {
  listener.status("Running…");
  const compiled = await compiler.translate(expansion, () => !signal.aborted);
  if (!compiled) return;
  if (!compiled.problems) return execute(compiled.code, listener, signal);
  for (const { message } of compiled.problems) listener.print({ text: message, isError: true });
  listener.status("Failed");
}
