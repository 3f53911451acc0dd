// One program for each row of docs/from-rust.md, with its result.
import { asDyn, builder, defineEnum, defineStruct, forwardCall, match, type Builder, type BuilderOf, type Enum, type TagOf } from "enum-forward/macro";

interface Point { x: number; y: number }
type Light = Enum<{ Dim: number }, "Off">;
const lights: Light[] = [{ kind: "Off" }, { kind: "Dim", value: 3 }];

class FileSink { write() { return "file"; } }
type Writer = Enum<{ File: FileSink; Cursor: { write(): string } }>;
const writer = { kind: "File", value: new FileSink() } as Writer;

function positive(n: number) {
  if (n <= 0) throw new Error("not positive");
  return n;
}

function thrown(run: () => unknown) {
  try { run(); } catch (error) { return (error as Error).message; }
}

export const rows: [name: string, run: () => unknown, expected: unknown][] = [];
let crate = "";
const row = (attribute: string, run: () => unknown, expected: unknown) => rows.push([`${crate}: ${attribute}`, run, expected]);

crate = "The language and serde";
row("`match`", () => {
  // @ts-expect-error an arm is missing
  const partial = (x: Light) => { if (x) match(x, { Off: () => 0 }); };
  return lights.map((x: Light) => match(x, { Dim: n => n, _: () => 0 }));
}, [0, 3]);
row("`Option<T>`, `Result<T, E>`, recursive enums", () => {
  type Option<T> = Enum<{ Some: T }, "None">;
  const Option = defineEnum<Option<unknown>>()({ derive: ["new"], generic: true });
  const some: { kind: "Some"; value: number } = Option.Some(1);
  return some;
}, { kind: "Some", value: 1 });
row("serde's default, external tags", () => {
  const read = (x: { Ok: number } | "Pending") => match(x, { Ok: n => n, Pending: p => p }, { keyed: true });
  return JSON.parse('[{"Ok":1},"Pending"]').map(read);
}, [1, "Pending"]);
row("serde's `tag`, and `tag` with `content`", () => {
  const inside = (x: { t: "A"; n: number }) => match(x, { A: a => a.n }, { tag: "t", payload: false });
  const beside = (x: { t: "A"; c: number }) => match(x, { A: n => n }, { tag: "t", payload: "c" });
  return [inside({ t: "A", n: 1 }), beside({ t: "A", c: 2 })];
}, [1, 2]);

crate = "enum_dispatch and impl-enum";
row("`#[enum_dispatch]`, `with_methods`", () => {
  const Writer = defineEnum<Writer>()({ derive: ["wrap"], methods: ["write"] });
  return [forwardCall(writer, w => w.write()), Writer.write(writer), Writer.wrap(writer).write(), "write" in writer];
}, ["file", "file", "file", false]);
row("enum_dispatch's `From`", () => {
  return defineEnum<Writer>()({ from: { File: FileSink } }).from(new FileSink()).kind;
}, "File");
row("`as_dyn`", () => {
  const sink: { write(): string } = asDyn(writer);
  return sink.write();
}, "file");

crate = "strum";
row("`EnumIs`", () => {
  return lights.filter(defineEnum<Light>()({ derive: ["is"] }).isDim).map(dim => dim.value);
}, [3]);
row("`EnumTryAs`", () => {
  const Light = defineEnum<Light>()({ derive: ["as"] });
  return [lights.map(Light.asDim), Light.asOff({ kind: "Off" })];
}, [[undefined, 3], { kind: "Off" }]);
row("`EnumString`", () => {
  return ["Dim", "Hot"].map(defineEnum<Light>()({ derive: ["parse"] }).parse);
}, ["Dim", undefined]);
row("`serialize`", () => {
  const Light = defineEnum<Light>()({ derive: ["parse", "name"], aliases: { Off: ["dark"] } });
  return [Light.parse("dark"), Light.parse("Off"), Light.name({ kind: "Off" })];
}, ["Off", "Off", "Off"]);
row("`ascii_case_insensitive`", () => {
  return defineEnum<"\u00e9t\u00e9">()({ derive: ["parse"], ignoreCase: true }).parse("\u00c9T\u00c9");
}, "\u00e9t\u00e9");
row("`Display`, `AsRefStr`, `IntoStaticStr`", () => {
  enum Level { Low }
  return [defineEnum<Level>()({ derive: ["name"] }).name(Level.Low), String(Level.Low)];
}, ["Low", "0"]);
row("`EnumIter`, `VariantArray`", () => {
  return defineEnum<Light>()({ derive: ["values"] }).values();
}, [{ kind: "Dim", value: 0 }, { kind: "Off" }]);
row("`VariantNames`", () => {
  enum Level { Low, High }
  return [defineEnum<Light>()({ derive: ["tags"] }).tags, defineEnum<Level>()({ derive: ["tags"] }).tags];
}, [["Dim", "Off"], [0, 1]]);
row("`EnumCount`", () => {
  return defineEnum<Light>()({ derive: ["tags"] }).count;
}, 2);
row("`EnumTable`", () => {
  return defineEnum<Light>()({ derive: ["map"] }).map(tag => tag.length);
}, { Dim: 3, Off: 3 });
row("`FromRepr`", () => {
  enum Level { Low = 4 }
  return [4, 5].map(String).map(defineEnum<Level>()({ derive: ["parse"] }).parse);
}, [4, undefined]);
row("`EnumDiscriminants`", () => {
  const tags: TagOf<Light>[] = lights.map(light => light.kind);
  return tags;
}, ["Off", "Dim"]);
row("`EnumMessage`, `EnumProperty`", () => {
  return lights.map((x: Light) => match(x, { Off: () => "dark", Dim: () => "dusk" }));
}, ["dark", "dusk"]);

