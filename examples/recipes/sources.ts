// Data sources, and a union derived from them. A new entry in `Sources` is the only edit that a new source needs.
import { defineEnum, type Enum } from "enum-forward/macro";

interface Sources {
  Csv: { path: string };
  Database: { table: string; limit: number };
}

interface Io<Source> {
  direction: "input" | "output";
  source: Source;
}

type Channel = Enum<{ [K in keyof Sources]: Io<Sources[K]> }>;
const Channel = defineEnum<Channel>()({ derive: ["new", "tags"], fields: { direction: true, source: true } });

const pipeline = [
  Channel.Database({ direction: "input", source: { table: "orders", limit: 10 } }),
  Channel.Csv({ direction: "output", source: { path: "orders.csv" } }),
];

console.log(`sources: ${Channel.tags.join(", ")}`);
for (const channel of pipeline)
  console.log(Channel.direction(channel), channel.kind, JSON.stringify(Channel.source(channel)));
