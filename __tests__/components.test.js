const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { expand } = require("enum-forward");
const { createProject, runCli } = require("./support/project");

const folder = createProject({ "tsconfig.json": "{}" });
const IMPORT = 'import { match } from "enum-forward/macro";';
const CALL = 'const f = (x: "a" | "b") => match(x, { a: () => 1, b: () => 2 });';
const SCRIPT = `<script lang="ts">\n${IMPORT}\n${CALL}\n</script>`;
const expanded = (name, text) => expand(text, { filename: join(folder, name) });

describe.each(["a.vue", "a.svelte"])("%s", (name) => {
  const DECOY = `<script>${IMPORT} match()</script>`;
  const around = name.endsWith("vue")
    ? [
        `<template><template v-if="a > b">${DECOY}</template><br></template>`,
        `<template>{{ "</template>${DECOY.replaceAll('"', "'")}" }} match (a)</template>`,
        `<template lang="pug">p <b match(a)</template>`,
        `<docs>${DECOY}<p></docs>`,
      ]
    : [
        `{#if a}{#each b as c}<p>{/each}${DECOY}{:else}<script type="application/ld+json">{"a": 1}</script>{/if}`,
        `<svelte:head>${DECOY}</svelte:head>`,
        `{@html \`${DECOY}\`}{#if a < b}<ul><li>it's {/[}']/.test(a)}</ul>{/if}`,
        `<a on:click={() => a > b} title="{"}"}" {...rest}>match (a)</a>{text.match(a)}{"match(a)"}<input>`,
      ];

  test.each([...around, `<!-- ${DECOY} -->`, "<style>a > b { color: red }</style>", "<p>é😀</p>\r\n"])(
    "%s stays as it is, before and after the script",
    (markup) => {
      const { code } = expanded(name, `${markup}${SCRIPT}${markup}`);
      expect(code.startsWith(markup) && code.endsWith(markup)).toBe(true);
      expect(code.slice(markup.length, -markup.length)).toMatch(
        /^<script lang="ts">\n[^]*switch \(x\)[^]*<\/script>$/,
      );
    },
  );

  test("a file that only shows an import is unchanged", () =>
    expect(expanded(name, `<template><pre>${IMPORT.replace(/[{}]/g, "")}</pre></template>`).map).toBeNull());

  test.each([`\n${IMPORT.slice(0, -1)}`, `${IMPORT}${CALL.slice(0, -1)}`, `${IMPORT}${CALL} // end`])(
    "the end tag survives right after %j",
    (script) =>
      expect(expanded(name, `<script lang="ts">${script}</script>\n<style></style>`).code).toMatch(
        /^<script lang="ts">[^<]*<\/script>\n<style><\/style>$/,
      ),
  );

  test("a tag cannot end the script", () => {
    const script = `${IMPORT} import { asDyn } from "enum-forward/macro"; (x: ["<\\/script>", 1] | ["b", 1, 2]) => match(x, { b: () => 1, _: () => asDyn(x, { payload: { "<\\/script>": 1, _: 2 } }) });`;
    const { code } = expanded(name, `<script lang="ts">${script}</script>`);
    expect([code.includes('"<\\/script>"'), code.split("</script").length]).toEqual([true, 2]);
  });

  test("the map leads back to the markup and to the arms", () => {
    const { code, map } = expanded(name, `${SCRIPT.replace("2", "second")}\n<template>{{ last }}</template>`);
    const placeOf = (text) => {
      const lines = code.slice(0, code.indexOf(text)).split("\n");
      return originalPositionFor(new TraceMap(map), { line: lines.length, column: lines.at(-1).length });
    };
    expect(placeOf("last")).toMatchObject({ source: name, line: 5, column: 13 });
    expect(placeOf("second")).toMatchObject({ line: 3, column: CALL.indexOf("2") });
  });

  test.each(["/* eslint-disable */\n", "// Licence\n// text\n"])(
    "%j can head it, or its bare script",
    (header) => {
      for (const text of [SCRIPT, `${IMPORT}\n${CALL}`])
        expect(expanded(name, header + text).code).toContain("switch (x)");
    },
  );

  test("a script that a host has taken out of it is expanded", () =>
    expect(expanded(name, `${IMPORT}\n${CALL}`).code).toContain("switch (x)"));
});