crate = "typed-builder";
row("`#[derive(TypedBuilder)]`", () => {
  // @ts-expect-error x is missing
  const partial = (b: Builder<{ x: number }>) => b.build();
  return builder<{ x: number; y?: number }>().x(1).build();
}, { x: 1 });
row("`default`", () => {
  const S = defineStruct<{ n: number; list: string[] }>()({ fields: { n: { default: true }, list: { default: true } } });
  return S.builder().build();
}, { n: 0, list: [] });
row("`default = ...`", () => {
  const S = defineStruct<Point>()({ fields: { y: { default: f => f.x + 1 } } });
  return S.builder().x(1).build();
}, { x: 1, y: 2 });
row("`setter(skip)`", () => {
  const S = defineStruct<Point>()({ fields: { y: { skip: () => 0 } } });
  return [S.builder().x(1).build(), "y" in S.builder()];
}, [{ x: 1, y: 0 }, false]);
row("`setter(into)`", () => {
  const S = defineStruct<{ n: number }>()({ fields: { n: { into: (v: string | number) => Number(v) } } });
  return S.builder().n("7").build();
}, { n: 7 });
row("`setter(transform = ...)`", () => {
  const S = defineStruct<{ sum: number }>()({ fields: { sum: { into: (a: number, b: number) => a + b } } });
  return S.builder().sum(1, 2).build();
}, { sum: 3 });
row("`setter(strip_option)` and its `fallback`", () => {
  return [builder<{ n?: number }>().n(1).build(), builder<{ n?: number }>().maybeN(undefined).build()];
}, [{ n: 1 }, {}]);
row("`setter(strip_bool)` and its `fallback`", () => {
  const S = defineStruct<{ on: boolean }>()({ fields: { on: { flag: true } } });
  return [S.builder().build().on, S.builder().on().build().on, S.builder().on(false).build().on];
}, [false, true, false]);
row("`setter(prefix, suffix)`", () => {
  const S = defineStruct<Point>()({ prefix: "with", suffix: "Value", fields: { y: { rename: "y" } } });
  return S.builder().withXValue(1).y(2).build();
}, { x: 1, y: 2 });
row("`field_defaults(...)`", () => {
  const S = defineStruct<{ n: number; at: Point }>()({ on: { number: { default: true } } });
  return [S.builder().at({ x: 1, y: 2 }).build().n, "maybeAt" in S.builder()];
}, [0, false]);
row("`builder_method(name)`, `build_method(name)`", () => {
  const S = defineStruct<{ n: number }>()({ names: { builder: "start", build: "done" } });
  return S.start().n(1).done();
}, { n: 1 });
row("`build_method(into)`", () => {
  const S = defineStruct<Point>()({ finish: p => [p.x, p.y] });
  return S.builder().x(1).y(2).build();
}, [1, 2]);
row("`mutators`, `via_mutators`", () => {
  const S = defineStruct<{ n: number }>()({ fields: { n: { getter: true, overwritable: true } } });
  const double = (b: BuilderOf<typeof S, "n">) => b.n(2 * b.getN());
  return S.builder().n(3).pipe(double).pipe(double).build();
}, { n: 12 });

