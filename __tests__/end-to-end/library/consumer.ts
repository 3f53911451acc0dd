import { describe, isQuiet, labelled, Level, local, send, Server, Sink, start } from "library";
import type { PayloadOf, WithHost } from "library";

declare const console: { log(text: string): void };
type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

const socket = Sink.Socket({ port: 7, write: (text) => text.length });
const half: WithHost = Server.builder().host("a");

export const exact: [
  Same<ReturnType<typeof describe>, string | number | null>,
  Same<ReturnType<typeof send>, number>,
  Same<Parameters<typeof isQuiet>[0], "File" | "Socket" | "Null">,
  Same<(typeof Sink.tags)[number], "File" | "Socket" | "Null">,
  Same<ReturnType<typeof labelled>["labels"], string[]>,
  Same<PayloadOf<Extract<Level, { kind: "Code" }>>, number>,
] = [true, true, true, true, true, true];

export function mistakes() {
  // @ts-expect-error The payload is a number.
  Level.Code("1");
  // @ts-expect-error It was not derived.
  Level.isCode(Level.Info());
  // @ts-expect-error The host is missing.
  start().build();
  // @ts-expect-error The host is set.
  local.host("again");
}

const results = [
  Sink.isSocket(socket) && socket.value.port,
  describe(socket),
  send(socket, "abc"),
  Sink.write(socket, "ab"),
  half.build(),
  local.port(1).build(),
];
console.log(JSON.stringify(results));
