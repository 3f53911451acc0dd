import type { LazyType } from "../types/model";

// A type holds the scopes of its signatures, and a scope can hold types. The second half is declared
// here, so that names and scopes can be read without knowing the model of types.
declare module "./declarations" {
  interface Scope {
    /** The type of `this` in the members of a class or interface. */
    readonly self?: LazyType;
  }

  interface TypeArgument {
    readonly type: LazyType;
  }
}
