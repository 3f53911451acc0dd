const FOR_OBJECTS = '`{ tag: "kind", payload: "value", variants: ["a", "b"] }`';
const NAME_IT = "Name its type, as in `x as Stack`, or pass options that need no type";
const OR_FIX = "Where `tsc` infers the type, `enum-forward check --fix` writes them for you.";

/** What to do about a subject whose type is not known. Only `match` takes a union of literals. */
export const typeFixes = {
  forward: `${NAME_IT}, such as ${FOR_OBJECTS}. ${OR_FIX}`,
  match: `${NAME_IT}: \`{ tag: false }\` for literals or an enum, and for objects such as ${FOR_OBJECTS}. ${OR_FIX}`,
  keyed: `${NAME_IT}, such as \`{ keyed: true, variants: ["Ok", "Err"] }\`. ${OR_FIX}`,
} as const;

const NO_TYPE = "pass the options that need no type, which `enum-forward check --fix` writes for you";

/** Joins names for a message, and cuts a long list short. */
export function listOf(names: readonly unknown[], most: number = 8): string {
  const shown = names.slice(0, most).map((name) => JSON.stringify(name) ?? "undefined");
  return shown.join(", ") + (names.length > shown.length ? ` and ${names.length - shown.length} more` : "");
}

/** Every build error: its cause, then its fix. `docs/errors.md` has a section for each. */
export const buildErrors = {
  "unknown-type": (what: string, reason: string, fix: string = "Write the type out."): string =>
    `The type of ${what} cannot be read: ${reason}. ${fix}`,
  "not-a-union": (
    what: string,
    reason: string,
    fix: string = 'A variant is an object with a literal tag, such as `{ kind: "a" }`, or a tuple that starts with one.',
  ): string => `${what} is not a union of variants: ${reason}. ${fix}`,
  "ambiguous-tag": (reason: string, field: string | number): string =>
    `The tag is unclear: ${reason}. Name it with the option \`{ tag: ${JSON.stringify(field)} }\`.`,
  "ambiguous-payload": (reason: string, field: string | number): string =>
    `The payload is unclear: ${reason}. Add the option \`{ payload: false }\` to get each variant itself, or \`{ payload: ${JSON.stringify(field)} }\` to get that field.`,
  "missing-arm": (tags: readonly unknown[]): string =>
    `No arm handles ${listOf(tags)}. Add an arm for each, or a \`_\` arm for the rest.`,
  "unknown-arm": (arm: string, tags: readonly unknown[]): string =>
    `No variant has the tag ${listOf([arm])}. Remove the arm, or use one of ${listOf(tags)}.`,
  "repeated-arm": (arm: string): string => `The arm ${listOf([arm])} is written twice. Remove one.`,
  "missing-field": (fields: readonly string[], fix: string): string =>
    `No value is given for ${listOf(fields)}. ${fix}`,
  "repeated-field": (field: string): string =>
    `The field ${listOf([field])} is set twice. Remove one of the calls.`,
  "unknown-field": (name: string, known: readonly string[], owner: string = "this type"): string =>
    `There is no field or setter ${listOf([name])} in ${owner}. ${known.length > 0 ? `Use one of ${listOf(known)}.` : "Remove it."}`,
  "bad-count": (field: string, count: number, bound: string): string =>
    `The field ${listOf([field])} gets ${count} item(s) but takes ${bound}. Change the calls, or the \`min\` and \`max\` rules.`,
  "missing-method": (method: string, tag: unknown): string =>
    `The payload of ${listOf([tag])} has no method ${listOf([method])}. Add it there, or remove it from \`methods\`.`,
  "no-payload": (member: string, tag: unknown): string =>
    `${listOf([member])} cannot be forwarded to ${listOf([tag])}, which has no payload. Give the variant a payload, or write the function with \`match\`.`,
  "name-collision": (name: string, first: string, second: string, fix: string): string =>
    `The name ${listOf([name])} is generated for both ${first} and ${second}. ${fix}`,
  "conflicting-rules": (field: string, reason: string): string =>
    `The rules for ${listOf([field])} conflict: ${reason}. Remove one of them.`,
  "default-order": (field: string, later: string): string =>
    `The default of ${listOf([field])} reads ${listOf([later])}, whose own default is not computed yet. Move ${listOf([later])} above ${listOf([field])} in the type, or stop reading it.`,
  "no-zero-value": (field: string, reason: string): string =>
    `The field ${listOf([field])} has no zero value: ${reason}. Give it a default, or make it optional.`,
  "not-called": (macro: string): string =>
    `\`${macro}\` is a macro and does not exist at run time, so it cannot be stored, passed or exported. Call it where it is imported.`,
  "unknown-macro": (name: string, from: string): string =>
    `${listOf([from])} has no macro ${listOf([name])}. Import forwardCall, match, asDyn, defineEnum, builder, defineStruct, isLoaded or cascade by name from "enum-forward/macro".`,
  "bad-call": (reason: string, usage: string): string => `${reason}. Write \`${usage}\`.`,
  "bad-option": (reason: string, fix: string): string => `${reason}. ${fix}`,
  "declared-elsewhere": (macro: string, what: string, file: string): string =>
    `\`${macro}\` lists what a type holds, but ${what} is declared in ${file}, and a build cache would miss an edit there. Move the call and the declaration into one file.`,
  "outside-sandbox": (reason: string): string =>
    `${reason}, and an SWC plugin can only read its working directory. Use \`withEnumForward\` from "enum-forward/next" or a bundler plugin, or ${NO_TYPE}.`,
  "too-large": (reason: string): string => `${reason}. Split it up, or ${NO_TYPE}.`,
  misread: (difference: string, fix: string): string =>
    `The expansion would not agree with \`tsc\`: ${difference}. ${fix}`,
  "needs-checker": (reason: string, fix: string): string =>
    `This call needs TypeScript's checker, which the Wasm plugin does not have: ${reason}. ${fix}`,
  "no-checker": (advice: string): string =>
    `The calls of this file cannot be held against \`tsc\`. ${advice}`,
  "syntax-error": (reason: string): string =>
    `This file cannot be parsed: ${reason}. Fix the syntax, or move the macro call to a JavaScript or TypeScript file.`,
  "in-markup": (macro: string, isVue: boolean): string =>
    `\`${macro}\` is a macro, and only a component's scripts are expanded. Move the call there, into a function or into \`${isVue ? "computed(() => ...)" : "$derived(...)"}\`.`,
  "not-expanded": (file: string, fix: string): string =>
    `${file} imports the macros but was not expanded, so its calls would throw at run time. ${fix}`,
  "shadowed-global": (name: string): string =>
    `The expansion needs the global \`${name}\`, but both it and \`globalThis\` are shadowed here. Rename one of them.`,
  "tree-changed": (): string =>
    "Another plugin rewrote this macro call, or the host gave no source text for it. Put enum-forward first in the list of plugins. For a call in a decorator under SWC, set `runPluginFirst`. Next.js runs React Compiler and its own passes before any SWC plugin, so there use `withEnumForward`.",
  "react-compiler": (reason: string): string =>
    `React Compiler has rewritten this file before the SWC plugin, and ${reason}. In place of the plugin, use \`withEnumForward\` from "enum-forward/next", which runs first. Or put "use no memo" at the top of the file.`,
  "unsupported-host": (reason: string): string =>
    `${reason}. Use @swc/core 1.15 or 1.16, or Next.js 16.1 or later, and if need be name its version in the plugin's options, as in \`{ "host": "@swc/core@1.16.31" }\`.`,
} as const;

