// Builds ./main.ts into ./out/main.js with one bundler. With "watch", it goes on and prints a line after each build.
import { createRequire } from "node:module";
import { resolve } from "node:path";

const [name, watch] = process.argv.slice(2);
const plugin = (await import(`enum-forward/${name}`)).default(JSON.parse(process.env.PLUGIN_OPTIONS ?? "{}"));
const report = (error) => {
  console.log(error ? `failed: ${String(error.message ?? error).replace(/\n/g, " ")}` : "built");
  if (error && !watch) process.exitCode = 1;
};

const stripTypes = async (code, id) =>
  (await import("esbuild")).transform(code, { loader: "ts", sourcemap: true, sourcefile: id });

function pack(bundler, rule) {
  const config = {
    mode: "production",
    optimization: { minimize: false },
    devtool: "source-map",
    entry: "./main.ts",
    output: { path: resolve("out") },
    resolve: { extensions: [".ts"] },
    module: { rules: [{ test: /\.ts$/, ...rule }] },
    plugins: [plugin],
    watch: Boolean(watch),
  };
  bundler(config, (error, stats) => report(error ?? stats.toJson().errors[0]));
}

function follow(watcher) {
  watcher.on("event", ({ code, error }) => /^(BUNDLE_END|ERROR)$/.test(code) && report(error));
}

const bundlers = {
  async vite() {
    const build = {
      outDir: "out",
      sourcemap: true,
      minify: false,
      watch: watch ? {} : null,
      lib: { entry: "main.ts", formats: ["iife"], name: "main", fileName: () => "main.js" },
    };
    const result = await (
      await import("vite")
    ).build({ configFile: false, logLevel: "silent", plugins: [plugin], build });
    return watch ? follow(result) : report();
  },
  async rollup() {
    const rollup = await import("rollup");
    const typescript = {
      name: "typescript",
      transform: stripTypes,
      resolveId: (id) => (id.startsWith("./") ? resolve(`${id}.ts`) : null),
    };
    const config = {
      input: "main.ts",
      plugins: [plugin, typescript],
      output: { file: "out/main.js", sourcemap: true },
    };
    return watch
      ? follow(rollup.watch(config))
      : (await rollup.rollup(config)).write(config.output).then(() => report());
  },
  webpack: async () =>
    pack((await import("webpack")).default, {
      loader: createRequire(import.meta.url).resolve("./strip-types-loader.js"),
    }),
  rspack: async () =>
    pack((await import("@rspack/core")).rspack, {
      loader: "builtin:swc-loader",
      options: { jsc: { target: "es2022", parser: { syntax: "typescript" } } },
    }),
  async esbuild() {
    const reporter = {
      name: "report",
      setup: (build) => build.onEnd(({ errors }) => report(errors[0]?.text)),
    };
    const context = await (
      await import("esbuild")
    ).context({
      entryPoints: ["main.ts"],
      outdir: "out",
      bundle: true,
      sourcemap: true,
      logLevel: "silent",
      plugins: [plugin, reporter],
    });
    return watch
      ? context.watch()
      : context
          .rebuild()
          .catch(() => {})
          .finally(() => context.dispose());
  },
};

await bundlers[name]().catch(report);