crate = "bon";
row("`#[builder]` on a function", () => {
  const add = ({ x, y }: { x: number; y: number }) => x + y;
  const S = defineStruct<Parameters<typeof add>[0]>()({ finish: add, names: { build: "call" } });
  return S.builder().y(2).x(1).call();
}, 3);
row("`start_fn` on members", () => {
  const S = defineStruct<Point>()({ start: ["x"] });
  return S.builder(1).y(2).build();
}, { x: 1, y: 2 });
row("`start_fn` and `finish_fn` on the struct", () => {
  const S = defineStruct<{ n: number }>()({ names: { builder: "init", build: "call" } });
  return S.init().n(1).call();
}, { n: 1 });
row("`finish_fn` on members", () => {
  const S = defineStruct<{ x: number }>()({ finish: ({ x }) => (y: number) => x + y });
  return S.builder().x(1).build()(2);
}, 3);
row("`default`, `skip`", () => {
  const S = defineStruct<Point>()({ fields: { x: { default: () => 1, into: (n: number) => -n }, y: { skip: f => f.x } } });
  return S.builder().build();
}, { x: 1, y: 1 });
row("`name`", () => {
  const S = defineStruct<{ n: number }>()({ fields: { n: { rename: "count" } } });
  const set: BuilderOf<typeof S, "n"> = S.builder().count(1);
  return set.build();
}, { n: 1 });
row("`into`, `with`", () => {
  const S = defineStruct<{ n: number }>()({ fields: { n: { into: positive } } });
  return [S.builder().n(1).build(), thrown(() => S.builder().n(-1))];
}, [{ n: 1 }, "not positive"]);
row("`on(Type, ...)`", () => {
  const S = defineStruct<{ a: string; b: string }>()({ on: { string: { into: (v: number) => String(v) } } });
  return S.builder().a(1).b(2).build();
}, { a: "1", b: "2" });
row("`maybe_` setters", () => {
  const S = defineStruct<{ n: number }>()({ fields: { n: { default: () => 5 } } });
  return [S.builder().maybeN(undefined).build().n, S.builder().maybeN(0).build().n];
}, [5, 0]);
row("`required`", () => {
  // @ts-expect-error n is missing
  const partial = (b: Builder<{ n: number | undefined }>) => b.build();
  return builder<{ n: number | undefined }>().n(undefined).build();
}, { n: undefined });
row("`getter`", () => {
  const S = defineStruct<Point>()({ fields: { x: { getter: true }, y: { getter: true, default: () => 2 } } });
  const b = S.builder().x(1);
  return [b.getX(), b.getY()];
}, [1, 2]);
row("`overwritable`", () => {
  const S = defineStruct<{ n: number }>()({ fields: { n: { overwritable: true } } });
  return S.builder().n(1).n(2).build();
}, { n: 2 });
row("`field`, and methods of your own", () => {
  const square = (b: Builder<Point>) => b.x(1).y(1);
  return builder<Point>().pipe(square).build();
}, { x: 1, y: 1 });
row("`derive(Clone)`", () => {
  const list = [1];
  const base = builder<{ list: number[]; n: number }>().list(list);
  return base.n(1).build().list === base.n(2).build().list;
}, true);
row("`builder_type`, `state_mod`", () => {
  const S = defineStruct<Point>()({  });
  const half: BuilderOf<typeof S, "x"> = S.builder().x(1);
  return half.y(2).build();
}, { x: 1, y: 2 });
row("generic members", () => {
  const S = defineStruct<{ a: unknown; b: unknown }>()({ fields: { a: { generic: true }, b: { generic: true } } });
  const pair: { a: number; b: string } = S.builder().a(1).b("").build();
  return pair;
}, { a: 1, b: "" });

