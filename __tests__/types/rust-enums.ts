import type { AttributeValue } from "@aws-sdk/client-dynamodb";
import { asDyn, defineEnum, forwardCall, match, type Enum, type PayloadOf, type TagOf } from "enum-forward/macro";
import { some, typeOf } from "./expect";

export type Option<T> = Enum<{ Some: T }, "None">;
export type Result<T, E> = Enum<{ Ok: T; Err: E }, never>;
export type Json = Enum<{ Num: number; List: Json[]; Object: Record<string, Json> }, "Null">;
export type Tree<T> = Enum<{ Node: { left: Tree<T>; item: T; right: Tree<T> } }, "Leaf">;

typeOf(some<Option<number>>()).is<{ kind: "Some"; value: number } | { kind: "None" }>();
typeOf(some<Option<void>>()).is<{ kind: "Some"; value: void } | { kind: "None" }>();
typeOf(some<TagOf<Enum<{ A: 1 }, "B" | 3>>>()).is<"A" | "B" | 3>();
export const orElse = <T>(option: Option<T>, other: T): T => match(option, { Some: value => (typeOf(value).is<T>(), value), None: () => other });
export const size = (json: Json): number => match(json, { List: list => (typeOf(list).is<Json[]>(), list.length), _: () => 1 });
export const items = <T>(tree: Tree<T>): T[] => match(tree, { Leaf: () => [], Node: n => [...items(n.left), n.item] });
declare function leaves<T>(tree: Rose<T>): T[];
type Rose<T> = Enum<{ Branch: Rose<T>[]; Leaf: T }, never>;
typeOf(leaves(some<Rose<number>>())).is<number[]>();
export const either = <T, E>(result: Result<T, E>) => typeOf(asDyn(result)).is<T | E>();

// A subject that is a type parameter
type Shape = { kind: "Dot" } | { kind: "Box"; side: number } | { kind: "Named"; value: string };
export function ofParameter<T extends Shape, K extends "a" | "b", H extends { shape: Shape }>(x: T, key: K, held: H["shape"], maybe: T | null) {
  typeOf(match(x, { Dot: () => true, Box: box => box.side, Named: name => name })).is<boolean | number | string>();
  typeOf(match(x, { Dot: () => 1, _: rest => rest.kind })).is<number | "Box" | "Named">();
  typeOf(match(key, { a: a => a, b: () => [0] })).is<"a" | number[]>();
  typeOf(match(held, { Box: box => box.side, _: () => 0 })).is<number>();
  typeOf(match(maybe, { null: absent => absent, _: rest => rest.kind })).is<null | Shape["kind"]>();
  match(x, { _: () => 0 }, { tag: "kind", payload: { Named: "value", _: false }, variants: ["Dot", "Box", "Named"] });
  // @ts-expect-error Named is missing
  match(x, { Dot: () => 0, Box: () => 1 });
  // @ts-expect-error there is no Line
  match(x, { Line: () => 0, _: () => 1 });
}
export const cast = <T extends Shape>(x: Readonly<T>) => match(x as Shape, { Dot: () => 0, _: () => 1 });
export const nested = <T, O extends Option<T>>(option: O) => typeOf(match(option, { Some: value => value, None: () => null })).is<T | null>();

// keyed
export type Reply<T, E> = { Ok: T } | { Err: E } | "Pending";
const reply = some<Reply<number, Error>>();
typeOf(some<TagOf<Reply<1, 2>, { keyed: true }>>()).is<"Ok" | "Err" | "Pending">();
typeOf(some<PayloadOf<Reply<1, 2>, { keyed: true }>>()).is<1 | 2 | "Pending">();
typeOf(match(reply, { Ok: n => n, Err: e => e, Pending: p => p }, { keyed: true })).is<number | Error | "Pending">();
typeOf(match(reply, { Ok: () => null, _: rest => rest }, { keyed: true })).is<null | { Err: Error } | "Pending">();
typeOf(match(some<Reply<1, 2> | undefined>(), { undefined: () => [0], _: () => [1] }, { keyed: true })).is<number[]>();
typeOf(forwardCall(reply, p => p, { keyed: true })).is<number | Error | "Pending">();
typeOf(forwardCall(reply, { keyed: true }).toString()).is<string>();
typeOf(asDyn(reply, { keyed: true, variants: ["Ok", "Err", "Pending"] })).is<number | Error | "Pending">();
typeOf(asDyn(some<{ kind: "a" } | { 7: 1 } | { toString: 2 }>(), { keyed: true })).is<"a" | 1 | 2>();
typeOf(match(some<AttributeValue>(), { S: s => s, L: list => list, $unknown: ([name]) => name, _: () => "" }, { keyed: true })).is<string | AttributeValue[]>();
export const unwrap = <T, E>(r: Reply<T, E>, other: T): T => match(r, { Ok: value => value, _: () => other }, { keyed: true });
export const bounded = <R extends Reply<number, string>>(r: R): number => match(r, { Ok: n => n, _: () => 0 }, { keyed: true });
export const forwarded = <R extends Reply<number, string>>(r: R): string => forwardCall(r, p => p.toString(), { keyed: true });
// @ts-expect-error Pending is missing
match(reply, { Ok: () => 1, Err: () => 2 }, { keyed: true });
// @ts-expect-error it needs the option
match(reply, { Ok: () => 1, _: () => 2 });
// @ts-expect-error a string has no payload without it
asDyn(reply);
// @ts-expect-error two keys
asDyn(some<{ A: 1; B: 2 } | { C: 3 }>(), { keyed: true });
// @ts-expect-error an optional key that can hold a value counts
asDyn(some<{ A: 1; B?: 2 } | { C: 3 }>(), { keyed: true });
// @ts-expect-error the key is the tag
asDyn(reply, { keyed: true, payload: false });
// @ts-expect-error variants lacks Pending
asDyn(reply, { keyed: true, variants: ["Ok", "Err"] });

