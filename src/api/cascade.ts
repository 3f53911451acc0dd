import { stub } from "./stub";

type Chained<T, Method> = Method extends {
  (...args: infer A1): unknown;
  (...args: infer A2): unknown;
  (...args: infer A3): unknown;
  (...args: infer A4): unknown;
}
  ? Link<T, A1> & Link<T, A2> & Link<T, A3> & Link<T, A4>
  : Method;

type Link<T, Args extends readonly unknown[]> = (...args: Args) => Cascade<T>;

/** `T`, with every method giving the receiver back. */
export type Cascade<T> = { readonly [K in keyof T as K]: Chained<T, T[K]> };

/**
 * Makes each call of the chain on the same receiver, and gives the receiver back.
 *
 * @example
 * const list = cascade([] as number[], l => l.push(1).push(2)); // [1, 2]
 */
export const cascade: <T extends object>(receiver: T, calls: (receiver: Cascade<T>) => Cascade<T>) => T =
  stub("cascade");
