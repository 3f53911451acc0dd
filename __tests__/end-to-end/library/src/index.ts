import { builder, defineStruct, match, type BuilderOf, type TagOf } from "enum-forward/macro";
import type { Sink } from "./net/sink.js";

export { Level, send, Sink } from "./net/sink.js";
export type { PayloadOf } from "enum-forward/macro";

export interface Server {
  host: string;
  port: number;
  labels?: string[];
}
export const Server = defineStruct<Server>()({ fields: { port: { default: () => 80 } } });
export type WithHost = BuilderOf<typeof Server, "host">;

export const local = builder<Server>().host("localhost");
export const labelled = (label: string) => builder<Server>().labels([label]).host("a").port(1).build();
export const start = () => Server.builder().port(8080);
export const isQuiet = (tag: TagOf<Sink>) => tag === "Null";

export const describe = (sink: Sink) =>
  match(sink, { File: (file) => file.path, Socket: (socket) => socket.port, Null: () => null });
