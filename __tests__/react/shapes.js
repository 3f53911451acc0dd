// Components that differ in the macro call and in where it stands, each with a twin that is written by hand.

const TYPES = `export type Pet =
  | { kind: "Cat"; value: { name: string; lives: number; say(): string } }
  | { kind: "Dog"; value: { name: string; bark: string; say(): string } }
  | { kind: "Fish"; value: { name: string; say(): string } };
export type Door = { kind: "Cat"; cat: { name: string } } | { kind: "Dog"; dog: { name: string } };
export type Reply = { kind: "Ok"; value: number } | { kind: "Err"; error: string } | "Pending";
export type Sent = { Ok: { size: number } } | { Err: string } | "Pending";
export interface Point { x: number; y: number; label?: string }
export interface Order { customer?: { name: string }; payments?: { method?: string }[] }
export interface Props {
  pet: Pet; other: Pet; pets: Pet[]; maybe: Pet | null; door: Door; reply: Reply; side: "left" | "right";
  sent: Sent; box: { pet: Pet }; order: Order; count: number; label?: string; show: boolean;
}`;

const HEAD = `import { createContext, use, useCallback, useEffect, useMemo, useState } from "react";
import { asDyn, builder, cascade, defineEnum, defineStruct, forwardCall, isLoaded, match } from "enum-forward/macro";
import type { Pet, Point, Props } from "./types";
type Size = { kind: "Small"; value: string } | { kind: "Large"; value: string };
const Size = defineEnum<Size>()({ derive: ["new", "is", "as"], methods: ["toUpperCase"] });
interface Tag { id: number; text: string; marks: string[] }
const Tag = defineStruct<Tag>()({ fields: { text: { default: () => "none" }, marks: { repeat: "mark" } } });
const text = (value: unknown) => JSON.stringify(value, (key, part) => (key[0] === "_" ? undefined : part)) ?? "nothing";
const twice = (value: number) => 2 * value;
const nameOf = (named: { name: string }) => named.name;
const useText = (value: unknown) => useMemo(() => text(value), [value]);
`;

const onPet = (subject, cat, dog = cat, fish = dog) => `let v; switch (${subject}.kind) {
  case "Cat": { const p = ${subject}.value; v = ${cat}; break; }
  case "Dog": { const p = ${subject}.value; v = ${dog}; break; }
  default: { const p = ${subject}.value; v = ${fish}; } }`;

const ARMS = "{ Cat: c => c.lives + count, Dog: d => d.bark, Fish: f => f.name }";
const byArms = (subject) => onPet(subject, "p.lives + count", "p.bark", "p.name");

