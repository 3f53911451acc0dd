import { asDyn, type Loaded } from "enum-forward/macro";
import React, { useState, type FC, type Reducer } from "react";
import Base, { makeV, Outer, store, u, type A, type C, type U, type V } from "./unions";
import * as unions from "./unions";

interface Props { item: U; list: V[]; nested?: { deep: U }; byName: Record<string, V>; pair: [U, V] }
declare function wrap<T>(value: unknown): T;
declare function overloaded(): U;
declare function overloaded(key: string): V;
declare function each(visit: (index: number, item: V) => void): void;

export function variables(p: Props, key: string, flag: boolean) {
  const first = p.item;
  let second = makeV();
  var third = p.list[0];
  asDyn(first);
  asDyn(second);
  asDyn(third);
  asDyn(p["item"]);
  asDyn(p.nested?.deep, { optional: true });
  asDyn(p.nested!.deep);
  asDyn(p.byName[key]);
  asDyn(p.byName.anything);
  asDyn(p.pair[1]);
  asDyn(p.pair[flag ? 0 : 1]);
  asDyn(p.nested?.deep ?? makeV());
  asDyn(p.nested?.deep ?? { kind: "a", value: 1 } as const);
  asDyn(p.nested?.deep || p.item);
  asDyn(flag ? p.item : makeV());
  asDyn((makeV(), p.item));
  asDyn(key as unknown as V);
  asDyn(p.item satisfies U);
  asDyn(u);
  asDyn(unions.u);
  asDyn(unions.makeV());
  asDyn(store.current);
  asDyn(Outer.Inner.w);
  asDyn(wrap<U>(1));
  asDyn(overloaded());
  asDyn(overloaded(key));
  asDyn({ inner: p.item }.inner);
  asDyn([p.item, makeV()][0]);
}

export function patterns({ item, nested: { deep } = { deep: u }, pair: [, second], list: [head, ...tail], ...rest }: Props, ...more: U[]) {
  const { deep: renamed = u } = { deep: u } as { deep?: U };
  asDyn(item);
  asDyn(deep);
  asDyn(second);
  asDyn(head);
  asDyn(tail[0]);
  asDyn(rest.byName.x);
  asDyn(more[0]);
  asDyn(renamed);
}

export async function collections(list: readonly U[], map: Map<string, V>, set: ReadonlySet<U>, promise: Promise<V>, stream: AsyncIterable<U>) {
  for (const x of list) asDyn(x);
  for (const [, x] of map) asDyn(x);
  for (const x of map.values()) asDyn(x);
  for (const x of set) asDyn(x);
  for (const [, x] of list.entries()) asDyn(x);
  for await (const x of stream) asDyn(x);
  list.map(x => asDyn(x));
  list.filter(Boolean).forEach(function (x) { asDyn(x); });
  list.reduce((sum, x) => sum + asDyn(x), 0);
  list.slice(1).sort((a, b) => asDyn(a) - asDyn(b));
  map.forEach(x => asDyn(x));
  promise.then(x => asDyn(x));
  each((_, x) => asDyn(x));
  asDyn(list.find(() => true)!);
  asDyn(list.at(-1)!);
  asDyn([...set][0]);
  asDyn(map.get("")!);
  asDyn(new Map<number, U>().get(1)!);
  asDyn(await promise);
  asDyn(await Promise.resolve(u));
  asDyn((await Promise.all([u, promise]))[1]);
  asDyn((await Promise.all(list))[0]);
  asDyn(Array.from(set)[0]);
  asDyn(globalThis.Array.from({ length: 2 }, makeV)[0]);
}

export function records(byName: Record<string, V>, p: Loaded<Props, "nested">) {
  for (const x of Object.values(byName)) asDyn(x);
  for (const [, x] of Object.entries(byName)) asDyn(x);
  asDyn(p.nested.deep);
}

export class Derived extends Base {
  field: U = u;
  initialised = makeV();
  #hidden: U = u;
  constructor(private readonly given: V) {
    super();
  }
  get current(): U {
    return u;
  }
  find<T>(): T[] {
    return [];
  }
  arrow = () => asDyn(this.field);
  method(other: Derived) {
    asDyn(this.initialised);
    asDyn(this.#hidden);
    asDyn(this.given);
    asDyn(this.current);
    asDyn(this.inherited);
    asDyn(this.find<V>()[0]);
    asDyn(other.current);
    asDyn(new Derived(makeV()).field);
    asDyn(Base.shared);
    return () => asDyn(this.field);
  }
}

export function bound(this: { own: V }) {
  asDyn(this.own);
}

export function constrained<T extends U, P extends Props>(x: T, p: P) {
  asDyn(x);
  asDyn(p.list[0]);
}

export function narrowedAway(x: U | null | string | U[]) {
  if (x && typeof x !== "string" && !Array.isArray(x)) asDyn(x);
}

export const Card: FC<Props> = ({ item }) => asDyn(item);
export const Other: React.FC<{ v: V }> = props => asDyn(props.v);
export const reducer: Reducer<number, V> = (state, action) => state + asDyn(action);
export const curried: (a: U) => (b: V) => number = a => b => asDyn(a) + asDyn(b);
export const handlers: { on(x: A | C): void } = { on(x) { asDyn(x); } };

export function Hooked() {
  const [state] = useState<U>(u);
  const [maybe] = React.useState<V>();
  const ref = React.useRef<U>(u);
  return [asDyn(state), asDyn(maybe!), asDyn(ref.current)];
}

export function shadowed(u: V) {
  type U = A | C;
  {
    const x = u as unknown as U;
    asDyn(x);
  }
  asDyn(u);
}