const cannotBuild = (name: string): string => `Cannot build ${name}: `;

/** The errors that generated code, or a macro that was never expanded, throws at run time. */
export const runTimeErrors = {
  "no-transform": (macro: string): string =>
    `\`${macro}\` is a macro, but this file ran without a transform. With Babel, add "babel-plugin-macros" or "enum-forward/babel" to \`plugins\`. With Next.js or SWC, add ["enum-forward/swc-plugin", {}] to the SWC plugins. With a bundler, add the plugin from "enum-forward/vite", "/rollup", "/webpack", "/rspack" or "/esbuild"; Vitest, Vue and Svelte take Vite's. With Node or tsx, pass \`--import enum-forward/register\`. With Bun, add "enum-forward/bun" to \`preload\` in bunfig.toml. With jest or ts-jest, use "enum-forward/jest" in \`transform\`. With plain tsc, compile the output of \`enum-forward build\`.`,
  "unknown-tag": (): string => "If the union has changed, clear the build cache. No arm handles the tag ",
  "unsure-payload": (): string =>
    "This call was built without a type checker, and its subject may have been narrowed. Run `enum-forward check --fix`, or add the option `payload`. It is not clear whether the payload is the field ",
  "unsure-arguments": (): string =>
    "This struct was built without a type checker. Write `into` as an arrow function that names its parameters. It is not clear whether an array is one argument or several for ",
  "unlisted-class": (): string =>
    "List its class in the option `from`, or call the variant's constructor. No variant wraps an instance of ",
  "missing-field": cannotBuild,
  "bad-count": cannotBuild,
  "invalid-value": cannotBuild,
} as const;

export type ErrorCode = keyof typeof buildErrors;
type RunTimeCode = keyof typeof runTimeErrors;
/** The errors for a value that the expansion was not built for. */
export type RefusalCode = "unknown-tag" | "unsure-payload" | "unsure-arguments" | "unlisted-class";

/** Offsets into the file being expanded, in UTF-16 units. */
export interface Place {
  readonly start?: number | null;
  readonly end?: number | null;
}

export class MacroError extends Error {
  // babel-plugin-macros rewords an error that has any other name.
  override readonly name = "MacroError";
  readonly start: number;
  readonly end: number;

  constructor(
    readonly code: ErrorCode,
    message: string,
    place: Place,
  ) {
    super(message);
    this.start = place.start ?? 0;
    this.end = place.end ?? this.start;
  }
}

export function macroError<Code extends ErrorCode>(
  code: Code,
  place: Place,
  ...details: Parameters<(typeof buildErrors)[Code]>
): MacroError {
  const describe = buildErrors[code] as (...parts: unknown[]) => string;
  return new MacroError(code, `enum-forward(${code}): ${describe(...details)}`, place);
}

export function runTimeMessage(code: RunTimeCode, detail: string = ""): string {
  return `enum-forward(${code}): ${runTimeErrors[code](detail)}`;
}

/** V8 and the Wasm plugin's depth guard both report an exhausted stack this way. */
export function isStackOverflow(error: unknown): boolean {
  const { name, message } = Object(error) as Partial<Error>;
  return name === "RangeError" && /call stack/.test(message ?? "");
}
