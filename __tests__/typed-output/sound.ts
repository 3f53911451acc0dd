// Code that passes `tsc`, in the places where an expansion is likeliest to lose a type.
import {
  asDyn,
  builder,
  cascade,
  defineEnum,
  defineStruct,
  forwardCall,
  isLoaded,
  match,
} from "enum-forward/macro";
import type { Enum } from "enum-forward/macro";

type Event = Enum<{ Key: string; Wheel: number; Idle: void }>;
type Option<T> = Enum<{ Some: T }, "None">;
type State = Enum<{ On: number; Off: string }>;
interface Device {
  send(data: string): number;
  each<T>(read: (part: string) => T): T[];
  readonly key: "a" | "b";
}
type Port = Enum<{ Tun: Device; Tap: Device }>;
enum Dir {
  North,
  South,
}
const KEY = "Key";

declare function next(n: number | string): State;
declare function take(mode: "fast" | "slow", read: (n: number) => number): void;
declare function fail(): never;
declare function identity<T>(value: T): T;

export const widened = (e: Event) => match(e, { Key: () => "key", _: () => "other" });
export const several = (e: Event) => match(e, { Wheel: (n) => (n > 0 ? "up" : "down"), _: () => null });
export const members = (e: Event) => match(e, { Key: () => Dir.North, _: () => Dir.North });
export const shapes = (e: Event) => match(e, { Key: (key) => ({ key }), _: () => ({ idle: true }) });
export const empty = (e: Event) => match(e, { Key: () => [], _: () => [] });
export const nothing = (e: Event) => match(e, { Key: () => {}, _: () => {} });
export const declared = (e: Event): "a" | "b" => match(e, { Key: () => "a", _: () => "b" });
export const curried = (e: Event): ((n: number) => number) =>
  match(e, { Wheel: (by) => (n) => n + by, _: () => (n) => n });
export const stops = (e: Event): number =>
  match(e, {
    Wheel: (n) => n,
    _: () => {
      fail();
    },
  });
export const inGeneric = (events: Event[]) => events.map((e) => match(e, { Key: () => 1, _: () => -1 }));
export const passed = (e: Event) =>
  identity(match(e, { Key: (key) => key, Wheel: (n) => n, Idle: (idle) => idle }));
export const asserted = (e: Event) => match(e, { Key: (key) => key, _: () => undefined })!;
export const cast = (e: Event) => match(e, { Key: (key) => key, _: () => 1 }) as string;
export const unused = (e: Event) => match(e, { Key: (_key) => 1, Wheel: (_) => 2, Idle: () => 3 });
export const annotated = (e: Event) => match(e, { Key: (key: string | null) => key, _: (): unknown => 1 });
export const named = (e: Event) => match(e, { [KEY]: (key) => key.length, _: () => 0 });
export const byEnum = (d: Dir) => match(d, { [Dir.North]: (north) => north, [Dir.South]: () => undefined });
export const absent = (e?: Event): number | undefined =>
  match(e, { Wheel: (n) => n, _: () => 0 }, { optional: true });
export const nullable = (e: Event | null) => match(e, { null: (none) => none, _: (rest) => rest.kind });
export const orElse = <T>(option: Option<T>, other: T) =>
  match(option, { Some: (value) => value, None: () => other });
export const bounded = <T extends Event>(e: T) => match(e, { Key: (key) => key, _: (rest) => rest.kind });
export const atTop = match(next(1), { On: (n) => n > 0, Off: () => "off" });

export function inArgument(e: Event) {
  take(
    match(e, { Key: () => "fast", _: () => "slow" }),
    match(e, { Wheel: (by) => (n) => n * by, _: () => (n) => n }),
  );
}

export function keepsSubjectWide(e: Event) {
  const isIdle = match(e, { Key: () => e.kind === "Idle", _: () => e.kind === "Key" });
  return isIdle ? e : undefined;
}

export function narrowed(e: Event) {
  if (e.kind === "Idle") throw new Error("idle");
  return asDyn(e);
}

export function machine(start: State) {
  let state = start;
  for (let step = 0; step < 3; step++)
    state = match(state, { On: (n) => next(n), Off: (text) => next(text) });
  return state;
}

export function assignsOutside(events: Event[]) {
  let mode: "a" | "b" = "a";
  let total = 0;
  const flip = () => (mode = "b");
  for (const e of events)
    total += match(e, { Wheel: (n) => (mode === "b" ? n : -n), _: () => flip().length });
  return total;
}

export function everyPathReturns(e: Event): number {
  return match(e, {
    Wheel: (n) => {
      if (n > 0) return 1;
      else return -1;
    },
    _: () => 0,
  });
}

export function ownTypes(e: Event) {
  return match(e, {
    Key: (key) => {
      type Pair = [string, number];
      const pair: Pair = [key, 1];
      return pair;
    },
    _: () => undefined,
  });
}

const table = { a: 1, b: 2 };
export const sent = (port: Port) => forwardCall(port, (device) => device.send("a"));
export const sentInBlock = (port: Port): number =>
  forwardCall(port, (device) => {
    return device.send("a");
  });
export const lookedUp = (port: Port) => forwardCall(port, (device) => table[device.key]);
export const mapped = (port: Port) => forwardCall(port, (device) => device.each((part) => part.length));
export const copied = (port: Port) =>
  forwardCall(port, (device) => device.each((part) => part), { inline: true });
export const method = (port: Port) => forwardCall(port).send("a");
export const genericMethod = (port: Port) => forwardCall(port).each((part) => [part]);
export const maybeSent = (port?: Port) => forwardCall(port, (device) => device.send("a"), { optional: true });

