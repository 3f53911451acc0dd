import { defineStruct, type BuilderOf } from "enum-forward/macro";
import { some, typeOf } from "./expect";

export interface Job { input: unknown; name: string; parse?: (text: string) => unknown; extra: unknown }
export const Job = defineStruct<Job>()({
  start: ["input", "name"],
  new: ["parse", "input", "name", "extra"],
  fields: { input: { generic: true }, parse: { generic: true }, extra: { generic: true, overwritable: true, default: () => null } },
});
export const started = Job.builder([1], "");
export const declared: BuilderOf<typeof Job> = started;
typeOf(started.build().input).is<number[]>();
typeOf(started.build().name).is<string>();
typeOf(Job.builder(some<string | undefined>(), "").build().input).is<string | undefined>();
typeOf(Job.new(text => text.length, 1, "", undefined).parse("")).is<number>();
typeOf(Job.new(undefined, 1, "", undefined).extra).is<null>();
typeOf(Job.new(undefined, 1, "", "").extra).is<string>();
typeOf(Job.new(undefined, 1, "", some<string | undefined>()).extra).is<string | null>();
typeOf(started.extra(1).extra("").build().extra).is<string>();
typeOf(started.extra(1).maybeExtra("").build().extra).is<number | string>();
// @ts-expect-error the name is a string
Job.builder(1, 2);
// @ts-expect-error the name is missing
Job.builder(1);

// A function with type parameters
interface Args<T, U> { items: T[]; change: (item: T) => U }
declare function first<T, U>(args: Args<T, U>): T;
declare function find<T, U>(args: Args<T, U>): Promise<U | undefined>;
declare function changed<T, U>(args: Args<T, U>): readonly U[];
declare function report<T, U>(args: Args<T, U>): { pairs: [T, U][]; count: number; index: Map<T, U>; seen: Set<U> };
declare function longest<T extends { length: number }>(args: { items: T[] }): T | null;
declare function count<T>(args: { items: T[] }): number;
const length = (text: string): number => text.length;

const First = defineStruct<Args<any, unknown>, typeof first>()({ start: ["items"], new: ["items", "change"], fields: { items: { generic: true }, change: { generic: true } }, finish: first });
typeOf(First.builder([""]).change(length).build()).is<string>();
typeOf(First.new([some<string | Date>()], () => 1)).is<string | Date>();
const outcome = First.builder([""]).change(length).tryBuild();
if (outcome.ok) typeOf(outcome.value).is<string>();
// The items do not fit the function, so nothing is known of the result.
typeOf(First.new([1], length)).is<unknown>();
const Find = defineStruct<Args<any, unknown>, typeof find>()({ new: ["items", "change"], fields: { items: { generic: true }, change: { generic: true } }, finish: find });
typeOf(Find.new([""], length)).is<Promise<number | undefined>>();
const Changed = defineStruct<Args<any, unknown>, typeof changed>()({ new: ["items", "change"], fields: { items: { generic: true }, change: { generic: true } }, finish: changed });
typeOf(Changed.new([""], length)).is<readonly number[]>();
const Report = defineStruct<Args<any, unknown>, typeof report>()({ new: ["items", "change"], fields: { items: { generic: true }, change: { generic: true } }, finish: report });
export const made = Report.new([""], length);
typeOf(made).is<{ pairs: [string, number][]; count: number; index: Map<string, number>; seen: Set<number> }>();
const Longest = defineStruct<Parameters<typeof longest>[0], typeof longest>()({ fields: { items: { generic: true } }, finish: longest });
typeOf(Longest.builder().items([[1]]).build()).is<number[] | null>();
const Count = defineStruct<Parameters<typeof count>[0]>()({ fields: { items: { generic: true } }, finish: count });
typeOf(Count.builder().items(some<1[]>()).build()).is<number>();
const Same = defineStruct<{ value: unknown }>()({ fields: { value: { generic: true } }, finish: <V>(fields: { value: V }) => fields });
typeOf(Same.builder().value(true).build()).is<{ value: boolean }>();