test("check gives lines and columns in the component, and each fix works", () => {
  const broken = {
    "arm.vue": `<template>é😀</template>\r\n${SCRIPT.replace("b: ()", "c: ()")}`,
    "markup.vue": `${SCRIPT}\n<template><p :title="match(x, {})" /></template>`,
    "markup.svelte": `${SCRIPT}\n<p>{match(x, {})}</p>`,
    "pug.vue": `${SCRIPT}\n<template lang="pug">\np(title="match(x)" :id='match(x, {})') match(x) {{ match(x, {}) }}\n</template>`,
    "store.svelte": SCRIPT.replace("match(x, { a: () => 1,", "match($x, { a: (n) => n,"),
    "twice.svelte": `<script module>const f = 1;</script>\n${SCRIPT}`,
  };
  const { errors } = JSON.parse(runCli(["check", "--json"], createProject(broken)).stdout);
  expect(errors.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`)).toEqual([
    "arm.vue:4:52 unknown-arm",
    "markup.svelte:5:5 in-markup",
    "markup.vue:5:22 in-markup",
    "pug.vue:6:25 in-markup",
    "pug.vue:6:52 in-markup",
    "store.svelte:3:35 unknown-type",
    "twice.svelte:4:7 unknown-type",
  ]);
  expect(errors[5].message).toContain("in ./store.svelte or");
  const mended = {
    "markup.vue": broken["markup.vue"].replace("match(x, {})", "f(x)"),
    "store.svelte": broken["store.svelte"].replace("$x", '$x as "a" | "b"'),
    "twice.svelte": broken["twice.svelte"].replace("f = 1", "g = 1"),
  };
  expect(runCli(["check"], createProject(mended))).toMatchObject({ status: 0 });
});

test("check --fix keeps a byte-order mark and CRLF", () => {
  const text = `\uFEFF<p>é</p>\r\n<script lang="ts">\r\n${IMPORT}\r\nconst id = <T>(x: T) => x;\r\n(x: "a" | "b") => match(id(x), { a: () => 1, b: () => 2 });\r\n</script>\r\n`;
  const project = createProject({ "a.svelte": text });
  expect(runCli(["check", "--fix"], project)).toMatchObject({ status: 0 });
  const fixed = readFileSync(join(project, "a.svelte"), "utf8");
  expect(fixed).not.toBe(text);
  expect(fixed.replace(/, \{ tag: false.*?\}/, "")).toBe(text);
});

describe("a variable that only the checker can read", () => {
  const component = (code) => `<script lang="ts">
    import { asDyn, match } from "enum-forward/macro";
    declare function $state<T>(value: T): T;
    type U = { kind: "A"; a: 1 } | { kind: "B"; b: 2 };
    const listOf = <T,>(item: T) => [item];
    const all = listOf({} as U);
    let annotated: (typeof all)[number] = $state({ kind: "A", a: 1 });
    let assigned = $state(all[0]);
    assigned = { kind: "A", a: 1 };
    let plain: (typeof all)[number] = $state(all[0]);
    const result = ${code};
  </script>`;

  test.each([
    "$derived(asDyn(annotated))",
    "$derived(asDyn(assigned))",
    "$derived.by(() => asDyn(annotated))",
    "() => [annotated, () => asDyn(annotated)]",
  ])("is not held to its first value in %s", (code) =>
    expect(expanded("a.svelte", component(code)).code).toMatch(/\.kind === "B" \? \w+\.b/),
  );

  test.each(["$derived(TEST)", "() => TEST"])("is still narrowed by a test in %s", (code) => {
    const test = 'plain.kind === "A" ? 0 : match(plain, { B: n => n })';
    expect(expanded("a.svelte", component(code.replace("TEST", test))).code).toContain("plain.b");
  });
});

describe("Svelte sees an assignment to a member by its root", () => {
  const withTarget = (head, target) =>
    expanded(
      "a.svelte",
      `<script lang="ts">${IMPORT}\n${head}\nfunction f(x: "a" | "b") { ${target} += match(x, { a: () => 1, b: () => 2 }); }</script>`,
    ).code;

  test.each([
    ["let { store } = $props();", "$store.count"],
    ["let { value = $bindable() } = $props();", "value.count"],
    ['import { state } from "./stores"; let own = { count: $state.count };', "own.count"],
    ["let own = { count: 0 }; // To do: $state(...).", "own.count"],
  ])("%s keeps %s", (head, target) => expect(withTarget(head, target)).toContain(`{ ${target} += `));

  test("runes alone need no closure", () =>
    expect(withTarget("let own = $state.raw<T>({}); const text = `$${own}`;", "own.count")).not.toContain(
      "=>",
    ));
});

describe("markers", () => {
  const U = 'type U = { kind: "a"; a: 1 } | { kind: "b"; b: 2 };';
  const SUBJECT = "match(g() as U, { a: n => n, b: n => n })";

  test.each([
    ["", "$derived(CALL)"],
    ["", "$state.raw([g(), CALL])"],
    ["", "withDefaults(defineProps(), { a: CALL })"],
    ['import { defineProps } from "vue";', "defineProps({ a: { default: CALL } })"],
    ['import { defineExpose } from "vue";', "defineExpose({ a: CALL })"],
    ["", "definePageMeta({ layout: CALL })"],
    ['import { vitest } from "vitest";', 'vitest.mock("a", CALL)'],
    ['import { jest } from "@jest/globals";', 'jest.mock("a", g, CALL)'],
    ['import { vi as v } from "vitest";', 'v.mock("a", CALL)'],
  ])("%s %s shares no temporary with its statement", (head, marker) => {
    const before = `${head}${U}\nconst result = ${marker.split("CALL")[0]}`;
    const { code } = expanded(
      "a.ts",
      `${IMPORT}\n${head}${U}\nconst result = ${marker.replace("CALL", SUBJECT)};`,
    );
    expect(code.slice(0, before.length)).toBe(before);
  });

  test("a derived constant is read before a later arm can change it", () => {
    const source = `${IMPORT}${U}let n = $state(1);\nconst twice = $derived(n * 2);
      export const f = () => [twice, match(g() as U, { a: () => { n++; }, b: () => { n--; } })];`;
    expect(expanded("a.svelte.ts", source).code).toMatch(/= twice;[^]*n\+\+/);
  });
});
