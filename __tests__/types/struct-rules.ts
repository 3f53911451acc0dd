import { builder, defineStruct, type Builder, type BuilderOf } from "enum-forward/macro";
import { some, typeOf } from "./expect";

const cond = some<boolean>();

// Further optional fields
export interface Foo { x: number; y?: number; z: string; data?: unknown }
const start = builder<Foo>().x(1);
export const either: Builder<Foo, "x"> = cond ? start.y(1) : start;
export const perhaps: Builder<Foo, "x"> = start.maybeY(1).data("");
export const certain: Builder<Foo, "x" | "maybeY"> = start.y(1);
typeOf(either.y(2).z("").build().y).is<number>();
typeOf((cond ? start.y(1) : start).z("").build().y).is<number | undefined>();
// @ts-expect-error z is required
export const beyond: Builder<Foo, "x"> = start.z("");
// @ts-expect-error y is not set
export const behind: Builder<Foo, "x" | "y"> = start;
// @ts-expect-error y may be absent
export const unsure: Builder<Foo, "x" | "y"> = start.maybeY(1);
// @ts-expect-error y is set
start.y(1).y(2);
// @ts-expect-error data is no number
export const retyped: Builder<Foo, "x" | "data", { data: number }> = start.data("");

// pipe
const withZ = (b: Builder<Foo, "x">) => b.z("");
typeOf(start.y(1).pipe(withZ).build()).is<Foo>();
typeOf(start.pipe(b => b.y(1)).z("").pipe(b => b.build().y)).is<number>();
typeOf(builder<{ pipe: string }>().pipe("").build()).is<{ pipe: string }>();
// @ts-expect-error x is not set
builder<Foo>().pipe(withZ);

export interface Server { host: string; port: number; label?: string; note?: string; tags: string[]; pairs: [string, number][]; secure: boolean; url: string }
export const Server = defineStruct<Server>()({
  fields: {
    host: { getter: true, overwritable: true },
    port: { default: true, getter: true },
    label: { default: true, getter: true },
    note: { getter: true },
    tags: { repeat: "tag", all: "tags", min: 1, max: 2, getter: true },
    pairs: { repeat: "pair", all: "pairs", into: (a: string, b: number): [string, number] => [a, b] },
    secure: { flag: true, getter: true },
    url: { default: f => f.host, getter: true },
  },
  derive: ["from"],
});
const empty = Server.builder();
export const hosted = empty.host("a").host("b");
typeOf(hosted.tags(new Set([""])).pairs([["", 1]]).secure(cond).build().port).is<number>();
typeOf(hosted.tag("").build().label).is<string | undefined>();
typeOf([hosted.getHost(), hosted.tag("").getUrl(), empty.url("").getUrl(), empty.note("").getNote()]).is<string[]>();
// @ts-expect-error its default could read a list that is too short
hosted.getUrl();
typeOf(empty.getPort()).is<number>();
typeOf(empty.getTags()).is<string[]>();
typeOf(empty.getSecure()).is<boolean>();
typeOf(empty.getLabel()).is<string | undefined>();
typeOf(empty.maybeNote("").getNote()).is<string | undefined>();
typeOf(Server.from(some<Server>()).getHost()).is<string>();
typeOf(Server.from(some<Server>()).getNote()).is<string | undefined>();
typeOf(hosted.pipe(b => b.tag("")).build().host).is<string>();
export const further: BuilderOf<typeof Server, "host"> = cond ? hosted.port(1).secure().note("").pair("", 1) : hosted;
// @ts-expect-error it has room for one item less
export const fuller: BuilderOf<typeof Server, "host"> = hosted.tag("");
// @ts-expect-error it has no item
export const emptier: BuilderOf<typeof Server, "tags#*"> = empty;
// @ts-expect-error host is not set
export const unhosted: BuilderOf<typeof Server, "host"> = empty;
// @ts-expect-error host is not set
empty.getHost();
// @ts-expect-error note is not set
hosted.getNote();
// @ts-expect-error its default reads other fields
empty.getUrl();
// @ts-expect-error port is set
hosted.port(1).port(2);
// @ts-expect-error that would read as a call with no argument
hosted.secure(some<boolean | undefined>());
// @ts-expect-error the items are strings
hosted.tags([1]);
// @ts-expect-error not asked for
hosted.getPairs();

const Mutable = defineStruct<Foo>()({ kind: "mutable", prefix: "with", on: { number: { getter: true } } });
typeOf(Mutable.builder().withX(1).getX()).is<number | undefined>();
typeOf(defineStruct<{ pipe: string }>()({}).builder().pipe("").build().pipe).is<string>();
typeOf(defineStruct<{ pipe: string }>()({ prefix: "with" }).builder().pipe(() => "")).is<string>();

// @ts-expect-error all needs repeat
defineStruct<Server>()({ fields: { tags: { all: "more" } } });
// @ts-expect-error a repeat setter overwrites nothing
defineStruct<Server>()({ fields: { tags: { repeat: "tag", overwritable: true } } });
// @ts-expect-error both setters are named tag
defineStruct<Server>()({ fields: { tags: { repeat: "tag", all: "tag" } } });
// @ts-expect-error another field has that name
defineStruct<Server>()({ fields: { tags: { repeat: "tag", all: "host" } } });
// @ts-expect-error another field has the getter's name
defineStruct<{ id: 1; getId: 2 }>()({ fields: { id: { getter: true } } });
// @ts-expect-error only true stands for a value
defineStruct<Foo>()({ fields: { x: { default: false } } });

// defaults
const DEFAULTS = { x: 1 };
typeOf(defineStruct<Foo>()({ defaults: () => DEFAULTS }).builder().z("").build().x).is<number>();
typeOf(defineStruct<Foo>()({ defaults: some<() => { x: number; y: number }>() }).builder().z("").build().y).is<number>();
typeOf(defineStruct<Foo>()({ defaults: some<() => { x: number; y?: number }>() }).builder().z("").build().y).is<number | undefined>();

// instance
export class Box {
  #depth = 1;
  width = 1;
  label?: string;
  readonly id: number = 0;
  onOpen?: () => void;
  onClose = (): void => {};
  content: unknown;
  get depth(): number { return this.#depth; }
  set depth(depth: number) { this.#depth = depth; }
  get volume(): number { return this.width * this.depth; }
  open(): void {}
}
export const Boxes = defineStruct<Box>()({ instance: () => new Box(), fields: { width: { getter: true } } });
typeOf(Boxes.builder().build()).is<Box>();
typeOf(Boxes.builder().depth(2).maybeWidth(undefined).label("").onOpen(() => {}).build()).is<Box>();
typeOf(Boxes.builder().getWidth()).is<number>();
typeOf(some<Extract<keyof BuilderOf<typeof Boxes>, "volume" | "open" | "id" | "onClose" | "maybeId">>()).is<never>();
const Named = defineStruct<Box>()({ instance: () => new Box(), fields: { id: {}, onClose: {}, content: { generic: true } } });
export const named: Box = Named.builder().id(1).onClose(() => {}).build();
typeOf(Named.builder().content("").build().content).is<string>();
typeOf(Named.builder().maybeContent("").build().content).is<unknown>();
// @ts-expect-error volume cannot be set
defineStruct<Box>()({ instance: () => new Box(), new: ["volume"] });
// @ts-expect-error it makes no Box
defineStruct<Box>()({ instance: () => ({ width: 1 }) });

// A builder's state can be inferred.
declare function stateOf<State>(b: BuilderOf<typeof Server, State>): State;
typeOf(stateOf(hosted)).is<"host">();
