import type { PatternOptions } from "../read/macro-module";

/** What `expand` and every plugin that runs in Node take. */
export interface PluginOptions extends PatternOptions {
  /** `false` reads types from syntax alone, as the Wasm plugin does, and never loads `typescript`. */
  readonly checker?: boolean;
  /** The output of a TypeScript file passes `tsc --strict`, for a tool that checks it, such as ts-jest or ts-loader. */
  readonly typed?: boolean;
}

/** The options that a user gave, checked, and with nothing that a host could not serialise. */
export function pluginOptions(given: PluginOptions | null | undefined): PluginOptions {
  const options: { -readonly [Name in keyof PluginOptions]: boolean } = {};
  for (const name of ["checker", "typed", "tsPattern"] as const) {
    const value: unknown = given?.[name];
    if (typeof value === "boolean") options[name] = value;
    else if (value !== undefined)
      throw new TypeError(
        `enum-forward: the option \`${name}\` is ${JSON.stringify(value)}. Write \`true\` or \`false\`, or leave it out.`,
      );
  }
  return options;
}
