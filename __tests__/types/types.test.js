const { join } = require("node:path");
const ts = require("typescript");
const { ROOT } = require("../support/hosts");
const { createProject, inModules, tryCommand } = require("../support/project");

const tsc = (compiler, project) =>
  tryCommand(process.execPath, [inModules(`${compiler}/bin/tsc`), "-p", project], ROOT);

describe.each(["typescript-5", "typescript", "typescript-7"])("%s", (compiler) => {
  test.each(["__tests__/types", "__tests__/fixtures", "__tests__/from-rust", "examples"])(
    "accepts %s",
    (project) => {
      expect(tsc(compiler, project)).toMatchObject({ output: "", status: 0 });
    },
  );
});

const HEAD = 'import { builder, defineEnum, defineStruct, match, type Enum } from "enum-forward/macro";\n';

function serviceFor(source, strict = true) {
  const file = join(createProject({ "input.ts": HEAD + source }), "input.ts");
  const options = { strict, types: [], skipLibCheck: true, module: ts.ModuleKind.Preserve };
  const host = {
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name)),
  };
  return {
    service: ts.createLanguageService(host),
    file,
    at: (text) => HEAD.length + source.lastIndexOf(text),
  };
}

test.each([
  ["builder<{ host: 1; port: 2 }>().host(1).build()", 'MissingField<"port">'],
  ["builder<{ host: 1 }>().host(1).host(1)", 'RepeatedField<"host">'],
  ["defineStruct<{ port: 1 }>()({}).builder().build()", 'MissingField<"port">'],
  [
    'defineStruct<{ list: 1[] }>()({ fields: { list: { repeat: "item", min: 1 } } }).builder().build()',
    'TooFewItems<"list">',
  ],
  ['(x: "north" | "south") => match(x, { north: () => 1 })', "'south' is missing"],
  ['(x: "north") => match(x, { north: () => 1, up: () => 2 })', 'UnknownArm<"up">'],
  ['defineEnum<Enum<{ File: { id: 1 } }>>()({ methods: ["flush"] })', "File has no method flush"],
  ["(x: { Ok: 1 } | { Err: 2 }) => match(x, { Ok: () => 1, _: () => 2 })", "add the option { keyed: true }"],
  ["<T,>(x: Enum<{ Some: T }>): T => match(x, { Some: (value) => value })", "GiveEnumItsSecondArgument"],
  ['<T extends { kind: "a" }>(x: Readonly<T>) => match(x, { a: () => 1 })', "write match(x as Union"],
  ['<K extends "a">(x: { kind: K }) => match(x, { a: () => 1 })', "write match(x as Union"],
  ['defineEnum<"a" | "A">()({ derive: ["parse"], ignoreCase: true })', "the spelling a stands for two tags"],
])("the error for %s names it", (source, part) => {
  const { service, file } = serviceFor(source);
  expect(
    service
      .getSemanticDiagnostics(file)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "))
      .join(),
  ).toContain(part);
});

test("an Enum takes a second argument without strictNullChecks", () => {
  const { service, file } = serviceFor(
    `type List<T> = Enum<{ Items: List<T>[]; One: T }, "None">;
     const one = <T,>(value: T): List<T> => ({ kind: "One", value });
     const size: number = match(one(1), { Items: (items) => items.length, One: (n) => n, None: () => 0 });`,
    false,
  );
  expect(service.getSemanticDiagnostics(file).map(({ code }) => code)).toEqual([]);
});

test.each(["builder<T>()", "defineStruct<T>()({}).builder()"])(
  "a setter of %s shows its field's doc comment",
  (start) => {
    const { service, file, at } = serviceFor(
      `interface T {\n/** Where to listen. */\nport: number }\n${start}.port(1);`,
    );
    expect(ts.displayPartsToString(service.getQuickInfoAtPosition(file, at("port")).documentation)).toBe(
      "Where to listen.",
    );
  },
);

test.each(['type L = Loaded<T, "">', 'isLoaded(t, "")'])("paths autocomplete in %s", (use) => {
  const { service, file, at } = serviceFor(
    `import { isLoaded, type Loaded } from "enum-forward/macro";\ninterface T { items?: { owner?: T }[] }\ndeclare const t: T;\n${use}`,
  );
  expect(service.getCompletionsAtPosition(file, at('""') + 1).entries.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["items"]),
  );
});
