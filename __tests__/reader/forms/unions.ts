export type A = { kind: "a"; value: 1 };
export type B = { kind: "b"; value: 2 };
export type C = { kind: "c"; value: 3 };
export type U = A | B;
export type V = B | C;
export declare const u: U;
export declare function makeV(): V;
export const store = { current: makeV() };
export default class Base<T = V> {
  protected inherited!: T;
  static shared: U;
}
export namespace Outer.Inner {
  export type W = A | C;
  export declare const w: W;
}