export const Reply = defineEnum<Reply<number, Error>>()({ keyed: true, derive: ["new", "is", "as", "tags", "name"] });
typeOf([Reply.Ok(1), Reply.Pending()]).is<Reply<number, Error>[]>();
typeOf(Reply.asErr(reply)).is<Error | undefined>();
typeOf(Reply.name(reply)).is<"Ok" | "Err" | "Pending">();
if (Reply.isOk(reply)) typeOf(reply.Ok).is<number>();
export const Attribute = defineEnum<AttributeValue>()({ keyed: true, derive: ["new", "as"] });
typeOf(Attribute.asSS(Attribute.SS(["a"]))).is<string[] | undefined>();
// @ts-expect-error two keys
defineEnum<{ A: 1; B: 2 }>()({ keyed: true });

// generic
export const Option = defineEnum<Option<unknown>>()({ derive: ["new", "is", "as"], generic: true, default: "None" });
export const Result = defineEnum<Result<unknown, unknown>>()({ derive: ["new", "is", "as"], generic: true });
export const Tree = defineEnum<Tree<unknown>>()({ derive: ["new"], generic: true });
export const Outcome = defineEnum<Reply<unknown, unknown>>()({ keyed: true, derive: ["new", "is", "as"], generic: true });
typeOf(Option.Some(3)).is<{ kind: "Some"; value: number }>();
typeOf(Option.None()).is<{ kind: "None" }>();
export const options: Option<"a" | "b">[] = [Option.Some("a"), Option.None(), Option.default()];
export const tree: Tree<"a"> = Tree.Node({ left: Tree.Leaf(), item: "a", right: Tree.Leaf() });
export const callback: Option<(n: number) => string> = Option.Some(n => n.toFixed());
typeOf(options.filter(Option.isSome)).is<{ kind: "Some"; value: "a" | "b" }[]>();
typeOf(Result.asErr(some<Result<1, 2>>())).is<2 | undefined>();
typeOf(Outcome.Ok("a")).is<{ Ok: string }>();
typeOf(Outcome.Pending()).is<"Pending">();
typeOf(Outcome.asOk(reply)).is<number | undefined>();
export const mapped = <T, U>(option: Option<T>, f: (value: T) => U): Option<U> => (Option.isSome(option) ? Option.Some(f(option.value)) : option);
export const taken = <T extends object, E>(result: Result<T, E>) => typeOf(Result.asOk(result)).is<T | undefined>();
// @ts-expect-error a string is not a number
export const wrong: Option<number> = Option.Some("a");
// @ts-expect-error the constraint still holds
defineEnum<Option<object>>()({ derive: ["new"], generic: true }).Some(1);

type Layouts<T> = { kind: "Own"; item: T; note?: T } | { kind: "Beside"; value: T; id: T; at?: T } | { kind: "Page"; rows: T[]; size: number };
const Layouts = defineEnum<Layouts<unknown>>()({ derive: ["new", "as"], generic: true, defaults: { Page: () => ({ size: 10 }) } });
export const layouts: Layouts<number>[] = [Layouts.Own({ item: 1 }), Layouts.Beside(1, { id: 2 }), Layouts.Page({ rows: [1] })];
export const literalField: Layouts<"a"> = Layouts.Own({ item: "a" });
typeOf(Layouts.Page({ rows: [""] }).size).is<number>();
typeOf(Layouts.asOwn(some<{ kind: "Own"; item: 1; value: 2 }>())?.item).is<1 | undefined>();
// @ts-expect-error only the declared fields are copied
Layouts.Own({ item: 1, stray: 2 }).stray;
// @ts-expect-error id is a string
export const stringId: Layouts<number> = Layouts.Beside(1, { id: "" });
const Pair = defineEnum<["One", unknown] | ["Two", unknown, unknown] | ["No"]>()({ derive: ["new"], generic: true });
typeOf(Pair.Two(1, "")).is<["Two", number, string]>();
typeOf(Pair.No()).is<["No"]>();
typeOf(defineEnum<[unknown, "Last"]>()({ tag: 1, payload: 0, derive: ["new"], generic: true }).Last(1)).is<[number, "Last"]>();

