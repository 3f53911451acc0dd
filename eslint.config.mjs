import javascript from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const SOURCE = ["src/**/*.ts", "macro/**/*.{ts,mts}", "swc-plugin/**/*.ts", "playground/**/*.ts"];
const NODE_AND_HOSTS = [
  "node:*",
  "@babel/core",
  "@swc/*",
  "typescript",
  "**/routes/**",
  "**/cli/**",
  "**/node/**",
  "**/checker",
  "**/checker/**",
];

/** Imports run one way: read, then plan, then write, then the hosts. */
const mayNotImport = (folder, group) => ({
  files: [`${folder}/**`],
  rules: { "no-restricted-imports": ["error", { patterns: [{ group }] }] },
});

export default typescript.config(
  { ignores: ["**/dist/", "**/.next/", "**/next-env.d.ts", "**/coverage/", ".tmp/"] },
  javascript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.{ts,tsx,mts}"], extends: [typescript.configs.recommended] },
  {
    files: SOURCE,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  mayNotImport("src/read", [...NODE_AND_HOSTS, "**/plan/**", "**/write/**"]),
  mayNotImport("src/plan", [...NODE_AND_HOSTS, "**/write/**"]),
  mayNotImport("src/write", [...NODE_AND_HOSTS, "**/plan/*/**"]),
  mayNotImport("src/audit", [...NODE_AND_HOSTS, "**/write/**"]),
  mayNotImport("src/node", ["**/routes/**", "**/cli/**"]),
  mayNotImport("swc-plugin/guest", NODE_AND_HOSTS),
  { files: ["__tests__/**", "examples/jest/**"], languageOptions: { globals: globals.jest } },
  {
    // Input for the macros and for the compiler, which is odd on purpose.
    files: [
      "__tests__/fixtures/**",
      "__tests__/from-rust/rows.ts",
      "__tests__/reader/forms/**",
      "__tests__/types/*.ts",
      "__tests__/typed-output/*.ts",
      "__tests__/checker/*/*.ts",
    ],
    rules: Object.fromEntries(
      [
        ...[
          "no-explicit-any",
          "no-namespace",
          "no-unsafe-function-type",
          "no-unused-expressions",
          "no-unused-vars",
        ].map((rule) => `@typescript-eslint/${rule}`),
        ...[
          "no-var",
          "no-empty",
          "no-unsafe-finally",
          "require-yield",
          "prefer-const",
          "prefer-rest-params",
          "no-shadow-restricted-names",
          "no-useless-assignment",
        ],
      ].map((rule) => [rule, "off"]),
    ),
  },
);
