import { asDyn, cascade, defineEnum, forwardCall, match, type Enum, type PayloadOf } from "enum-forward/macro";
import forward from "enum-forward/forwardCall.macro";
import { some, typeOf } from "./expect";

interface A { a: 1; readonly id: number; size: number; run(n: number): string; load(): Promise<1> }
interface B { b: 2; id: number; length: number; run(n: number): string; load(): Promise<1> }
export type U = Enum<{ A: A; B: B }>;
type WithNone = Enum<{ A: A; None: void }>;
type Reply = { status: "ok"; data: number } | { status: "late"; data: string };
enum Level { Low, High }
const u = some<U>();

typeOf(some<WithNone>()).is<{ kind: "A"; value: A } | { kind: "None" }>();
typeOf(some<PayloadOf<WithNone>>()).is<A | { kind: "None" }>();
typeOf(some<PayloadOf<["a", 1] | ["b", 2, 3] | ["c"]>>()).is<1 | 2 | ["c"]>();
typeOf(some<PayloadOf<{ type: "q"; q: 1; value: 0 } | { kind: "File"; file: 2 } | { tag: 1; payload: 3 }>>()).is<1 | 2 | 3>();
typeOf(some<PayloadOf<{ kind: string; type: "q"; q: 1 }>>()).is<1>();
typeOf(some<PayloadOf<{ type: "type"; x: 1 }>>()).is<{ type: "type"; x: 1 }>();
typeOf(some<PayloadOf<{ type: "a" | "b"; a: 1; value: 2 }>>()).is<2>();
typeOf(some<PayloadOf<{ type: "a"; [key: string]: unknown }>>()).is<{ type: "a"; [key: string]: unknown }>();

typeOf(forwardCall(u, s => (typeOf(s).is<A | B>(), s.run(1)))).is<string>();
typeOf(forward(u).run(1)).is<string>();
typeOf(forwardCall(u, async s => s.id)).is<Promise<number>>();
typeOf(forwardCall(u, (s: { id: number }) => s.id)).is<number>();
typeOf(forwardCall(u, s => s, { payload: false })).is<U>();
typeOf(forwardCall(some<Reply>(), d => d, { tag: "status", payload: "data" })).is<number | string>();
typeOf(forwardCall(some<U | null>(), s => s.id, { optional: true })).is<number | undefined>();
typeOf(asDyn(u)).is<A | B>();
typeOf(asDyn(some<U | undefined>(), { optional: true })).is<A | B | undefined>();
export const constrained = <T extends U>(x: T): string => forwardCall(x, s => s.run(1));
// @ts-expect-error only one variant has it
forwardCall(u, s => s.a);
// @ts-expect-error it may be null
forwardCall(some<U | null>(), s => s.id);
// @ts-expect-error not an object
asDyn("text");
// @ts-expect-error no such field
asDyn(u, { tag: "status" });

typeOf(match(u, { A: a => (typeOf(a).is<A>(), a.size), B: b => String(b.length) })).is<number | string>();
typeOf(match(some<WithNone>(), { A: () => null, _: rest => rest })).is<{ kind: "None" } | null>();
typeOf(match(some<Level>(), { [Level.Low]: low => low, [Level.High]: () => [1] })).is<Level.Low | number[]>();
typeOf(match(some<Reply>(), { ok: n => n, late: s => s.length }, { tag: "status", payload: "data" })).is<number>();
typeOf(match(some<"a" | undefined>(), { a: a => a }, { optional: true })).is<"a" | undefined>();
export const literals: "x" | "y" = match(u, { A: () => "x", B: () => "y" });
export const objects: WithNone = match(u, { A: a => ({ kind: "A", value: a }), B: () => ({ kind: "None" }) });
export const fallback = some<string | undefined>() ?? match(u, { A: () => 1, B: () => 2 });
// @ts-expect-error B is missing
match(u, { A: () => 1 });
// @ts-expect-error there is no C
match(u, { A: () => 1, B: () => 2, C: () => 3 });
// @ts-expect-error there is no C
match(u, { C: () => 3, _: () => 0 });
// @ts-expect-error the arm is for another payload
match(u, { A: (b: B) => b, B: () => 2 });
// @ts-expect-error a number is not a string
export const wrong: string = match(u, { A: () => 1, B: () => "" });

