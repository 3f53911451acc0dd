import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Linter, Rule } from "eslint";
import { expands } from "./rule";

interface Plugin {
  readonly meta: { name: string; version: string };
  readonly rules: { expands: Rule.RuleModule };
  readonly configs: { recommended: Linter.Config };
}

// ESLint's cache is keyed on the version.
const manifest = readFileSync(join(__dirname, "../../../../package.json"), "utf8");
const { name, version } = JSON.parse(manifest) as Plugin["meta"];

const recommended: Linter.Config = {
  name: "enum-forward/recommended",
  rules: { "enum-forward/expands": "error" },
};

/** Reports the errors of a build in the editor. Add `configs.recommended` to a flat config. */
const plugin: Plugin = { meta: { name, version }, rules: { expands }, configs: { recommended } };
recommended.plugins = { "enum-forward": plugin };

// Node finds the names that an ES module may import by scanning for assignments of this form.
declare const exports: Record<string, unknown>;
exports.meta = plugin.meta;
exports.rules = plugin.rules;
exports.configs = plugin.configs;

export = plugin;
