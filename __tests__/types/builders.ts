import { builder, defineStruct, isLoaded, type Builder, type BuilderOf, type Loaded } from "enum-forward/macro";
import { some, typeOf } from "./expect";

export interface Foo { x: number; y?: number; z: string }
const partial: Builder<Foo, "x" | "z"> = builder<Foo>().z("").x(1);
export const inferred = builder<Foo>().x(1);
typeOf(partial.build()).is<Foo>();
typeOf(partial.y(1).build()).is<{ x: number; y: number; z: string }>();
typeOf(partial.maybeY(undefined).build().y).is<number | undefined>();
typeOf(builder<{ data: unknown }>().data([""]).build()).is<{ data: string[] }>();
export const generic = <T>(value: T): { value: T } => builder<{ value: T }>().value(value).build();
// @ts-expect-error z is missing
inferred.build();
// @ts-expect-error x is set
inferred.x(2);
// @ts-expect-error y is set
partial.maybeY(1).y(2);
// @ts-expect-error there is no w
inferred.w(2);
// @ts-expect-error that is for maybeY
inferred.y(undefined);
// @ts-expect-error only optional fields have it
inferred.maybeZ("");

export interface Server { host: string; port: number; label?: string; tags: string[]; url: URL; secure: boolean; id: number }
export const Server = defineStruct<Server>()({
  fields: {
    port: { default: () => 8080 },
    label: { default: f => (typeOf(f.port).is<number>(), f.host) },
    tags: { repeat: "tag", min: 1, max: 2 },
    url: { into: (u: string | URL) => new URL(u) },
    secure: { flag: true },
    id: { skip: () => 1 },
  },
  new: ["url", "host", "tags"],
  derive: ["from"],
});
export const half = Server.builder().host("");
export const named: BuilderOf<typeof Server, "host"> = half;
const full = half.url("").tag("");
typeOf(full.build().label).is<string>();
typeOf(full.maybePort(undefined).secure().tag("").build().url).is<URL>();
typeOf(Server.new("", "", new Set([""])).host).is<string>();
typeOf(Server.from(some<Server>()).host("").build().port).is<number>();
const outcome = half.tryBuild();
if (outcome.ok) typeOf(outcome.value.port).is<number>();
else typeOf(outcome.error).is<Error>();
// @ts-expect-error url is missing
half.tag("").build();
// @ts-expect-error under min
half.url("").build();
// @ts-expect-error over max
full.tag("").tag("");
// @ts-expect-error host is set
half.host("");
// @ts-expect-error skipped
half.id(1);
// @ts-expect-error a flag takes a boolean
half.secure(1);
// @ts-expect-error not asked for
Server.default();
// @ts-expect-error there is no such field
defineStruct<Foo>()({ fields: { x: {}, w: {} } });
// @ts-expect-error there is no such rule
defineStruct<Foo>()({ fields: { x: { flag: false, defualt: () => 1 } } });
// @ts-expect-error the default is of another type
defineStruct<Foo>()({ fields: { x: { default: () => "" } } });
// @ts-expect-error into gives another type
defineStruct<Foo>()({ fields: { x: { into: (s: string) => s } } });

const Options = defineStruct<Foo & { on: boolean; set: Set<number> }>()({
  prefix: "with",
  start: ["z"],
  names: { builder: "of", build: "done" },
  defaults: () => ({ x: 1 }),
  on: { boolean: { flag: true }, number: { into: (text: string) => Number(text) } },
  fields: { y: { rename: "why" }, set: { repeat: "item", collect: items => (typeOf(items).is<number[]>(), new Set(items)) } },
  error: problems => new RangeError(problems.join()),
  freeze: true,
});
const frozen = Options.of("").withX("1").maybeWhy("2").withOn().withItem(1).done();
// @ts-expect-error frozen
frozen.x = 1;

const Sparse = defineStruct<Foo>()({ fields: { y: { default: () => 1 } }, derive: ["from"] });
typeOf(Sparse.from(Sparse.builder().x(1).z("").build()).build().y).is<number>();
typeOf(Sparse.from(some<Foo>()).build().y).is<number | undefined>();
typeOf(Sparse.from(some<Foo>()).y(1).build().y).is<number>();

const General = defineStruct<{ loud: boolean; data?: any; list: string[] }>()({
  on: { boolean: { default: () => true }, array: { repeat: "item", min: 1 } },
  fields: { loud: { flag: false }, list: { generic: true } },
});
typeOf(General.builder().data(1).list([""]).build().loud).is<boolean>();

const Mutable = defineStruct<{ a: number; list: string[] }>()({ kind: "mutable", fields: { list: { repeat: "item", min: 2, max: 2 } }, finish: async value => value.a });
typeOf(Mutable.builder().a(1).a(2).item("").item("").item("").build()).is<Promise<number>>();
typeOf(Mutable.builder().build()).is<Promise<number>>();

interface Task { onDone?: (result: string) => unknown; strategy: { delay(): number } }
const Task = defineStruct<Task>()({ fields: { onDone: { generic: true }, strategy: { generic: true, default: () => ({ delay: () => 1, fixed: true }) } } });
typeOf(Task.builder().onDone(result => result.length).build().onDone("")).is<number>();
typeOf(Task.builder().build().strategy.fixed).is<boolean>();
typeOf(Task.builder().strategy({ delay: () => 2, base: 2 }).build().strategy.base).is<number>();

interface Invoice { id: number; customer?: { name: string; last?: Invoice }; payments?: readonly { method?: { label: string } }[] }
const loaded = some<Loaded<Invoice, "customer" | "payments.method">>();
typeOf([loaded.customer.name, loaded.payments[0].method.label, ...loaded.payments.map(p => p.method.label)]).is<string[]>();
typeOf(some<Loaded<Invoice, "customer.last.customer.last.customer">>().customer.last.customer.last.customer.name).is<string>();
export const shallower: Loaded<Invoice, "payments"> = loaded;
const invoice = some<Invoice>();
export const guarded: typeof loaded | false = isLoaded(invoice, "payments.method", "customer") && invoice;
// @ts-expect-error not loaded
loaded.customer.last.id;
// @ts-expect-error not loaded that far
export const deeper: typeof loaded = shallower;
// @ts-expect-error there is no such relation
export type Misspelt = Loaded<Invoice, "payments.metod">;
// @ts-expect-error there is no such relation
isLoaded(invoice, "payments.metod");

// A field that is set has to have the other builder's type.
interface Labelled<T> { value: T; label: string; note?: string }
// @ts-expect-error a number is no string
export const crossed: Builder<Labelled<string>, "value"> = builder<Labelled<number>>().value(1);
export const ofStruct: Builder<Labelled<string>, "value"> = defineStruct<Labelled<string>>()({}).builder().value("");