export class Holder {
  readonly size = match(next(1), { On: (n) => n, Off: (text) => text.length });
  constructor(private readonly port: Port) {}
  send(data = forwardCall(this.port).key) {
    return forwardCall(this.port, (device) => device.send(data));
  }
}

interface Config {
  mode: "fast" | "slow";
  read: (n: number) => number;
  port?: number;
}
export const built = (port?: number) =>
  builder<Config>()
    .read((n) => n + 1)
    .maybePort(port)
    .mode("fast")
    .build();
export const present = () =>
  builder<Config>()
    .mode("slow")
    .read((n) => n)
    .port(1)
    .build();
export const inferredField = () => builder<{ data: unknown }>().data([1]).build();
export const stored = builder<Config>().mode("fast");
export const inDefault = (
  a: number,
  c = builder<Config>()
    .maybePort(a)
    .mode("fast")
    .read((n) => n)
    .build(),
) => c;
export const filled = (): Set<string> => cascade(new Set(), (set) => set.add("a"));

export function guarded(invoice: { customer?: { name: string }; lines?: { tax?: number }[] }) {
  return isLoaded(invoice, "customer", "lines.tax")
    ? invoice.customer.name + invoice.lines[0].tax.toFixed()
    : 0;
}

export const Events = defineEnum<Event>()({ derive: ["new", "is", "as"] });
export const Configs = defineStruct<Config>()({
  fields: { port: { default: ({ mode }) => mode.length } },
  validate(config) {
    return config.port === 0 ? "no port" : undefined;
  },
});
export const fromStruct = () =>
  Configs.builder()
    .mode("fast")
    .read((n) => n)
    .build().port;

// A function does not share what its surroundings have narrowed.
export function assignedElsewhere(e: Event) {
  let last: Event | null = null;
  [e].forEach((each) => (last = each));
  return match(e, { Key: () => last?.kind, _: () => undefined });
}

export function assignedInArms(e: Event) {
  let done = false;
  match(e, { Key: () => { done = true; }, _: () => { done = true; } });
  return done === false;
}

export function assignedLater(e: Event) {
  let late: number;
  match(e, { Key: () => identity(late), _: () => 0 });
  return (late = 1);
}

export function fieldTestedBefore(e: Event, device: Device) {
  return device.key === "a" ? match(e, { Key: () => device.key === "b", _: () => null }) : null;
}

export function fieldTestedAfter(e: Event, config: Config) {
  match(e, { Key: () => { config.mode = "slow"; }, _: () => { config.mode = "slow"; } });
  return config.mode === "fast";
}

export function onlyThrows(e: Event) {
  const never = match(e, { Key: () => { throw new Error("a"); }, _: () => { throw new Error("b"); } });
  return never;
}

declare function keyName(): "Key";
export const calledKey = (e: Event) => match(e, { [keyName()]: (key) => key, _: () => 1 });
export const keepsParameter = <T extends Event>(e: T) => forwardCall(e, (payload) => [payload]);
export const sentNothing = (port: Port) => forwardCall(port, (device) => { device.send("a"); });
export const inText = (e: Event) => `${match(e, { Key: () => "a", _: () => 1 })}` + match(e, { Key: () => 1, _: () => 2 }) * 2;
export const awaited = async (e: Promise<Event>, port: Port) =>
  forwardCall(port).send(await match(await e, { Key: async (key) => key, _: async () => "" }));
export const byKey = (k: { A: 1 } | { B: string } | "Z") => match(k, { A: (a) => a, B: (b) => b, Z: () => null }, { keyed: true });
export const expected = (port: Port) =>
  forwardCall(port, (device) => {
    // @ts-expect-error It takes a string.
    return device.send(1);
  });
export const fieldTooMany = (e: Event): { n: number } => match(e, { Key: (key) => ({ n: 1, key }), _: () => ({ n: 2 }) });
export const itemsWithMore = (e: Event): { n: number }[] => match(e, { Key: (key) => [{ n: 1, key }], _: () => [] });
declare function count(counted: { n: number }): number;
export const passedWithMore = (port: Port) => count(forwardCall(port, (device) => ({ n: 1, device })));
export function unpacked(e: Event) {
  const [text, size] = match(e, { Key: (key) => [key, 1], _: (rest) => [rest.kind, 2] });
  const { pair: [first] } = match(e, { Key: (key) => ({ pair: [key, 1] }), _: (rest) => ({ pair: [rest.kind, 2] }) });
  return { text, size, first };
}
export const innerShapes = (e: Event) => match(e, { Key: (key) => ({ in: { key } }), _: () => ({ in: { idle: true } }) });
export const hidesKey = (e: Event) => match(e, { [KEY]: (KEY) => KEY.length, _: () => e });
export const hidesOption = (e: Event) =>
  match(e, { Wheel: (n) => { const KEY = n; return KEY; }, _: () => e }, { variants: [KEY, "Wheel", "Idle"] });
export function fieldGuardedBefore(e: Event, box: { item: string | string[] }) {
  if (!Array.isArray(box.item)) return null;
  const item = match(e, { Key: () => box.item, _: () => box.item });
  return item;
}

declare function assert(value: unknown): asserts value;
export function fieldAssertedBefore(e: Event, box: { item?: string }) {
  assert(box.item);
  const item = match(e, { Key: () => box.item, _: () => box.item });
  return item;
}
export const constWithMore = (e: Event): { n: number } => match(e, { Key: (key) => ({ n: 1, key }) as const, _: () => fail() });
export const spreadWithMore = (e: Event): { n: number }[] => match(e, { Key: (key) => [...[{ n: 1, key }]], _: () => fail() });
export const constShapes = (e: Event) => match(e, { Key: (key) => ({ key }) as const, _: () => ({ idle: true }) as const });
