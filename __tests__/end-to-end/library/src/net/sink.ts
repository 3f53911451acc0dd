import { defineEnum, forwardCall, type Enum } from "enum-forward/macro";

interface Write {
  write(text: string): number;
}
export type Sink = Enum<{ File: Write & { path: string }; Socket: Write & { port: number }; Null: Write }>;
export const Sink = defineEnum<Sink>()({ derive: ["new", "is", "tags"], methods: ["write"] });

export type Level = Enum<{ Info: void; Code: number }>;
export const Level = defineEnum<Level>()({ derive: ["new"] });

export const send = (sink: Sink, text: string) => forwardCall(sink, (out) => out.write(text));
