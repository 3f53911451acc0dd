import { asDyn } from "enum-forward/macro";
import { u, type A, type B, type U, type V } from "./unions";

declare function identity<T>(value: T): T;
declare function either(key: string): U;
declare function either(key: number): V;
declare enum Opaque { A, B }
declare const schema: { output: U };
type Infer<S> = S extends { output: infer T } ? T : never;
const inferred = () => u;
class Loose { kind = "loose"; }
interface Base { kind: "a" | "b" }

asDyn(identity(u));
asDyn(either(1));
asDyn(inferred());
asDyn([u].map(x => x)[0]);
asDyn({ kind: "a", value: 1 });
(x: Infer<typeof schema>) => asDyn(x);
(x: any) => asDyn(x);
(x: { kind: Opaque.A } | { kind: Opaque.B }) => asDyn(x);
(x: Loose | A) => asDyn(x);
(x: U | Date) => asDyn(x);
(x: { kind: "a" & { brand: 1 } } | B) => asDyn(x);
(x: Base extends { kind: "a" } | { kind: "b" } ? U : V) => asDyn(x);
<K extends "a" | "b">(x: Exclude<U, { kind: K }>) => asDyn(x);
export function evolving() {
  let x = null;
  x = u;
  asDyn(x);
}
