/** What `expand` and every plugin that runs in Node take. */
export interface PluginOptions {
  /** `false` reads types from syntax alone, as the Wasm plugin does, and never loads `typescript`. */
  readonly checker?: boolean;
}

/** The options that a user gave, checked, and with nothing that a host could not serialise. */
export function pluginOptions(given: PluginOptions | null | undefined): PluginOptions {
  const checker: unknown = given?.checker;
  if (checker === undefined) return {};
  if (typeof checker === "boolean") return { checker };
  throw new TypeError(
    `enum-forward: the option \`checker\` is ${JSON.stringify(checker)}. Write \`true\` or \`false\`, or leave it out.`,
  );
}