/** By name: a macro call, and hand-written statements that leave the same value in `v`. */
const CALLS = {
  match: [`match(pet, ${ARMS})`, byArms("pet")],
  "match on a member": [`match(box.pet, ${ARMS})`, byArms("box.pet")],
  "match on keys": [
    "match(sent, { Ok: ok => <b>{ok.size}</b>, Err: error => [error.length], Pending: () => count }, { keyed: true })",
    'let v; if (sent === "Pending") v = count; else if ("Ok" in sent) v = <b>{sent.Ok.size}</b>; else v = [sent.Err.length];',
  ],
  "match with _": [
    "match(pet, { Cat: c => c.lives, _: rest => rest.kind })",
    onPet("pet", "p.lives", "pet.kind"),
  ],
  "match with a rest": [
    "match(pet, { Dog: ({ bark, ...rest }) => bark + rest.name, _: () => 0 })",
    onPet("pet", "0", "p.bark + p.name", "0"),
  ],
  "match with a default": [
    "match(pet, { Dog: ({ bark = 'x' }) => bark, _: () => 0 })",
    onPet("pet", "0", "p.bark", "0"),
  ],
  "match with a nested pattern": [
    "match(pet, { Dog: ({ bark: { length } }) => length, _: () => 0 })",
    onPet("pet", "0", "p.bark.length", "0"),
  ],
  "match with an array pattern": [
    "match(side, { left: ([, second]) => second, _: () => 0 })",
    `let v; switch (side) { case "left": v = side[1]; break; default: v = 0; }`,
  ],
  "match with an unused name": [
    "match(pet, { Dog: ({ bark, name }) => bark, Cat: c => 1, _: rest => 0 })",
    onPet("pet", "1", "p.bark", "0"),
  ],
  "match that gives elements": [
    "match(pet, { Cat: c => <b title={side}>{c.lives}</b>, Dog: d => <i onClick={() => text(d.bark.length)}>{d.bark}</i>, Fish: () => null })",
    onPet(
      "pet",
      "<b title={side}>{p.lives}</b>",
      "<i onClick={() => text(p.bark.length)}>{p.bark}</i>",
      "null",
    ),
  ],
  "match that calls and makes elements": [
    "match(pet, { Cat: c => <b>{twice(c.lives)}</b>, Dog: d => <i>{d.say()}</i>, Fish: f => text([f.name, count]) })",
    onPet("pet", "<b>{twice(p.lives)}</b>", "<i>{p.say()}</i>", "text([p.name, count])"),
  ],
  "match on a new object": [
    "match({ ...pet } as Pet, { Cat: c => [c.lives], _: rest => [rest.kind, count] })",
    onPet("pet", "[p.lives]", "[pet.kind, count]"),
  ],
  "match with plain patterns": [
    "match(pet, { Cat: ({ lives }) => lives, Dog: ({ bark, name }) => bark + name, Fish: () => 0 })",
    onPet("pet", "p.lives", "p.bark + p.name", "0"),
  ],
  "match with blocks": [
    "match(pet, { Cat: c => { const n = c.lives + count; return n; }, Dog: d => { return d.bark; }, Fish: f => f.name })",
    byArms("pet"),
  ],
  "match with an early return": [
    "match(pet, { Cat: c => { if (count > 1) return 'many'; return c.lives; }, _: () => 0 })",
    `let v; switch (pet.kind) { case "Cat": if (count > 1) v = "many"; else v = pet.value.lives; break; default: v = 0; }`,
  ],
  "match with closures": [
    "match(pet, { Cat: c => [1, 2].map(n => n * c.lives), Dog: d => [1].map(n => n + d.bark), _: () => [count] })",
    onPet("pet", "[1, 2].map(n => n * p.lives)", "[1].map(n => n + p.bark)", "[count]"),
  ],
  "match that makes objects": [
    "match(pet, { Cat: c => ({ lives: c.lives, count }), Dog: d => [d.bark], Fish: () => ({}) })",
    onPet("pet", "{ lives: p.lives, count }", "[p.bark]", "{}"),
  ],
  "match with references": [
    "match(pet, { Cat: nameOf, Dog: nameOf, Fish: nameOf })",
    onPet("pet", "nameOf(p)"),
  ],
  "match with methods": [
    "match(pet, { Cat(c) { return c.lives; }, _() { return 0; } })",
    onPet("pet", "p.lives", "0"),
  ],
  "match in match": [
    `match(other, { Cat: () => match(pet, ${ARMS}), _: () => "no" })`,
    `${byArms("pet")} if (other.kind !== "Cat") v = "no";`,
  ],
  "match on literals": [
    "match(side, { left: () => count, right: s => s })",
    `let v; switch (side) { case "left": v = count; break; default: v = side; }`,
  ],
  "match on a nullable subject": [
    "match(maybe, { Cat: c => c.lives, null: () => 'none', _: () => count })",
    `let v = "none"; if (maybe !== null) switch (maybe.kind) { case "Cat": v = maybe.value.lives; break; default: v = count; }`,
  ],
  "match with optional": [
    "match(maybe, { Cat: c => c.lives, _: () => count }, { optional: true })",
    `let v; if (maybe !== null) switch (maybe.kind) { case "Cat": v = maybe.value.lives; break; default: v = count; }`,
  ],
  "match on a mixed union": [
    "match(reply, { Ok: n => n + 1, Err: e => e.error, Pending: () => 'wait' })",
    `let v = "wait"; if (reply !== "Pending") switch (reply.kind) { case "Ok": v = reply.value + 1; break; default: v = reply.error; }`,
  ],
  forwardCall: ["forwardCall(pet, p => p.say() + count)", onPet("pet", "p.say() + count")],
  "forwardCall with a block": [
    "forwardCall(pet, p => { const said = p.say(); return said + count; })",
    onPet("pet", "p.say() + count"),
  ],
  "forwardCall as a method": ["forwardCall(pet).say()", onPet("pet", "p.say()")],
  "forwardCall as an optional method": [
    "forwardCall(maybe, { optional: true })?.say()",
    "let v; if (maybe !== null) v = maybe.value.say();",
  ],
  "forwardCall, not inlined": ["forwardCall(pet, p => p.name, { inline: false })", onPet("pet", "p.name")],
  "forwardCall on named payloads": [
    "forwardCall(door, d => d.name)",
    `let v; switch (door.kind) { case "Cat": v = door.cat.name; break; default: v = door.dog.name; }`,
  ],
  asDyn: ["asDyn(pet).name", onPet("pet", "p.name")],
  "asDyn on named payloads": [
    "asDyn(door)",
    `let v; switch (door.kind) { case "Cat": v = door.cat; break; default: v = door.dog; }`,
  ],
  builder: ["builder<Point>().y(count).x(1).build()", "const v = { x: 1, y: count };"],
  "builder out of order": [
    "builder<Point>().y(twice(count)).x(twice(1)).build()",
    "const v = { x: twice(1), y: twice(count) };",
  ],
  "builder with maybe": [
    "builder<Point>().x(1).y(count).maybeLabel(label).build()",
    "const v: Point = { x: 1, y: count }; if (label !== undefined) v.label = label;",
  ],
  "builder, stored": ["[builder<Point>().x(1)][0].y(count).build()", "const v = { x: 1, y: count };"],
  defineStruct: [
    "Tag.builder().mark(side).id(count).mark('b').build()",
    "const v = { id: count, text: 'none', marks: [side, 'b'] };",
  ],
  defineEnum: ["Size.toUpperCase(Size.Small(side))", "const v = side.toUpperCase();"],
  cascade: [
    "cascade([] as unknown[], l => l.push(count).push(side))",
    "const v: unknown[] = []; v.push(count); v.push(side);",
  ],
  "cascade that names its receiver": [
    "cascade([] as unknown[], l => l.push(count).push(l.length))",
    "const v: unknown[] = []; v.push(count); v.push(v.length);",
  ],
  isLoaded: [
    "isLoaded(order, 'customer', 'payments.method')",
    "let v = false; if (order.customer) if (order.payments) v = order.payments.every(p => p.method != null);",
  ],
};