// Names
export enum Direction { North, South }
export enum Colour { Red = "R" }
export const Dir = defineEnum<Direction, typeof Direction>()({ derive: ["new", "is", "name", "parse", "values"], aliases: { North: ["n", "up"] }, ignoreCase: true });
const direction = some<Direction>();
if (Dir.isNorth(direction) && Dir.is0(direction)) typeOf(direction).is<Direction.North>();
typeOf(Dir.name(Dir.South())).is<"North" | "South">();
typeOf(Dir.parse("")).is<Direction | undefined>();
typeOf(Dir.values()).is<Direction[]>();
typeOf(defineEnum<Direction>()({ derive: ["name", "parse"], aliases: { North: ["n"] } }).name(direction)).is<string>();
typeOf(defineEnum<Colour>()({ derive: ["name"] }).name(Colour.Red)).is<string>();
typeOf(defineEnum<1 | "a" | true>()({ derive: ["name"] }).name(1)).is<"1" | "a" | "true">();
typeOf(defineEnum<{ kind: Direction.South; value: 7 }, typeof Direction>()({ derive: ["as"] }).asSouth({ kind: 1, value: 7 })).is<7 | undefined>();
// @ts-expect-error the union has no North
defineEnum<Direction.South, typeof Direction>()({ derive: ["is"] }).isNorth;
// @ts-expect-error n stands for both
defineEnum<"a" | "b">()({ derive: ["parse"], aliases: { a: ["n"], b: ["n"] } });
// @ts-expect-error b is a tag
defineEnum<"a" | "b">()({ derive: ["parse"], aliases: { a: ["B"] }, ignoreCase: true });
// @ts-expect-error they differ only in case
defineEnum<"a" | "A">()({ derive: ["parse"], ignoreCase: true });
// @ts-expect-error there is no c
defineEnum<"a" | "b">()({ derive: ["parse"], aliases: { c: ["n"] } });
// @ts-expect-error nothing uses it
defineEnum<"a" | "b">()({ derive: ["is"], ignoreCase: true });
// @ts-expect-error name twice
defineEnum<"name">()({ derive: ["new", "name"] });

// from
export class Disk { disk = 1; private constructor() {} }
export class Cache<T> { items: T[] = []; }
type Stores = Enum<{ Disk: Disk; Cache: Cache<string> }, "Off">;
export const Stores = defineEnum<Stores>()({ from: { Disk, Cache } });
typeOf(Stores.from(some<Disk | Cache<string>>())).is<Stores>();
// @ts-expect-error no listed class
Stores.from(new Date());
// @ts-expect-error the payload holds strings
Stores.from(new Cache<number>());
// @ts-expect-error the class of another payload
defineEnum<Stores>()({ from: { Disk: Cache } });
// @ts-expect-error Off has no payload
defineEnum<Stores>()({ from: { Off: Disk } });
// @ts-expect-error there is no Tape
defineEnum<Stores>()({ from: { Tape: Disk } });
// @ts-expect-error it needs an id
defineEnum<{ kind: "Disk"; value: Disk; id: 1 }>()({ from: { Disk } });

// Arguments that are unions, or have more than the variant declares
const Sized = defineEnum<{ kind: "Sized"; size: unknown }>()({ derive: ["new"], generic: true, defaults: { Sized: () => ({ size: 10 }) } });
typeOf(Sized.Sized(some<{ size: string } | undefined>()).size).is<string | number>();
typeOf(Layouts.Page(some<{ rows: 1[] } | { rows: 2[]; size: 3 }>()).rows).is<1[] | 2[]>();
const own = Layouts.Own(some<{ item: 1; a: string } | { item: 2; b: string }>());
// @ts-expect-error a is not copied
if (own.item === 1) own.a;
const Event = defineEnum<{ type: "Data"; value: unknown } | { type: "End" }>()({ derive: ["as"], generic: true });
typeOf(Event.asData(some<{ type: "Data"; value: 1; kind: "remote" }>())).is<1 | undefined>();

// The entries as a type parameter
declare function keysOf<Entries>(value: Enum<Entries>): keyof Entries;
typeOf(keysOf(some<Enum<{ A: 1; B: void }>>())).is<"A" | "B">();
// @ts-expect-error it has an entry and stands alone
export const twice: Enum<{ A: 1 }, "A"> = { kind: "A", value: 1 };
