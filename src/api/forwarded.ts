/** The type of a method as a function that takes the union first. */

type Lifted<Self, Args extends readonly unknown[], Result> = (self: Self, ...args: Args) => Result;

/** The ways in which a method's last parameter and its result commonly use a type parameter. */
interface Takes<U, Args extends readonly unknown[]> {
  value: U;
  list: U[];
  callback: (...args: Args) => U;
  asyncCallback: (...args: Args) => Promise<U>;
}

interface Gives<U> {
  value: U;
  list: U[];
  promise: Promise<U>;
}

type ArgumentsOf<F> = F extends (...args: infer Args) => unknown ? Args : [];

type GenericForm<
  Self,
  Method,
  Leading extends readonly unknown[],
  Inner extends readonly unknown[],
  In,
  Out,
> = In extends keyof Takes<0, []>
  ? Out extends keyof Gives<0>
    ? Method extends <U>(...args: [...Leading, Takes<U, Inner>[In]]) => Gives<U>[Out]
      ? <U>(self: Self, ...args: [...Leading, Takes<U, Inner>[In]]) => Gives<U>[Out]
      : never
    : never
  : never;

type GivenAs<Result> = 0 extends 1 & Result
  ? never
  : {
      [Out in keyof Gives<0>]: Gives<unknown>[Out] extends Result
        ? Result extends Gives<unknown>[Out]
          ? Out
          : never
        : never;
    }[keyof Gives<0>];

/** TypeScript cannot add a parameter to a generic signature, so the common forms are recognised and written anew. */
type Generic<Self, Method, Args, Result> = [GivenAs<Result>] extends [never]
  ? never
  : Args extends [...infer Leading, infer Last]
    ? GenericForm<Self, Method, Leading, ArgumentsOf<Last>, keyof Takes<0, []>, GivenAs<Result>>
    : never;

type OrElse<Preferred, Fallback> = [Preferred] extends [never] ? Fallback : Preferred;

/** Inference fills the spare signatures with the first, and the intersection drops those repeats. */
export type Forwarded<Self, Method> = Method extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
}
  ? Lifted<Self, A1, R1> &
      Lifted<Self, A2, R2> &
      Lifted<Self, A3, R3> &
      Lifted<Self, A4, R4> &
      Lifted<Self, A5, R5> &
      Lifted<Self, A6, R6> &
      Lifted<Self, A7, R7> &
      Lifted<Self, A8, R8> extends infer All
    ? [A1] extends [A8]
      ? OrElse<Generic<Self, Method, A8, R8>, All>
      : All
    : never
  : never;
