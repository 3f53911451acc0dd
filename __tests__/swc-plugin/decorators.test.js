const { join } = require("node:path");
require("reflect-metadata");
const swc116 = require("@swc/core");
const swc115 = require("@swc/core-1.15");
const { errorFrom } = require("../support/errors");
const { ROOT, swcOptions } = require("../support/hosts");
const { runModule } = require("../support/run");

const filename = join(ROOT, ".tmp/controller.ts");
const HEAD = `import { builder, forwardCall, match, type Enum } from "enum-forward/macro";
type Query = Enum<{ ById: number; ByName: string }>;
export const seen: unknown[] = [];
const Mark = (value?: unknown): any => () => void (value === undefined || seen.push(value));
const [Controller, Get, Body, Bare] = [Mark, Mark, Mark, Mark()];
const query = { kind: "ByName", value: "rex" } as Query;
`;
const CALL = "match(query, { ById: (id) => id + 1, ByName: (name) => name.toUpperCase() })";

describe.each(
  [
    ["1.16", swc116, false],
    ["1.16", swc116, true],
    ["1.15", swc115, false],
    ["1.15", swc115, true],
  ].map(([version, core, first]) => [version, first, core]),
)("SWC %s with runPluginFirst: %s", (_, runPluginFirst, core) => {
  const NEST = { legacyDecorator: true, decoratorMetadata: true };

  function run(source, transform = NEST) {
    const options = swcOptions(filename, { plugin: {}, runPluginFirst, target: "es2021" });
    options.jsc.transform = transform;
    return runModule(core.transformSync(HEAD + source, options).code, filename);
  }

  test("expands a controller, and keeps its metadata", () => {
    const { Pets, Service } = run(`
      export class Service { @Get() @Bare find(key: number | string) { return [key]; } }
      @Controller("pets")
      export class Pets {
        @Mark() label: string = ${CALL};
        constructor(@Body() private readonly service: Service, @Body() readonly first: Query) {
          this.label += forwardCall(first, (key) => key);
        }
        @Get() list(@Body() x: Query, limit: number): unknown[] {
          return match(x, { ById: (id) => this.service.find(id + limit), ByName: (name) => [name] });
        }
        @Get("page") async page(@Body() size: number) {
          return builder<{ size: number; next?: string }>().size(size).build();
        }
      }`);
    const pets = new Pets(new Service(), { kind: "ById", value: 7 });
    expect(pets.label).toBe("REX7");
    expect(pets.list({ kind: "ById", value: 1 }, 2)).toEqual([3]);
    expect(pets.list({ kind: "ByName", value: "a" }, 2)).toEqual(["a"]);
    expect(Reflect.getMetadata("design:paramtypes", Pets)[0]).toBe(Service);
    expect(Reflect.getMetadata("design:paramtypes", Pets.prototype, "list")[1]).toBe(Number);
    expect(Reflect.getMetadata("design:returntype", Pets.prototype, "list")).toBe(Array);
    return expect(pets.page(5)).resolves.toEqual({ size: 5 });
  });

  test.each(["@Get()", "@Bare"])("expands in a file whose only function has %s", (decorator) => {
    const { A } = run(
      `export class A { ${decorator} list(x: Query) { return match(x, { ById: () => 1, _: () => 2 }); } }`,
    );
    expect(new A().list({ kind: "ById", value: 0 })).toBe(1);
  });

  const PLACES = [
    "@Mark(CALL) class A {}",
    "@Mark(CALL) export class A {}",
    "export @Mark(CALL) class A {}",
    "@Mark(CALL) export default class {}",
    "class A { @Mark(CALL) run() {} }",
    "class A { @Mark(CALL) static field = 1; }",
    "class A { @Mark(CALL) get size() { return 1; } }",
    "function f() { @Mark(CALL) class A {} } f();",
    "class A { @Mark((() => { const name = CALL; return name; })()) run() {} }",
    "class A { @Mark(builder<{ a: string }>().a(CALL).build().a) run() {} }",
  ];
  const PARAMETERS = [
    "class A { run(@Mark(CALL) a: number) {} }",
    "class A { constructor(@Mark(CALL) private a: number) {} }",
  ];

  test.each([...PLACES, ...PARAMETERS])("expands %s", (source) => {
    expect(run(source.replace("CALL", CALL)).seen).toEqual(["REX"]);
  });

  test.each(PLACES)("expands %s with standard decorators", (source) => {
    expect(run(source.replace("CALL", CALL), { decoratorVersion: "2022-03" }).seen).toEqual(["REX"]);
  });

  test("tells apart the calls of several decorators", () => {
    const { seen } = run(`
      enum Size { Big = 3 }
      const other = { kind: "ById", value: 1 } as Query;
      const twice = (key: number | string) => [key, key];
      @Mark(forwardCall(other, twice)) class A {
        @Mark(forwardCall(query, twice)) a() {}
        @Mark(match(match(query, { _: () => other }) as Query, { ById: (id) => id, _: () => 0 })) b() {}
        @Mark(builder<{ a: Size; b: 2 }>().b(2).a(Size.Big).build()) c() {}
        @Mark(${CALL}.length) d() {}
        @Mark(${CALL}) e() {}
      }`);
    expect(seen).toEqual([["rex", "rex"], 1, { a: 3, b: 2 }, 3, "REX", [1, 1]]);
  });

  const TWINS =
    "class A { @Mark(forwardCall(query, String)) a() {} @Mark(forwardCall(query, String)) b() {} }";
  if (runPluginFirst) {
    test("expands two calls that look the same", () => expect(run(TWINS).seen).toEqual(["rex", "rex"]));
  } else {
    test("refuses two calls that look the same once their decorators are lowered", () => {
      expect(errorFrom(() => run(TWINS))).toMatchObject({
        code: "tree-changed",
        message: expect.stringContaining("runPluginFirst"),
      });
    });
  }
});
