const { parse } = require("@babel/parser");
const { dialectOf } = require("../../dist/src/read/syntax/parse");
const { pick } = require("./mutations");

/** Every form that the quick parser knows, and the neighbours that it could mistake for one. */
const SNIPPETS = String.raw`
import a, { b as c, type d } from "x"; import * as e from "y"; import "z"; import type { f } from "q"
export { a as b, type c }; export * from "x"; export * as n from "x"; export type { d } from "x"
export default async function () { "use strict"; await a }
export default class extends A {}
export declare const z: 1; declare function g(): void; export abstract class Q {}
function* f<const T extends A = B>(this: X, a?: T, { b, c: d = 1, ...r }: P = {}, [x, , ...y]: Q, ...z: R): asserts a is T { yield; yield* a }
x = async <T,>(a): T => 1; y = a => {}; z = async a => await a; (function n() {}); (a) => 1
x = a ? (b) : c => d; y = a ? (b): c => d : e; z = a ? (b, c) => d : (e)
x = { a, b: 1, [c]: 2, m<T>(): T {}, get g() {}, async *h() {}, get: 1, async, ...s }
[a, , b] = c; ({ a, b: [c] = d } = e); (a as T) = 1; a!.b += 1; for ({ a } of b);
f<T>(a); a < b > (c); a < b || c > (d); f<T>; new A<T>(); new A.B; new (a())(); a << b >> c >= d >>> e
a?.b.c?.(x)?.[y]!.z; a?.<T>(); (a?.b).c; new.target; import.meta.url; import("x"); a ?.5 : 1
abstract class A<T> extends B<T> implements C.D<T> { private static readonly a?: T = 1; b!: T; #c = 1; declare d }
class A { constructor(private x: T, readonly y = 1) { super() } m?(): void; get g() {} static async *n<T>() {} #p() {} }
class A { static {} [k: string]: T; override [c] = 1; static; get; async = 1; @d.e(1) @f m() { #c in this.#c } }
for (const a of b); for await (a of b); for (a in b); for (let i = 0, j = (a in b); i < j; i++) { continue }
l: while (a) break l; do a; while (a); switch (a) { case (b): c; default: }
try {} catch (e: any) {} finally {} if (a); else if (b) c; else { throw a } let x!: T; debugger
type A<in out T> = keyof T | (B) & C[] | D["a"] | [a: 1, b?: 2, ...c: X] | [A?, ...B] | typeof a.b<T>
type A = | import("x").Y<T> | -1 | 1n | true | null | this | readonly X[] | unique symbol | A<B<C>>
type A = [new () => T, abstract new () => T, <T>(a) => void, ({ a }: B) => a is C, (a)[]]
type A = T extends (a: infer B) => infer U extends V ? 1 : T extends [infer C extends D] ? 2 : 3
type A = { readonly [K in T as X]-?: V } | { [K in T] } | { -readonly [K in T]?: V; }
interface I<T> extends A<T>, B.C { readonly a?: T; m?<T>(a): T, (a): T; new (a): T; readonly [k: string]: T; [c]: T; get g(): T }
declare const enum E { A = 1, "b" } namespace N { export const a = 1; type T = 1 } enum F {}
x = <a.b c="d" e f={1} {...g} h:i='"' j-k>t &lt; {} {/* c */} {x} <></> <l /> </a.b>
x = a && <b>{c.map((d) => <e key={d}>{d ? <f /> : "'"}</e>)}</b>
a++; --a; !a; -a * +b ** c; typeof a === "b"; a ?? b; a || b && c | d; a as const; a satisfies T as U; (a, b)
x = /[/]x/g.test(a) / 2 / b; y = [1n, 1_0, .5e-3, 0xff, 1., "\n\x41\u0041\u{41}\0", 'a\'']
x = t<T>~a#{b}c#{{ d }}~; y = ~\n#{~e~}~; type T = ~a#{B}~
f(f(f(f(f(f(f(f(a?.b(c)(d).e(() => g(h), ...i), (j(k)), new L(m(n)), async(o), import(p), q?.(r), [s, , ...[t]], [u] = v))))))))
[a[0], a.b = 1, ...c.d] = e; ({ x: this.x, y: [z.a] = [], ...r.s } = p); [a = [b = [c] = 1] = 1] = 1; [a][0] = 1
x = a[0] < 0 ? -1 : a[0] > -1; y = f<T> as (U); z = c ? (e: E): void => {} : (): T => 1; z = c ? (): T => 1 : d
{ await (a) / 2 } { b / 3 } { of / 2 } { c / 3 } { 1. / 2 } { d / 3 } { a.in / 2 } { e / 3 }
{ w! / 2 } { i++ / 3 } { f("(") / 4 } { if (a == ")") / }/.test(b) } { a; !/}/.test(b) } { [...typeof /}/] }
{ x = <S<string, { a: ">" }, () => T> b="'" />; y = < p>'</p> } { z = <T>(a)</T> } { ({ delete<T>(a) {} }) }
type = module.exports; declare; abstract; namespace = async(a); let of = get; type as any
function f(a) { return a; return } const g = function* () {}, h = class B {}
`
  .replaceAll("~", "`")
  .replaceAll("#{", "${")
  .trim()
  .split("\n");

const TOKEN = /"[^"]*"|[\w$#]+|=>|\.\.\.|[=!]==|\?\.|&&|\|\||\+\+|--|\S/g;
const TOKENS = [...new Set(SNIPPETS.join(" ").match(TOKEN))];

/** Each takes a token, and gives what replaces it. */
const EDITS = [
  () => "",
  (token) => `\n${token}`,
  (token) => `${token}\n`,
  (token) => `/**/${token}`,
  (token) => `(${token})`,
  (token, random) => pick(random, TOKENS),
  (token, random) => `${pick(random, TOKENS)} ${token}`,
];

function edit(random, text) {
  const { 0: token, index } = pick(random, [...text.matchAll(TOKEN)]) ?? { 0: "", index: 0 };
  return text.slice(0, index) + pick(random, EDITS)(token, random) + text.slice(index + token.length);
}

/** A few statements of a snippet with up to three edits, perhaps inside a function. */
function drawSnippet(random) {
  const snippet = pick(random, SNIPPETS);
  let text = random(2) ? snippet : pick(random, snippet.split("; "));
  for (let left = random(4); left > 0; left--) text = edit(random, text);
  if (random(3) === 0) text = `async function wrapper() { ${text}\n}`;
  return { path: pick(random, ["/a.ts", "/a.tsx", "/a.tsx", "/a.js"]), text };
}

/** Whether the parser finds no mistake at all in it. */
function isValid(path, text) {
  const { typescript, jsx, ambient } = dialectOf(path);
  const plugins = [
    "decorators",
    ...(typescript ? [["typescript", { dts: ambient }]] : []),
    ...(jsx ? ["jsx"] : []),
  ];
  try {
    parse(text, { sourceType: "module", allowUndeclaredExports: true, plugins });
    return true;
  } catch {
    return false;
  }
}

module.exports = { drawSnippet, isValid };
