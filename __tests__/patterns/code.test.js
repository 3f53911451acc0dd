const { load, ROUTES } = require("../react/compile");
const { elementsOf, markupOf } = require("../react/render");
const { equalHosts, stripTypes } = require("../support/hosts");
const { runModule } = require("../support/run");
const { expanded, filename, HEAD } = require("./project");

describe("the code", () => {
  const body = (chain, options) =>
    expanded(
      `${HEAD}import { Kind, Role } from "./roles";\nexport const run = (v: any, w: any) => ${chain};`,
      options,
    );

  test("members of an enum from another file are the cases of a switch", () => {
    const code = body(
      "match(v).with({ role: Role.Admin }, (x) => x).with({ role: Role.Guest }, () => 2).run()",
      { checker: false },
    );
    expect(code).toMatch(/switch \(_role\) {\s+case Role\.Admin:[^]*case Role\.Guest:/);
  });

  test("an inferred constant is a case with the checker, and is looked at as the program runs without", () => {
    const chain = "match(v).with(Kind.A, () => 1).with(Kind.B, () => 2).otherwise(() => 3)";
    expect(body(chain)).toContain("case Kind.A:");
    expect(body(chain, { checker: false })).toContain("_matches(v, Kind.A)");
  });

  test("a test that arms share is made once, unless a guard runs between them", () => {
    const arms = ["a", "b"].map((key) => `.with({ list: P.array(P.string), ${key}: 1 }, () => 1)`);
    const count = (between) => body(`match(v)${arms.join(between)}.run()`).match(/\.every\(/g).length;
    expect([count(""), count(".when((x) => x.ok, () => 2)")]).toEqual([1, 2]);
  });

  test("a literal subject is made only in an arm that takes it", () => {
    const code = body(
      "match([v, w]).with([1, P._], () => 1).with([P._, 2], (both) => both).otherwise(() => 3)",
    );
    expect(code.match(/.*\[v, w\].*/g).map((line) => line.trim())).toEqual(["const both = [v, w];"]);
  });

  test("named selections keep the library's order", () => {
    const code = body(
      'match(v).with({ b: P.select("z", { c: P.select("y") }), 1: P.select("x") }, (all) => Object.keys(all)).run()',
    );
    expect(runModule(stripTypes(code, filename), filename).run({ 1: 0, b: { c: 0 } })).toEqual([
      "x",
      "z",
      "y",
    ]);
  });

  test.each(["text", "swc 1.16"])("grows in line with the chain, on %s", (host) => {
    const arm = (at) =>
      `.with({ a: { b: ${at % 7} }, c: P.union(${at + 1}, "x") }, { d: ${at + 1} }, () => ${at})`;
    const [short, long] = [20, 200].map((count) => {
      const arms = Array.from({ length: count }, (_, at) => arm(at)).join("");
      return equalHosts[host](`${HEAD}export const run = (v: any) => match(v)${arms}.run();`, filename);
    });
    expect(long).not.toContain(".with(");
    expect(long.length / short.length).toBeLessThan(11);
    expect(runModule(long, filename).run({ d: 200 })).toBe(199);
  });
});

test.each(["the loader", "the plugin, listed last"])(
  "React Compiler optimises a component with chains, after %s",
  (route) => {
    const source = `${HEAD}export function Row({ reply }: { reply: any }) {
  const title = match(reply).with({ type: "ok", data: { text: P.select(P.string) } }, (text) => text).otherwise(() => "none");
  return <p title={title}>{match([reply.type, reply.data])
    .with(["ok", { ids: P.array(P.select()) }], (ids) => <b>{ids.join()}</b>)
    .with([P.when((type) => type.length > 2), P._], () => <i />)
    .otherwise(() => null)}</p>;
}`;
    const { code, reasons } = ROUTES[route](source, filename);
    const replies = [{ type: "ok", data: { text: "t", ids: [1, 2] } }, { type: "error" }, { type: "no" }].map(
      (reply) => ({ reply }),
    );
    const { Row } = load(code, filename);
    expect(reasons).toEqual([]);
    expect(markupOf(Row, replies)).toEqual([
      '<p title="t"><b>1,2</b></p>',
      '<p title="none"><i></i></p>',
      '<p title="none"></p>',
    ]);
    const [first, second] = elementsOf(Row, [replies[0], { ...replies[0] }]);
    expect(second).toBe(first);
  },
);
