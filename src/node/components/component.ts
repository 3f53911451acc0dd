import { COMPONENT_SCRIPT } from "../../checker/reactive";
import { COMPONENT_FILE } from "../source-files";
import { scanMarkup, withoutStrings, type Framework, type Markup, type Script } from "./markup";

/** A Vue or Svelte component, as the one script that the engine takes it for. */
export interface Component extends Markup {
  readonly framework: Framework;
  readonly file: string;
  readonly text: string;
  /** Its scripts at their own offsets, with blanks for the rest, so that a place in one is the place in the other. */
  readonly code: string;
  /** A name for `code`, beside the component, whose extension gives the language. */
  readonly path: string;
  /** Svelte can react to how statements are written, as with `$: a = b`, `a.b = c` and `$store.b = c`. */
  readonly keepsStatements: boolean;
}

/** A host may have taken the script out of its component already. */
const STARTS_AS_SCRIPT = /^(?:(?:import|export|const)\b|["'])/;
/** Vue passes over any text outside its blocks, so a comment says nothing of what follows it. */
const HEADER = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/;
const LANGUAGES: Record<string, string> = { ts: "ts", typescript: "ts", tsx: "tsx", js: "js", jsx: "jsx" };
/** A whole call, since `$state.count` reads a store. */
const RUNE =
  /\$(?:state(?:\.(?:raw|snapshot|eager))?|derived(?:\.by)?|props(?:\.id)?|effect(?:\.(?:pre|root|tracking|pending))?|inspect(?:\.trace)?|host)(?=<|\s*\()/g;
/** Beside runes too, Svelte follows an assignment to a member of a store, or of a `$bindable` prop, by its root. */
const STORE_OR_BINDABLE = /(?<![\w$]|[^.]\.)\$[\p{L}_]/u;
const WITHOUT_RUNES = /\$\s*:|\bexport\s+(?:let|var)\b/;
/**
 * Stands over the start of `</script>`, so that no statement or comment runs on past it. A bare `;` would
 * join the last statement, and a bare line break would go with a removed import.
 */
const END_OF_SCRIPT = "\f\n0;";

const blank = (text: string): string => text.replace(/[^\r\n\u2028\u2029\uFEFF]/g, " ");

function isBareScript(text: string): boolean {
  const rest = text.replace(HEADER, "");
  const hasComment = rest !== text.trimStart();
  return hasComment ? !rest.startsWith("<") : STARTS_AS_SCRIPT.test(rest);
}

function languageOf({ attributes }: Script): string | undefined {
  const lang = attributes.get("lang") ?? "js";
  return Object.hasOwn(LANGUAGES, lang) ? LANGUAGES[lang] : undefined;
}

function codeOf(text: string, scripts: readonly Script[], framework: Framework): string {
  let code = "";
  for (const { start, end } of scripts)
    code += blank(text.slice(code.length, start)) + text.slice(start, end) + END_OF_SCRIPT;
  // The import brings the types of `$state` and `defineProps` to the checker. It is never written out.
  return `${code}${blank(text.slice(code.length))}\nimport "${framework}";`;
}

function reactsToStatements(code: string): boolean {
  const bare = withoutStrings(code);
  const withoutRunes = bare.replace(RUNE, "");
  return withoutRunes === bare || WITHOUT_RUNES.test(code) || STORE_OR_BINDABLE.test(withoutRunes);
}

/** Undefined for any other kind of file. */
export function componentOf(path: string, text: string): Component | undefined {
  const framework = COMPONENT_FILE.exec(path)?.[1] as Framework | undefined;
  if (!framework || isBareScript(text)) return undefined;
  const markup = scanMarkup(text, framework);
  const scripts = markup.scripts.filter(languageOf);
  const code = codeOf(text, scripts, framework);
  const languages = scripts.map(languageOf);
  const language = ["tsx", "ts"].find((name) => languages.includes(name)) ?? "js";
  return {
    framework,
    file: path,
    text,
    scripts,
    expressions: markup.expressions,
    code,
    // Not `Counter.svelte.ts`, which is the name of a module with runes.
    path: `${path}.script.${language}`,
    keepsStatements: framework === "svelte" && reactsToStatements(code),
  };
}

/** A message that names the component, and not the script that stood in for it. */
export const withRealNames = (message: string): string =>
  message.replace(new RegExp(COMPONENT_SCRIPT, "g"), "");