/** By name: a component's body, in which `@` stands for the hand-written statements and `$` for the value, and `#` for both as an arrow's body. */
const PLACES = {
  declaration: "@ const value = $; return <p>{text(value)}</p>;",
  return: "const get = () => { @ return $; }; return <p>{text(get())}</p>;",
  "an arrow's body": "const get = () => #; return <p>{text(get())}</p>;",
  JSX: "@ return <p title={side}>{text($)}</p>;",
  "JSX, twice": "@ return <p title={text($)}>{text($)}</p>;",
  "&&": "@ return <p>{show && text($)}</p>;",
  "left of ??": "@ return <p>{text($ ?? 'absent')}</p>;",
  "a conditional": "@ return show ? <p>{text($)}</p> : null;",
  "the test of a conditional": "@ return <p>{$ ? 'yes' : 'no'}</p>;",
  "the test of a conditional in &&": "@ return <p>{show && ($ ? 'yes' : 'no')}</p>;",
  "left of ?? in &&": "@ return <p>{show && text($ ?? 'absent')}</p>;",
  "before ?. in JSX": "@ return <p>{$?.toString()}</p>;",
  "an optional call": "@ return <p>{label?.concat(text($))}</p>;",
  "a template": "@ const line = `${count}:${$}`; return <p>{line}</p>;",
  "a method's argument": "@ const out = []; out.push(count, $); return <p>{text(out)}</p>;",
  "a method's argument, on a prop": "@ const line = side.concat($); return <p>{line}</p>;",
  "a compound assignment": "@ let line = side; line += $; return <p>{line}</p>;",
  "after spreads": "@ const all = [...pets, { ...order, last: $ }]; return <p>{text(all)}</p>;",
  "a list's callback":
    "return <ul>{pets.map((pet, key) => { @ return <li key={key}>{text($)}</li>; })}</ul>;",
  "an event handler":
    "const [shown, set] = useState<unknown>(0); const go = () => { @ set($); }; return <p onClick={go}>{text(shown)}</p>;",
  "an effect": "useEffect(() => { @ text($); }); return <p>{side}</p>;",
  try: "let value; try { @ value = $; } catch { value = 'failed'; } return <p>{text(value)}</p>;",
  "an argument in try":
    "let line; try { @ line = text($); } catch { line = 'failed'; } return <p>{line}</p>;",
  "a method's argument in try":
    "let line; try { @ line = [0].concat($).length + side; } catch { line = 'failed'; } return <p>{line}</p>;",
  "JSX in try": "try { @ return <p>{text($)}</p>; } catch { return null; }",
  "try in a handler":
    "const go = async () => { try { @ await Promise.resolve($); } catch { text(0); } }; return <p onClick={go}>{side}</p>;",
  catch: "let value; try { value = JSON.parse(side); } catch { @ value = $; } return <p>{text(value)}</p>;",
  "for of":
    "const out = []; for (const pet of pets) { @ const value = $; out.push(value); } return <p>{text(out)}</p>;",
  "for of, in &&":
    "const out = []; for (const pet of pets) { @ out.push(show && $); } return <p>{text(out)}</p>;",
  "a loop's list": "@ const out = []; for (const item of [$]) out.push(item); return <p>{text(out)}</p>;",
  "a loop's test": "@ let n = 0; while (n < text($).length) n += 1; return <p>{n}</p>;",
  "after an early return": "if (!show) return null; @ const value = $; return <p>{text(value)}</p>;",
  "the test of if": "@ if ($) return <p>yes</p>; return <p>no</p>;",
  "a case": "switch (count) { case 1: { @ return <p>{text($)}</p>; } default: return null; }",
  "a hook's argument": "@ const line = useText($); return <p>{line}</p>;",
  useMemo: "const value = useMemo(() => { @ return $; }, [DEPENDENCIES]); return <p>{text(value)}</p>;",
  useCallback: "const get = useCallback(() => { @ return $; }, [DEPENDENCIES]); return <p>{text(get())}</p>;",
  "a loop's update": "@ let n = 0; for (let i = 0; i < 9; i += text($).length) n += 1; return <p>{n}</p>;",
};

const PROPS = [
  "sent",
  "pet",
  "other",
  "pets",
  "maybe",
  "door",
  "reply",
  "side",
  "box",
  "order",
  "count",
  "label",
  "show",
];

function component(name, place, call, before, value) {
  const used = PROPS.filter((prop) => new RegExp(`\\b${prop}\\b`).test(call));
  const body = place
    .replace("#", before ? "{ @ return $; }" : "($)")
    .replace("@", before)
    .replace(/\$(?!\{)/g, () => value)
    .replace("DEPENDENCIES", used.join(", "));
  return `export function ${name}({ ${PROPS} }: Props) {\n${body}\n}\n`;
}

/** A file with the call in every place, and its twin. The component of the nth place is `Place<n>`. */
function sourcesOf([call, byHand], places = Object.values(PLACES)) {
  const file = (before, value) =>
    HEAD + places.map((place, index) => component(`Place${index}`, place, call, before, value)).join("");
  return { macro: file("", call), byHand: file(byHand, "v") };
}

module.exports = { CALLS, PLACES, sourcesOf, TYPES };
