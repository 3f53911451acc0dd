import { SourceFile } from "../syntax/source-file";

/**
 * The little that the reader needs of TypeScript's own library and of React, in a form that it can
 * read like any other file. Only the types that carry a union from place to place are spelled out.
 */
export const prelude = new SourceFile(
  "/<built-in>.d.ts",
  `
type Partial<T> = { [K in keyof T]?: T[K] };
type Required<T> = { [K in keyof T]-?: T[K] };
type Readonly<T> = { readonly [K in keyof T]: T[K] };
type Pick<T, Keys extends keyof T> = { [K in Keys]: T[K] };
type Omit<T, Keys> = Pick<T, Exclude<keyof T, Keys>>;
type Record<Keys, T> = { [K in Keys]: T };
type Extract<T, U> = T extends U ? T : never;
type Exclude<T, U> = T extends U ? never : T;
type PropertyKey = string | number | symbol;
interface Error { name: string; message: string; stack?: string; cause?: unknown }
declare class Error { }
interface Iterable<T> { }
interface AsyncIterable<T> { }
interface IterableIterator<T> { }
interface AsyncIterableIterator<T> { }
interface Generator<T, R = any, N = any> { }
interface AsyncGenerator<T, R = any, N = any> { }
interface PromiseLike<T> { then<U, V = never>(done: (value: T) => unknown): PromiseLike<U | V> }
declare class Promise<T> {
  then<U, V = never>(done: (value: T) => unknown): Promise<U | V>;
  catch<U>(failed: unknown): Promise<T | U>;
  finally(always: unknown): Promise<T>;
}
type Visit<T> = (item: T, index: number, all: T[]) => unknown;
interface Array<T> {
  length: number;
  at(index: number): T | undefined; pop(): T | undefined; shift(): T | undefined;
  find(test: Visit<T>): T | undefined; findLast(test: Visit<T>): T | undefined;
  findIndex(test: Visit<T>): number; findLastIndex(test: Visit<T>): number;
  filter(test: Visit<T>): T[]; some(test: Visit<T>): boolean; every(test: Visit<T>): boolean;
  forEach(visit: Visit<T>): void; map<U>(visit: Visit<T>): U[]; flatMap<U>(visit: Visit<T>): U[];
  reduce<U>(step: (result: U, item: T, index: number, all: T[]) => unknown): U;
  reduceRight<U>(step: (result: U, item: T, index: number, all: T[]) => unknown): U;
  sort(compare?: (a: T, b: T) => number): T[]; toSorted(compare?: (a: T, b: T) => number): T[];
  slice(): T[]; splice(): T[]; toSpliced(): T[]; concat(): T[]; reverse(): T[]; toReversed(): T[]; with(): T[];
  values(): IterableIterator<T>; entries(): IterableIterator<[number, T]>;
}
declare class Map<K, V> {
  size: number;
  get(key: K): V | undefined;
  forEach(visit: (value: V, key: K) => void): void;
  keys(): IterableIterator<K>; values(): IterableIterator<V>; entries(): IterableIterator<[K, V]>;
}
declare class Set<T> {
  size: number;
  forEach(visit: (value: T, again: T) => void): void;
  keys(): IterableIterator<T>; values(): IterableIterator<T>; entries(): IterableIterator<[T, T]>;
}
declare class WeakMap<K, V> { get(key: K): V | undefined }
declare class WeakRef<T> { deref(): T | undefined }
interface ReadonlyMap<K, V> extends Map<K, V> { }
interface ReadonlySet<T> extends Set<T> { }
declare namespace React {
  type FC<Props = {}> = (props: Props) => unknown;
  type FunctionComponent<Props = {}> = FC<Props>;
  type Reducer<State, Action> = (state: State, action: Action) => State;
  function useRef<Value>(initial: unknown): { current: Value | null };
  function useState<State>(initial: unknown): [State, (next: State | ((previous: State) => State)) => void];
  function useState<State>(): [State | undefined, (next: State | ((previous: State | undefined) => State)) => void];
}
`,
);

/** Global object types that are known by name only: never a literal, never `void`, never a variant. */
export const OPAQUE_GLOBAL = new RegExp(
  "^(?:Object|Function|Date|RegExp|URL|URLSearchParams|WeakSet|Symbol|String|Number|Boolean|BigInt|DataView|(?:Shared)?ArrayBuffer|" +
    "(?:Big)?(?:Int|Uint|Float)\\d+(?:Clamped)?Array|(?:Type|Range|Syntax|Aggregate)Error|Buffer|Blob|FormData|Headers|" +
    "Abort(?:Signal|Controller)|(?:Readable|Writable|Transform)Stream|WebSocket|(?:HTML|SVG)\\w*Element)$",
);
