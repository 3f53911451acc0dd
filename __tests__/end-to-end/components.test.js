const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { writeFiles } = require("../support/project");
const { launchBrowser } = require("./browser");
const { documented, documentedFile, installTools, locked, PIPE, shapes } = require("./installed");
const { eventually, freePort } = require("./processes");

const tools = installTools(
  "vue@3.5.48",
  "@vitejs/plugin-vue@6.1.2",
  "svelte@5.63.0",
  "@sveltejs/vite-plugin-svelte@7.4.0",
  "@mdx-js/rollup@3.1.1",
  "vue-loader@17.4.2",
  "svelte-loader@3.2.4",
  "esbuild-loader@4.5.0",
  "webpack-cli@7.3.3",
  locked("webpack"),
  locked("vite"),
  locked("typescript"),
);
const fromDocs = (name) => documentedFile("components.md", name);
const BUILD = documented("bundlers.md", "vite build");

const TYPES = 'import type { Shape } from "./shapes";';
const [FILE, URL] = ['{ kind: "File", file: "a" }', '{ kind: "Url", url: "bc" }'];
const FOLLOW = `function follow() {
  try {
    return forwardCall(JSON.parse('{ "kind": "Pipe", "pipe": "followed" }') as Shape, text => text);
  } catch {
    return "stale";
  }
}`;
const COMMON = {
  "shapes.ts": shapes(),
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      module: "preserve",
      target: "esnext",
      verbatimModuleSyntax: true,
      skipLibCheck: true,
    },
  }),
  "index.html": '<main></main><aside></aside><script type="module" src="/main.ts"></script>',
  "worker.ts": `import { asDyn } from "enum-forward/macro";\n${TYPES}\npostMessage(asDyn({ kind: "Url", url: "worker" } as Shape));`,
};
const WORKER = `new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }).onmessage = ({ data }) =>
  (document.querySelector("aside")!.textContent = data);`;

/** Each app shows its shape in three ways. A click changes the shape. */
const APPS = {
  vue: {
    ...COMMON,
    "vite.config.mjs": fromDocs("vue/vite.config.mjs"),
    "main.ts": `import { createApp } from "vue";\nimport App from "./App.vue";\ncreateApp(App).mount("main");\n${WORKER}`,
    "Label.vue": fromDocs("Label.vue"),
    "Sized.vue": `<script setup lang="ts">
import { match } from "enum-forward/macro";
${TYPES}
const props = defineProps({ unit: { default: match(JSON.parse('"cm"') as "cm" | "in", { cm: () => "cm", in: () => "in" }) } });
</script>
<template>{{ props.unit }}</template>`,
    "App.vue": `<template>
  <button @click='shape = ${URL}'><Label :shape="shape" />, {{ size }}<Sized />, {{ follow() }}</button>
</template>
<script lang="ts">
import { forwardCall } from "enum-forward/macro";
${TYPES}
${FOLLOW}
</script>
<script setup lang="ts">
import { computed, ref } from "vue";
import Label from "./Label.vue";
import Sized from "./Sized.vue";
const shape = ref<Shape>(${FILE});
const size = computed(() => forwardCall(shape.value, text => text.length));
</script>
<style scoped>button { color: red }</style>`,
  },
  svelte: {
    ...COMMON,
    "vite.config.mjs": fromDocs("svelte/vite.config.mjs"),
    "main.ts": `import { mount } from "svelte";\nimport App from "./App.svelte";\nmount(App, { target: document.querySelector("main")! });\n${WORKER}`,
    "Label.svelte": fromDocs("Label.svelte"),
    "Sized.svelte": `<script lang="ts">
  import { match } from "enum-forward/macro";
  ${TYPES}
  export let shape: Shape;
  $: size = match(shape, { File: name => { return name.length; }, _: () => 2 });
</script>
{size}`,
    "unit.svelte.ts": `import { match } from "enum-forward/macro";
      export class Unit {
        name: "cm" | "in" = $state("in");
        text = $derived(match(this.name, { cm: () => { return "cm"; }, in: () => "in" }));
      }`,
    "App.svelte": `<script module lang="ts">
  import { forwardCall } from "enum-forward/macro";
  ${TYPES}
  ${FOLLOW}
</script>
<script lang="ts">
  import Label from "./Label.svelte";
  import Sized from "./Sized.svelte";
  import { Unit } from "./unit.svelte.ts";
  // Only the checker can read this type.
  const listOf = <T,>(item: T) => [item];
  const all = listOf(${FILE} as Shape);
  let shape = $state(all[0]);
  const same = $derived(forwardCall(shape, () => { return shape; }));
  const unit = new Unit();
  $effect(() => void (unit.name = "cm"));
</script>
<button onclick={() => (shape = ${URL})}><Label {shape} />, <Sized shape={same} />{unit.text}, {follow()}</button>`,
  },
};