export const U = defineEnum<U>()({
  derive: ["new", "is", "as", "tags", "map", "parse", "wrap"],
  methods: ["run", "load"],
  fields: { id: true, size: { B: "length", _: "size" } },
});
typeOf(U.A(some<A>())).is<U>();
if (U.isA(u)) typeOf(u.value).is<A>();
else typeOf(u.value).is<B>();
typeOf(U.asB(u)).is<B | undefined>();
typeOf(U.tags).is<readonly ("A" | "B")[]>();
typeOf(U.map(tag => tag.length)).is<Record<"A" | "B", number>>();
typeOf(U.parse("")).is<"A" | "B" | undefined>();
typeOf([U.run(u, 1), U.wrap(u).run(1)]).is<string[]>();
typeOf(U.load(u)).is<Promise<1>>();
typeOf([U.id(u), U.size(u), U.wrap(u).size]).is<number[]>();
U.setSize(u, 1);
// @ts-expect-error one variant has it readonly
U.setId(u, 1);
// @ts-expect-error one variant has it readonly
U.wrap(u).id = 1;
// @ts-expect-error the payload of another variant
U.A(some<B>());
// @ts-expect-error the method takes a number
U.run(u, "1");
// @ts-expect-error not asked for
defineEnum<U>()({ derive: ["new"] }).isA;
// @ts-expect-error only one variant has it
defineEnum<Enum<{ A: A; C: { id: 1 } }>>()({ methods: ["run"] });
// @ts-expect-error None has no payload
defineEnum<WithNone>()({ methods: ["run"] });
// @ts-expect-error B calls it length
defineEnum<U>()({ fields: { size: true } });
// @ts-expect-error isA twice
defineEnum<Enum<{ a: 1; A: 2 }>>()({ derive: ["is"] });
// @ts-expect-error count twice
defineEnum<Enum<{ count: 1 }>>()({ derive: ["new", "tags"] });
// @ts-expect-error there is no C
defineEnum<U>()({ default: "C" });

interface Store {
  get(key: string): string;
  get(key: number, all: true): number[];
  echo<T>(value: T): T;
  each<T>(limit: number, visit: (name: string) => T): T[];
  within<T>(work: () => Promise<T>): Promise<T>;
  first<K extends string>(keys: K[]): K;
}
interface Other extends Store { other: 1 }
const Stores = defineEnum<Enum<{ X: Store; Y: Other }>>()({ derive: ["new", "wrap"], methods: ["get", "echo", "each", "within", "first"] });
const store = Stores.X(some<Store>());
typeOf(Stores.get(store, "")).is<string>();
typeOf(Stores.get(store, 1, true)).is<number[]>();
typeOf(Stores.echo(store, new Date())).is<Date>();
typeOf(Stores.each(store, 1, name => name.length)).is<number[]>();
typeOf(Stores.within(store, async () => [""])).is<Promise<string[]>>();
export const first: "a" | "b" = Stores.wrap(store).first(["a", "b"]);

const Direct = defineEnum<{ kind: "P"; x: number; y: number } | { kind: "O" }>()({ derive: ["new"], defaults: { P: () => ({ y: 0 }) }, default: "P" });
Direct.P({ x: 1 });
Direct.O();
// @ts-expect-error x has no default
Direct.P({ y: 1 });

typeOf(cascade([1], l => l.push(2).pop().sort((a, b) => a - b))).is<number[]>();
// @ts-expect-error it takes numbers
cascade([1], l => l.push(""));
