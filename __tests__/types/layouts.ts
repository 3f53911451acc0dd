import { asDyn, forwardCall, match, type Enum, type PayloadOf } from "enum-forward/macro";
import { some, typeOf } from "./expect";

type Item = Enum<{ Text: string; End: void }>;
type Reply = { kind: "Ok"; value: 1 } | { kind: "Err"; error: 2 } | { kind: "Late"; by: 3 };
enum Level { Low, High }
const reply = some<Reply>();

typeOf(asDyn(reply, { payload: { Ok: "value", Err: "error", _: false } })).is<1 | 2 | { kind: "Late"; by: 3 }>();
typeOf(asDyn(reply, { payload: { Err: "error", Late: "by" } })).is<1 | 2 | 3>();
typeOf(some<PayloadOf<{ kind: "a" | "b"; x: 1 }, { payload: { a: "x"; b: false } }>>()).is<1 | { kind: "a" | "b"; x: 1 }>();
typeOf(forwardCall(some<{ n: 1; a: 1 } | { n: 2; b: 2 }>(), p => p, { tag: "n", payload: { 1: "a", _: "b" }, variants: [1, 2] })).is<1 | 2>();
// @ts-expect-error: no such variant
asDyn(reply, { payload: { Okay: "value" } });
// @ts-expect-error: the field is another variant's
asDyn(reply, { payload: { Ok: "error" } });
// @ts-expect-error: beside a table, the list has to be whole
asDyn(reply, { tag: "kind", payload: { _: false }, variants: ["Ok", "Err"] });
// @ts-expect-error: and to hold nothing else
asDyn(reply, { tag: "kind", payload: { _: false }, variants: ["Ok", "Err", "Late", "Gone"] });
// @ts-expect-error: and `_` has to fit the rest
asDyn(reply, { tag: "kind", payload: { Ok: "value", _: "error" }, variants: ["Ok", "Err", "Late"] });
asDyn(reply, { tag: "kind", payload: "value", variants: ["Ok"] });
asDyn(some<any>(), { tag: "kind", payload: { _: "value" }, variants: ["Ok"] });

typeOf(match(some<Level>(), { [Level.Low]: l => l, _: () => 0 as const }, { tag: false, variants: [0, 1] })).is<Level.Low | 0>();
// @ts-expect-error: a number is not its text
match(some<1 | 2>(), { _: () => 0 }, { tag: false, variants: ["1", "2"] });
// @ts-expect-error: an object is not its own tag
match(reply, { _: () => 0 }, { tag: false });

match(some<Item | null | undefined>(), {
  Text: s => typeOf(s).is<string>(),
  null: n => typeOf(n).is<null>(),
  _: rest => typeOf(rest).is<{ kind: "End" } | undefined>(),
});
match(some<Item | null>(), { Text: () => 0, _: rest => typeOf(rest).is<{ kind: "End" }>() }, { optional: true });
match(some<{ type: "null" } | null>(), { null: tag => typeOf(tag).is<{ type: "null" }>(), _: rest => typeOf(rest).is<null>() });
// @ts-expect-error: `null` has no arm
match(some<Item | null>(), { Text: () => 0, End: () => 1 });
// @ts-expect-error: the arm is the tag's
match(some<{ type: "null" } | null>(), { null: () => 0 });
// @ts-expect-error: the subject is never `null`
match(some<Item>(), { null: () => 0, _: () => 1 });
// @ts-expect-error: `optional` has taken it
match(some<Item | null>(), { null: () => 0, _: () => 1 }, { optional: true });
// @ts-expect-error: no list of arms covers it
match(some<"a" | (string & {})>(), { a: () => 0 });
