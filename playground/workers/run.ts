/** Runs one program. The page ends this worker afterwards. */
import type { Line, RunEvent } from "../messages";
import { consoleFor, show } from "./console";
import { NODE_GLOBALS } from "./environment";
import { watchTimers } from "./timers";

/** More would stall the page, which has to stay free to stop the program. */
const MAX_LINES = 1000;
const MAX_LINE_LENGTH = 2000;

const AsyncFunction = (async () => {}).constructor as new (body: string) => () => Promise<void>;

async function run(code: string, send: (event: RunEvent) => void): Promise<void> {
  const sendLine = ({ text, isError }: Line): void => {
    const shown = text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text;
    send({ kind: "line", text: shown, isError });
  };
  let lines = 0;
  const print = (line: Line): void => {
    if (++lines <= MAX_LINES) sendLine(line);
    else if (lines === MAX_LINES + 1)
      sendLine({ text: `Only the first ${MAX_LINES} lines are shown.`, isError: true });
  };
  const fail = (error: unknown): void => {
    sendLine({ text: `Uncaught ${show(error)}`, isError: true });
    send({ kind: "failed" });
  };
  const onUncaught = (event: ErrorEvent | PromiseRejectionEvent): void => {
    event.preventDefault();
    fail("reason" in event ? event.reason : (event.error ?? event.message));
  };
  self.addEventListener("error", onUncaught);
  self.addEventListener("unhandledrejection", onUncaught);
  Object.assign(self, NODE_GLOBALS, { console: consoleFor(print) });
  const untilIdle = watchTimers();

  send({ kind: "started" });
  try {
    await new AsyncFunction(code)();
    await untilIdle();
    send({ kind: "finished" });
  } catch (error) {
    fail(error);
  }
}

// The answers go through a port that the program cannot reach.
self.onmessage = ({ data, ports: [port] }: MessageEvent<string>) =>
  run(data, (event) => port?.postMessage(event));
