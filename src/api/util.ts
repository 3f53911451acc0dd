/** An object type with no keys. */
export type Empty = Record<never, never>;

/** Shows an intersection as one object type. */
export type Flatten<T> = { [K in keyof T]: T[K] } & {};

export type IsAny<T> = 0 extends 1 & T ? true : false;
export type IsNever<T> = [T] extends [never] ? true : false;
export type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;
export type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** The type of an option, or `never` where it was not given. */
export type Given<Options, Name> = Options extends { readonly [K in Name & string]: infer Value }
  ? Value
  : never;

/** The elements of a list option. */
export type Listed<Options, Name> =
  Given<Options, Name> extends readonly (infer Item)[]
    ? [Given<Options, Name>] extends [never]
      ? never
      : Item
    : never;

export type RequiredKeys<T> = { [K in keyof T]-?: Empty extends Pick<T, K> ? never : K }[keyof T];
export type Returned<F> = F extends (...args: never[]) => infer Result ? Result : never;

/** Nothing is assignable to this, so that the compiler's message shows `Problem`. */
export interface Invalid<Problem> {
  readonly problem: Problem;
}

/** Asks nothing more of an argument where there are no problems. */
export type Unless<Problems> = [Problems] extends [never] ? unknown : Invalid<Problems>;
