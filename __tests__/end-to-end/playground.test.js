/* global document, window */
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { deflateSync, inflateSync } = require("node:zlib");
const { expand } = require("enum-forward");
const { ROOT } = require("../support/hosts");
const { runCommand, runNode, tryCommand } = require("../support/project");
const { launchBrowser } = require("./browser");
const { eventually, freePort, startShared } = require("./processes");

const RECIPES = join(ROOT, "examples/recipes");
const HEAD = 'import { match } from "enum-forward/macro";\ntype T = "a" | "b";\n';
const SOUND = `${HEAD}const f = (x: T) => match(x, { a: () => 1, b: () => 2 });\nconsole.log(f("b"));`;

let browser, address, page, requests, pageErrors;

beforeAll(async () => {
  const port = await freePort();
  address = `http://127.0.0.1:${port}/`;
  const server = startShared("npm", ["run", "playground", "--", "--port", String(port)], ROOT);
  await eventually(() => expect(server.output).toContain(address));
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

beforeEach(async () => {
  // Tall, since the editor draws only the lines in sight.
  page = await browser.newPage({ viewport: { width: 1400, height: 4000 } });
  [requests, pageErrors] = [[], []];
  page.on("request", (request) => requests.push(request.url()));
  page.on("pageerror", (error) => pageErrors.push(error));
});
afterEach(async () => {
  await page.close();
  expect(pageErrors).toEqual([]);
  expect(requests.filter((url) => !url.replace(/^blob:/, "").startsWith(address))).toEqual([]);
});

const linkTo = (source) => `${address}#source=${deflateSync(source).toString("base64url")}`;
const linked = () => inflateSync(Buffer.from(page.url().split("#source=")[1], "base64url")).toString();
const textsOf = (selector) => page.locator(selector).allTextContents();
const textIn = async (editor) => (await textsOf(`#${editor} .cm-line`)).join("\n");
const shows = (editor, text) => eventually(async () => expect(await textIn(editor)).toBe(text));
const expanded = (source) => expand(source, { filename: join(ROOT, "main.ts"), checker: false }).code;

async function open(url) {
  await page.goto(url);
  await page.waitForSelector("#problem-count:not(:empty)");
}

async function write(source) {
  await page.click("#source .cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
}

async function outcome() {
  const status = await page.locator("#run-status", { hasText: /Finished|Failed|Stopped/ }).textContent();
  return { status, lines: (await textsOf("#output div")).map((line) => line.slice(0, -1)) };
}

async function run(source) {
  if (source !== undefined) await write(source);
  await page.click("#run");
  return outcome();
}

test("the expansion follows the typing", async () => {
  await open(address);
  expect(await textIn("expansion")).toContain("switch (shape.kind)");
  await write(SOUND);
  await shows("expansion", expanded(SOUND));
  await page.keyboard.type(" f;");
  await shows("expansion", expanded(`${SOUND} f;`));
  await page.keyboard.press("ControlOrMeta+Enter");
  expect(await outcome()).toEqual({ status: "Finished", lines: ["2"] });
  await page.keyboard.type(" ");
  expect(await textsOf("#run-status, #output.stale")).toEqual(["Press Run", "2\n"]);
});

test("the shortcut runs the program while the editor has no focus", async () => {
  await open(linkTo(SOUND));
  await page.keyboard.press("ControlOrMeta+Enter");
  expect(await outcome()).toEqual({ status: "Finished", lines: ["2"] });
});

test("an error is marked at its place, and goes once it is mended", async () => {
  await open(linkTo(SOUND.replace("b: ()", "/* 🦀 */ oops: ()")));
  expect(await textsOf("#source .cm-lintRange-error")).toEqual(["oops"]);
  expect(await textsOf("#problems li")).toEqual([expect.stringMatching(/^3:53 enum-forward\(unknown-arm\)/)]);
  expect(await page.isDisabled("#run")).toBe(true);
  await page.click("#problems button");
  await page.keyboard.insertText("b");
  await page.waitForSelector("#run:enabled");
  expect(await textsOf("#problems li, .cm-lintRange-error")).toEqual([]);
});

test.each([
  ["far from a macro", `${SOUND}\nconst = 1;`, "5:7"],
  ["at the very end", "f(", "1:3"],
])("a syntax error %s is reported", async (_, source, place) => {
  await open(linkTo(source));
  expect(await textsOf("#problems li")).toEqual([expect.stringContaining(`${place} Syntax error`)]);
});

test("each recipe expands and prints as it does in Node", async () => {
  const names = readdirSync(RECIPES).flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);
  await open(address);
  expect(await textsOf("#recipes option:enabled")).toEqual(["shapes", ...names]);
  expect(await run()).toEqual({ status: "Finished", lines: ["12"] });
  for (const name of names) {
    await page.selectOption("#recipes", name);
    await shows("expansion", expanded(readFileSync(join(RECIPES, `${name}.ts`), "utf8")));
    const lines = runNode(["run.mjs", name], RECIPES, { LOG_FILE: "" }).stdout.trimEnd().split("\n");
    expect({ name, ...(await run()) }).toEqual({ name, status: "Finished", lines });
  }
});

test("a chain of ts-pattern is compiled, and can still throw the library's error", async () => {
  const source =
    'import { match } from "enum-forward/pattern.macro";\nconst f = (n: number) => match(n).with(1, () => "one").exhaustive();\nconsole.log(f(1));\nf(2);';
  await open(linkTo(source));
  expect(await textIn("expansion")).not.toContain(".with(");
  expect(await run()).toEqual({
    status: "Failed",
    lines: ["one", expect.stringContaining("no pattern matches value 2")],
  });
});

test("a run waits for timers, and reports what goes uncaught", async () => {
  await open(address);
  for (const [source, status, line] of [
    ["setTimeout(() => console.log({ a: [1n] }), 200);", "Finished", "{ a: [ 1n ] }"],
    ["const id = setInterval(() => { clearInterval(id); console.log(1); }, 50);", "Finished", "1"],
    ["namespace N { export enum E { A = 4 } } console.log(N.E.A);", "Finished", "4"],
    ["#!/usr/bin/env tsx\nconsole.log(5);", "Finished", "5"],
    ['throw new TypeError("now");', "Failed", "Uncaught TypeError: now"],
    ['setTimeout(() => { throw new Error("later"); }, 50);', "Failed", "Uncaught Error: later"],
    ['void Promise.reject(new Error("lost"));', "Failed", "Uncaught Error: lost"],
    ['import * as fs from "node:fs"; console.log(Number(1) || fs.openSync("a"));', "Finished", "1"],
    ['import { z } from "zod"; z;', "Failed", expect.stringContaining('"zod" is not available')],
    [
      'import { openSync } from "node:fs"; openSync("a");',
      "Failed",
      expect.stringContaining('"node:fs" is not'),
    ],
    [`await fetch("${address}style.css");`, "Failed", "Uncaught TypeError: Failed to fetch"],
  ])
    expect({ source, ...(await run(source)) }).toEqual({ source, status, lines: [line] });
});

test("the console prints what Node's does", async () => {
  const source = `console.log("%s is %d, %i%% %j %x", "a", "2", 3.5, { a: 1 }, "more");
console.log("100%% %s");
console.group("g"); console.count(); console.count(); console.groupEnd();
console.countReset(); console.count();
console.dir({ a: 1 }, { depth: 3 });`;
  await open(address);
  const lines = runNode(["-e", source], ROOT).stdout.trimEnd().split("\n");
  expect(await run(source)).toEqual({ status: "Finished", lines });
  const others =
    'console.assert(true); console.assert(false, "n is %d", 1); console.time("t"); console.timeEnd("t");';
  expect((await run(others)).lines).toEqual([
    "Assertion failed: n is 1",
    expect.stringMatching(/^t: [\d.]+ms$/),
  ]);
});

test("an endless program is stopped, and the next one runs", async () => {
  await open(address);
  const { status, lines } = await run("for (let n = 1; ; n++) console.log(n);");
  expect(status).toBe("Stopped after 3 seconds");
  expect(lines.slice(999)).toEqual(["1000", "Only the first 1000 lines are shown."]);
  await eventually(() =>
    expect(page.workers().filter((worker) => worker.url().startsWith("blob:"))).toEqual([]),
  );
  expect(await run(SOUND)).toEqual({ status: "Finished", lines: ["2"] });
});

describe("the link", () => {
  test("keeps the source, also behind a recipe", async () => {
    const source = `${SOUND} // ünï 🦀 #&%`;
    await open(address);
    await write(source);
    await eventually(() => expect(linked()).toBe(source));
    await page.reload();
    await shows("source", source);
    await page.selectOption("#recipes", "items");
    await eventually(() => expect(linked()).toContain("Game items"));
    await page.goBack();
    await shows("source", source);
  });

  test("runs nothing until asked, and its text stays text", async () => {
    const markup = '<img src=x onerror="window.ran = 1"><b>';
    const source = `console.log('${markup}');`;
    await open(linkTo(`${HEAD}(x: T) => match(x, { '<img src=x><b>': () => 1, _: () => 2 });`));
    expect(await page.textContent("#problems")).toContain("<img src=x><b>");
    expect(await page.locator("img[src], b").count()).toBe(0);
    await page.goto(linkTo(source));
    await shows("expansion", source);
    expect(await page.textContent("#run-status")).toBe("Press Run");
    expect(page.workers().map((worker) => worker.url())).toEqual([`${address}workers/expand.js`]);
    expect(await run()).toEqual({ status: "Finished", lines: [markup] });
    expect(await page.locator("img[src], b").count()).toBe(0);
  });

  test.each([
    ["cut short", () => linkTo(SOUND).slice(0, -8), "damaged"],
    ["not encoded", () => `${address}#source=%%%`, "damaged"],
    ["too large", () => linkTo(" ".repeat(2 ** 21)), "too long"],
  ])("says so where it is %s", async (_, link, notice) => {
    await open(link());
    expect(await page.textContent("#notice")).toContain(notice);
    expect(page.url()).toBe(link());
  });
});

test("the panes stand side by side in a wide window, and stacked in a narrow one", async () => {
  await open(address);
  const boxes = () => Promise.all(["#source", "#expansion"].map((id) => page.locator(id).boundingBox()));
  const [left, right] = await boxes();
  expect(right.y).toBe(left.y);
  expect(right.x).toBeGreaterThanOrEqual(left.x + left.width);
  await page.setViewportSize({ width: 360, height: 700 });
  const [upper, lower] = await boxes();
  expect(lower.y).toBeGreaterThan(upper.y + upper.height);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth)).toBe(0);
});

test("a port that is wrong or taken is an error", () => {
  const serve = (port) => tryCommand(process.execPath, ["playground/serve.mjs", "--port", port], ROOT);
  expect(serve("http")).toMatchObject({ status: 1, stderr: expect.stringContaining('"http" is not a port') });
  expect(serve(new URL(address).port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("in use"),
  });
});

test("the playground stays out of the package", () => {
  const { stdout } = runCommand("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], ROOT);
  const paths = JSON.parse(stdout.slice(stdout.indexOf("[")))[0].files.map(({ path }) => path);
  expect(paths.filter((path) => path.includes("playground"))).toEqual([
    "docs/playground.md",
    "docs/playground.png",
  ]);
});
