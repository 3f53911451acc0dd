// Each line that ends in a comment has one mistake, which only `tsc` can find.
import { builder, cascade, defineEnum, defineStruct, forwardCall, isLoaded, match } from "enum-forward/macro";
import type { Enum } from "enum-forward/macro";

type Event = Enum<{ Key: string; Wheel: number; Idle: void }>;
type Port = Enum<Record<"Tun" | "Tap" | "Loop", { send(data: string): number; parts: string[] }>>;
interface Config {
  port: number;
  host?: string;
}

export const a = (e: Event) => match(e, { Key: (key) => key.toFixed(), _: () => "" }); // the payload
export const b = (e: Event) => [match(e, { Wheel: (n) => n.length, _: (rest) => rest })]; // in an expression
export const c = (e: Event) => match(e, { Key: () => 1, _: (rest) => rest.kind === "Key" }); // the rest
export const d = (e: Event): string => match(e, { Key: (key) => key, _: () => 1 }); // the result
export const f = (e: Event) => match(e, { Wheel: (n) => n, _: () => Number(e) }).length; // its use
export const g = (e: Event) => match(e, { Key: (key: number) => key, _: () => 1 }); // an annotation
export const h = (e: Event) => match(e, { Key: () => 1 }, { tag: "kind", payload: "value", variants: ["Key"] }); // a missing arm
export const i = (d: "a" | "b") => match(d, { a: () => 1, _: () => 2 }, { tag: false, variants: ["a"] }); // old options
export const j = (port: Port) => forwardCall(port, (device) => device.send(1)); // in copies
export const k = (port: Port) => forwardCall(port).send(1); // in copies of a method's call
export const l = (port: Port) => forwardCall(port, (device) => device.parts.map((part) => part.size)); // in a closure
export const m = () => builder<Config>().port("80").build(); // a field
export const n = (host?: number) => builder<Config>().maybeHost(host).port(80).build(); // an optional field
export const o = () => builder<Config>().port(80).build().host.length; // the struct
export const p = () => cascade([] as number[], (list) => list.push(1).push("2")); // a link
export const q = (config: Config) => isLoaded(config, "hots"); // a path
export const R = defineStruct<Config>()({ fields: { port: { default: () => "80" } } }); // a rule
const Events = defineEnum<Event>()({ derive: ["new"] });
export const s = Events.Key(1); // a constructor
const Configs = defineStruct<Config>()({});
export const t = Configs.builder().port("80").build(); // a setter
export class Fixed {
  readonly n: number = 0;
  constructor(e: Event) {
    match(e, { Key: () => { this.n = 1; }, _: () => {} }); // a readonly field
  }
}