/** What each framework adds to webpack's config, with or without macros. */
const WEBPACK = {
  vue: {
    rules: '{ test: /\\.vue$/, loader: "vue-loader" }, { test: /\\.css$/, type: "asset/source" }',
    plugin: "new VueLoaderPlugin()",
  },
  svelte: { rules: '{ test: /\\.svelte(\\.ts)?$/, loader: "svelte-loader" }', plugin: "" },
};

let browser;
beforeAll(async () => (browser = await launchBrowser()), 900_000);
afterAll(() => browser?.close());

/** Opens the app, and sees it react to a click. */
async function openAndClick(command, folder) {
  const port = await freePort();
  const server = tools.start(`${command} --host localhost --port ${port}`, folder);
  const page = await browser.newPage();
  page.on("pageerror", (error) => (server.output += error));
  const shows = (text, selector = "main") =>
    eventually(async () =>
      expect({ text: await page.textContent(selector, { timeout: 1000 }), log: server.output }).toEqual({
        text: expect.stringContaining(text),
        log: expect.any(String),
      }),
    );
  await eventually(() => page.goto(`http://localhost:${port}/`));
  await shows("file a, 1cm, stale");
  await shows("worker", "aside");
  await page.click("button");
  await shows("other, 2cm, stale");
  return { page, shows };
}

describe.each(Object.keys(APPS))("%s", (name) => {
  const app = APPS[name];

  test("reacts in a build", async () => {
    const folder = tools.project(app);
    expect(tools.run(BUILD, folder)).toMatchObject({ status: 0 });
    await (await openAndClick("vite preview", folder)).page.close();
  });

  test("reacts in the dev server, which follows edits of the markup, the script and a type file", async () => {
    const folder = tools.project(app);
    const { page, shows } = await openAndClick(documented("bundlers.md", "vite"), folder);
    const file = `App.${name}`;
    const edited = app[file].replace("</button>", "!</button>");
    writeFiles(folder, { [file]: edited });
    await shows("stale!");
    writeFiles(folder, { [file]: edited.replace('"stale"', '"old"') });
    await shows("old!");
    writeFiles(folder, { "shapes.ts": shapes(PIPE) });
    await shows("followed!");
    await page.close();
  });

  test.each(["development", "production"])("reacts in a %s build by webpack", async (mode) => {
    const config = documentedFile("bundlers.md", "webpack.config.mjs")
      .replace("production", mode)
      .replace("resolve: {", 'resolve: { conditionNames: ["svelte", "..."],')
      .replace('loader: "esbuild-loader"', '$&, options: { loader: "ts", target: "esnext" }')
      .replace("rules: [", `rules: [${WEBPACK[name].rules}, `)
      .replace("enumForward()", `enumForward(), ${WEBPACK[name].plugin}`);
    const folder = tools.project({
      ...app,
      "webpack.config.mjs": `import { VueLoaderPlugin } from "vue-loader";\n${config}`,
      "dist/index.html": '<main></main><aside></aside><script src="/main.js"></script>',
    });
    expect(tools.run("webpack", folder)).toMatchObject({ status: 0 });
    await (await openAndClick("vite preview", folder)).page.close();
  });

  test("check --fix frees it of the checker, and changes only the calls", () => {
    const folder = tools.project(app);
    expect(tools.run("enum-forward check --no-checker", folder)).toMatchObject({ status: 1 });
    expect(tools.run("enum-forward check --fix", folder)).toMatchObject({
      stdout: expect.stringContaining(`in App.${name}`),
      status: 0,
    });
    expect(tools.run("enum-forward check --no-checker", folder)).toMatchObject({ status: 0 });
    const fixed = readFileSync(join(folder, `App.${name}`), "utf8");
    expect(fixed.replace(/, \{ tag: "kind".*?\}(?=\))/g, "")).toBe(app[`App.${name}`]);
  });
});

test("a call in MDX fails the build, until it moves to a script", () => {
  const call = 'match("a", { a: () => "from-the-arm" }, { tag: false })';
  const folder = tools.project({
    "vite.config.mjs": `import mdx from "@mdx-js/rollup";
      import enumForward from "enum-forward/vite";
      export default { plugins: [enumForward(), mdx({ jsxImportSource: "vue" })] };`,
    "index.html": '<script type="module">import Page from "./page.mdx"; console.log(Page);</script>',
    "page.mdx": `import { match } from "enum-forward/macro";\n\n# {${call}}`,
  });
  expect(tools.run(BUILD, folder)).toMatchObject({
    output: expect.stringMatching(
      /enum-forward\(not-expanded\): \S+page\.mdx imports .* to a \.ts or \.js file/,
    ),
    status: 1,
  });
  writeFiles(folder, {
    "page.mdx": 'import { title } from "./title";\n\n# {title}',
    "title.ts": `import { match } from "enum-forward/macro";\nexport const title = ${call};`,
  });
  expect(tools.run(`${BUILD} && cat dist/assets/*.js`, folder).stdout).toContain("from-the-arm");
});
