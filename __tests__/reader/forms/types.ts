import { asDyn, type Enum } from "enum-forward/macro";
import type { A, B, C, Outer, U, V } from "./unions";

type All = A | B | C;
type Box<K, T = number> = { kind: K; value: T };
interface Tagged<K = "t"> { type: K }
interface Sub extends Tagged<"sub"> { payload: 1 }
interface Merged { type: "merged" }
interface Merged { payload: 2 }
interface Registry { a: A; b: B }
interface Registry { c: C }
type Events = { open: string; close: number };
type Tree = { kind: "leaf"; value: 1 } | { kind: "node"; value: Tree[] };
type Wrap<T> = T extends { kind: "a" } ? { kind: "wrapped"; value: T } : T;
const TAGS = ["x", "y"] as const;
const TABLE = { one: { kind: "one", value: 1 }, two: { kind: "two", value: 2 } } as const;
const TAG = "constant";
enum Num { A, B = 4, C, D = B << 1 }
enum Str { A = "a", B = "b" }
class Dog { readonly kind = "dog"; value = 1; }
class Cat { kind = "cat" as const; value = 1; }
class Failure extends Error { readonly kind = Str.A; value = 1; private payload = 0; }
namespace Space {
  export type X = Local | C;
  type Local = B;
}
namespace Space {
  export type Y = X | A;
}
declare global {
  type Everywhere = { kind: "g"; value: 1 } | { kind: "h"; value: 2 };
}
declare function make(): V;

(x: Box<"a"> | Box<"b", string>) => asDyn(x);
(x: Sub | Merged | Tagged) => asDyn(x);
(x: { id: string } & U) => asDyn(x);
(x: All & { kind: "a" | "c" }) => asDyn(x);
(x: U & V) => asDyn(x);
(x: Registry[keyof Registry]) => asDyn(x);
(x: Registry["a" | "c"]) => asDyn(x);
(x: [A, B][number]) => asDyn(x);
(x: { [K in keyof Events]: { type: K; payload: Events[K] } }[keyof Events]) => asDyn(x);
(x: { [K in keyof Events as `on${Capitalize<K>}`]: Box<`on-${K}`> }["onOpen" | "onClose"]) => asDyn(x);
(x: Enum<{ [K in keyof Events as Uppercase<K>]: Events[K] }>) => asDyn(x);
(x: Enum<{ A: void; B: undefined; C: Date }>) => asDyn(x);
(x: Enum<Record<Num, string>>) => asDyn(x);
(x: Wrap<All>) => asDyn(x);
(x: Extract<All, { kind: "a" | "b" }>) => asDyn(x);
(x: Exclude<All, { kind: "a" }>) => asDyn(x);
(x: Exclude<All, B>) => asDyn(x);
(x: Extract<Sub | Merged | null, { type: string }>) => asDyn(x);
(x: Pick<A, "kind"> | Omit<B, "other">) => asDyn(x);
(x: Omit<All, "value">) => asDyn(x);
(x: Partial<A> | B) => asDyn(x);
(x: Required<Partial<All>>) => asDyn(x);
(x: Readonly<All>) => asDyn(x);
(x: NonNullable<U | null | undefined>) => asDyn(x);
(x: Awaited<Promise<Promise<V>>>) => asDyn(x);
(x: Record<"kind", "r"> | A) => asDyn(x);
(x: Record<string, U>[string]) => asDyn(x);
(x: ReturnType<typeof make>) => asDyn(x);
(x: Box<(typeof TAGS)[number]> | Box<typeof TAG>) => asDyn(x);
(x: (typeof TABLE)[keyof typeof TABLE]) => asDyn(x);
(x: Box<Num.A> | Box<Num.C> | Box<Num.D>) => asDyn(x);
(x: Box<Str>) => asDyn(x);
(x: Box<`${Str}!`>) => asDyn(x);
(x: Box<keyof typeof Str>) => asDyn(x);
(x: Box<Exclude<Num, Num.B>>) => asDyn(x);
(x: Dog | Cat | Failure) => asDyn(x);
(x: Space.Y) => asDyn(x);
(x: Outer.Inner.W) => asDyn(x);
(x: import("./unions").V) => asDyn(x);
(x: typeof import("./unions").u) => asDyn(x);
(x: Everywhere) => asDyn(x);
(x: globalThis.Array<U>[number]) => asDyn(x);
(x: globalThis.ReturnType<typeof make>) => asDyn(x);
(x: Tree) => asDyn(x);
(x: readonly ["a", 1] | readonly [tag: "b", value?: 2] | readonly ["c"]) => asDyn(x);
(x: { kind: string; type: "a"; a: 1 } | { kind: number; type: "B"; b: 2 }) => asDyn(x);
(x: { kind: "a"; value: Parameters<typeof make> } | B) => asDyn(x);