declare function attempt<T>(args: { value: T }): { ok: true; value: T } | { ok: false; error: string };
const Attempt = defineStruct<{ value: unknown }>()({ fields: { value: { generic: true } }, finish: attempt });
typeOf(Attempt.builder().value(1).build()).is<{ ok: true; value: number } | { ok: false; error: string }>();
declare function lookUp<T>(args: { value: T }): { found: T | undefined; last?: T };
const LookUp = defineStruct<{ value: unknown }>()({ fields: { value: { generic: true } }, finish: lookUp });
typeOf(LookUp.builder().value(1).build().found).is<number | undefined>();
typeOf(LookUp.builder().value(1).build().last).is<number | undefined>();

// A function for any value has its type parameters fixed for the struct.
declare function wrap<V>(value: V): Stack<V>;
typeOf(defineStruct<Job>()({ fields: { input: { generic: true } }, new: ["input", "name", "extra"], finish: wrap }).new(1, "", 1)).is<Stack<Job>>();
typeOf(defineStruct<Job>()({ new: ["input", "name", "extra"], finish: job => job.name }).new(1, "", 1)).is<string>();
typeOf(defineStruct<Job>()({ new: ["input", "name", "extra"], finish: <V extends Job>(job: V) => [job] }).new(1, "", 1)).is<Job[]>();

// A result that is declared
export declare class Stack<T> { private items: T[]; push(item: T): void }
declare function stack<T>(args: { items: T[] }): Stack<T>;
export interface Stacked { result: this extends { value: { items: (infer T)[] } } ? Stack<T> : never }
export const Stacks = defineStruct<{ items: unknown[] }, Stacked>()({ fields: { items: { generic: true } }, finish: stack });
typeOf(Stacks.builder().items([1]).build()).is<Stack<number>>();
const Undeclared = defineStruct<{ items: unknown[] }>()({ fields: { items: { generic: true } }, finish: stack });
typeOf(Undeclared.builder().items([1]).build()).is<Stack<unknown>>();
const Untrue = defineStruct<{ items: unknown[] }, Stacked>()({ fields: { items: { generic: true } }, finish: count });
// @ts-expect-error count makes no Stack
Untrue.builder().items([1]).build().push(1);

// Inside a generic function, a callback's parameter follows from an earlier argument.
export const from = <T>(items: T[]) => defineStruct<Args<T, unknown>, typeof changed>()({ start: ["items"], fields: { change: { generic: true } }, finish: changed }).builder(items);
typeOf(from([""]).change(text => text.length).build()).is<readonly number[]>();
export const boxed = <T>(value: T): T => defineStruct<{ value: T; size: number }>()({ fields: { size: { default: () => 1 } } }).builder().value(value).build().value;
export const general = <T>() => defineStruct<{ value: T; size: number }>()({ on: { number: { default: () => 1 } }, finish: fields => fields.value });
typeOf(general<string>().builder().value("").build()).is<string>();

// A struct that says `any` gets it, and an argument that is `any` tells nothing.
typeOf(defineStruct<{ items: any[] }>()({ fields: { items: { generic: true } }, finish: stack }).builder().items([1]).build()).is<Stack<any>>();
declare function head<T>(args: { items: T[] }): T;
const Head = defineStruct<{ items: unknown[] }>()({ fields: { items: { generic: true } }, finish: head });
typeOf(Head.builder().items(JSON.parse("[]")).build()).is<unknown>();

// Inside a generic function, the rest of a builder and of its result can be used.
export const named = <T>(input: T): string => Job.new(undefined, input, "", input).name + Job.builder(input, "").extra(1).build().name;
export const awaited = <T>(items: T[]) => Find.new(items, () => 1).then(() => 1);
class Cell<T> { value!: T; readonly first!: T; size = 1; put(value: T) { this.value = value; } }
export function cell<T>(value: T): T {
  const start = defineStruct<Cell<T>>()({ instance: () => new Cell<T>() }).builder();
  // @ts-expect-error it is read-only
  start.first(value);
  // @ts-expect-error it is a method
  start.put(() => {});
  return start.size(2).value(value).build().value;
}

// The declarations of these mention types that only the package's `internal` entries can name.
export const setter = Job.builder(1, "").extra;
export const entry = Job.new;