crate = "derive_builder";
row("`pattern = \"mutable\"`", () => {
  const S = defineStruct<Point>()({ kind: "mutable" });
  const b = S.builder();
  b.x(1);
  const early = b.tryBuild().ok;
  b.y(2);
  return [early, b.build()];
}, [false, { x: 1, y: 2 }]);
row("`pattern = \"owned\"`, `\"immutable\"`", () => {
  const S = defineStruct<Point>()({  });
  const b = S.builder().x(1);
  // @ts-expect-error x is set
  const again = () => b.x(2);
  return [b.y(2).build().y, b.y(3).build().y];
}, [2, 3]);
row("`setter(each)`", () => {
  const S = defineStruct<{ ns: Set<number> }>()({ fields: { ns: { repeat: "n", all: "ns", collect: items => new Set(items) } } });
  return [...S.builder().n(1).ns([2, 3]).build().ns];
}, [1, 2, 3]);
row("`default` on the struct", () => {
  class Box { width = 1; height = 2; }
  const S = defineStruct<Point>()({ defaults: () => ({ x: 1, y: 2 }) });
  const B = defineStruct<Box>()({ instance: () => new Box() });
  return [S.builder().y(5).build(), B.builder().height(5).build().width];
}, [{ x: 1, y: 5 }, 1]);
row("`build_fn(validate)`", () => {
  const S = defineStruct<{ n: number }>()({ fields: { n: { default: () => -1 } }, validate: v => (v.n < 0 ? "negative" : undefined) });
  return S.builder().tryBuild().ok;
}, false);
row("`build_fn(error)`", () => {
  const S = defineStruct<Point>()({ kind: "mutable", error: problems => new RangeError(String(problems.length)) });
  return thrown(() => S.builder().build());
}, "2");
row("`try_setter`", () => {
  const S = defineStruct<{ n: number }>()({ fields: { n: { into: positive } } });
  return thrown(() => S.builder().n(0).tryBuild());
}, "not positive");
row("`private`, `vis`", () => {
  const S = defineStruct<Point>()({ start: ["x"] });
  return ["x" in S.builder(1), "y" in S.builder(1)];
}, [false, true]);

crate = "bauer";
row("`kind`", () => {
  const S = defineStruct<{ n: number }>()({ kind: "mutable" });
  const b = S.builder();
  return b.n(1) === b;
}, true);
row("`repeat`", () => {
  const S = defineStruct<{ ns: number[] }>()({ fields: { ns: { repeat: "n" } } });
  return [S.builder().build().ns, S.builder().n(1).n(2).build().ns];
}, [[], [1, 2]]);
row("`repeat_n`", () => {
  const S = defineStruct<{ ns: number[] }>()({ fields: { ns: { repeat: "n", min: 1, max: 1 } } });
  const full = S.builder().n(1);
  // @ts-expect-error one at most
  const more = () => full.n(2);
  return full.build().ns;
}, [1]);
row("`collector`", () => {
  const S = defineStruct<{ sum: number }>()({ fields: { sum: { repeat: "add", collect: (items: number[]) => items.reduce((a, b) => a + b, 0) } } });
  return S.builder().add(1).add(2).build().sum;
}, 3);
row("`into`, `tuple`, `adapter`", () => {
  const S = defineStruct<{ at: [number, number] }>()({ fields: { at: { into: (x: number, y: number): [number, number] => [x, y] } } });
  return S.builder().at(1, 2).build().at;
}, [1, 2]);
row("`rename`, `skip_prefix`, `skip_suffix`", () => {
  const S = defineStruct<{ n: number }>()({ prefix: "set", suffix: "To", fields: { n: { rename: "count" } } });
  return S.builder().count(1).build();
}, { n: 1 });

crate = "derive-new";
row("`#[derive(new)]` on a struct", () => {
  const S = defineStruct<Point>()({ new: ["y", "x"] });
  return S.new(1, 2);
}, { x: 2, y: 1 });
row("`#[derive(new)]` on an enum", () => {
  return defineEnum<Light>()({ derive: ["new"] }).Dim(1);
}, { kind: "Dim", value: 1 });
row("`new(default)`, `new(value = ...)`", () => {
  const S = defineStruct<Point>()({ new: [], fields: { x: { default: true }, y: { default: () => 2 } } });
  return S.new();
}, { x: 0, y: 2 });
row("`new(into)`, `new(into_iter)`", () => {
  const S = defineStruct<{ n: number; ns: number[] }>()({ new: ["n", "ns"], fields: { n: { into: (v: string) => Number(v) }, ns: { repeat: "item" } } });
  return S.new("1", new Set([2]));
}, { n: 1, ns: [2] });

crate = "smart-default";
row("`#[derive(SmartDefault)]`, `#[default = ...]`", () => {
  const S = defineStruct<Point>()({ derive: ["default"], fields: { y: { default: () => 12 } } });
  return S.default();
}, { x: 0, y: 12 });
row("`#[default]` on a variant", () => {
  return defineEnum<Enum<{ At: Point }, "Nowhere">>()({ default: "At", defaults: { At: () => ({ y: 12 }) } }).default();
}, { kind: "At", value: { x: 0, y: 12 } });
