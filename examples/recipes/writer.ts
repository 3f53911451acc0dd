// A writer that is a file if LOG_FILE is set, and otherwise a buffer in memory.
import { closeSync, openSync, writeSync } from "node:fs";
import { defineEnum, match, type Enum } from "enum-forward/macro";

class FileSink {
  private readonly descriptor: number;
  constructor(path: string) {
    this.descriptor = openSync(path, "w");
  }
  write(text: string): number {
    return writeSync(this.descriptor, text);
  }
  close(): void {
    closeSync(this.descriptor);
  }
}

class CursorSink {
  text = "";
  write(text: string): number {
    this.text += text;
    return Buffer.byteLength(text);
  }
  close(): void {}
}

type Writer = Enum<{ File: FileSink; Cursor: CursorSink }>;
const Writer = defineEnum<Writer>()({ derive: ["new"], methods: ["write", "close"] });

const path = process.env.LOG_FILE;
const writer = path ? Writer.File(new FileSink(path)) : Writer.Cursor(new CursorSink());
const bytes = Writer.write(writer, "hello, ") + Writer.write(writer, "world");
Writer.close(writer);
console.log(
  bytes,
  "bytes",
  match(writer, { File: () => "in a file", Cursor: (cursor) => `in memory: ${cursor.text}` }),
);
