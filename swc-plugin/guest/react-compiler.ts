/**
 * Next.js runs React Compiler before SWC plugins, and gives them its output as the source. In a
 * component or a hook it has dropped annotations and type arguments, inlined constants and moved
 * callbacks, so a type can read differently. The file on disk says what the answers should be.
 */
import { join } from "pathe";
import { expandWith, importOfMacros, type Job } from "../../src/engine";
import { macroError, type MacroError } from "../../src/errors";
import type { Plan } from "../../src/plan/nodes";
import type { Auditor, Claim } from "../../src/plan/reading";
import { layoutKey } from "../../src/read/facts/layout";
import type { Node } from "../../src/read/syntax/ast";
import { readerSource } from "../../src/read/type-source";
import { orUndefined } from "../../src/read/unreadable";

const RUNTIME = /from "react[/-]compiler-runtime"/;
/** A function that needs no cache is rewritten all the same, and without that import. It holds no JSX, so it has one of these. */
const HOOK_OR_DIRECTIVE = /\buse(?:[A-Z0-9]\w*)?\(|["']use (?:memo|forget)["']/;
const PACKAGE = "babel-plugin-react-compiler";

interface Answer {
  readonly place: Node;
  /** The same for answers that lead to the same behaviour. */
  readonly key: string;
  /** The call would build with no type at all, but differently. */
  readonly isNeeded: boolean;
}

function hasCompiler({ disk }: Job, cwd: string): boolean {
  if (disk.kindOf(join(cwd, "node_modules", PACKAGE)) !== "missing") return true;
  const manifest = join(cwd, "package.json");
  return (
    disk.kindOf(manifest) === "file" && orUndefined(() => disk.readText(manifest))?.includes(PACKAGE) === true
  );
}

function keyOf(claim: Claim): string {
  if (claim.kind === "arguments") return String(claim.takesTuple);
  if (claim.kind === "fields")
    return JSON.stringify([...claim.fields].map(([name, { optional }]) => [name, Boolean(optional)]));
  const { tagKey, variants, others = [] } = claim.facts;
  const layouts = variants.map((variant) => JSON.stringify([variant.tag, layoutKey(variant)])).sort();
  return JSON.stringify([tagKey, layouts, others.map(({ payload }) => payload), claim.takesNullish === true]);
}

/** A `builder` with no type gives its keys in the order of its setters. */
function reordersKeys(call: Node, claim: Claim, { parentOf }: Plan): boolean {
  if (claim.kind !== "fields") return false;
  const setters: string[] = [];
  for (let member = parentOf(call); member?.type === "MemberExpression" && member.object === call;) {
    const { property } = member;
    setters.push("name" in property ? property.name : "value" in property ? String(property.value) : "");
    call = parentOf(member) ?? member;
    member = parentOf(call);
  }
  setters.pop();
  return (
    JSON.stringify([...claim.fields.keys()].filter((name) => setters.includes(name))) !==
    JSON.stringify(setters)
  );
}

/** What the reader makes of each call's type. An auditor hears that, once the reader stands in for a checker too. */
function answersIn(job: Job): { answers: Answer[]; error?: MacroError } {
  const claims = new Map<Node, Claim>();
  const auditor: Auditor = (place, { claim }) => {
    if (claim) claims.set(place, claim);
    return true;
  };
  const outcome = expandWith({ ...job, checker: { open: readerSource }, auditor }, (plan) =>
    [...claims].map(([place, claim]) => ({
      place,
      key: keyOf(claim),
      isNeeded: reordersKeys(place, claim, plan),
    })),
  );
  return outcome.errors ? { answers: [], error: outcome.errors[0] } : { answers: outcome.result };
}

/** The first of `answers` that is left over when each is paired with an equal one of `others`. */
function unpaired(answers: readonly Answer[], others: readonly Answer[]): Answer | undefined {
  const keys = others.map(({ key }) => key);
  return answers.find(({ key }) => {
    const index = keys.indexOf(key);
    if (index >= 0) keys.splice(index, 1);
    return index < 0;
  });
}

/** The error for a file that React Compiler has rewritten, unless its calls mean what they did before. */
export function harmByReactCompiler(job: Job, cwd: string): MacroError | undefined {
  const { path, text, disk } = job;
  const hasRuntime = text.includes("compiler-runtime") && RUNTIME.test(text);
  if (!hasRuntime && !(text.includes("use") && HOOK_OR_DIRECTIVE.test(text) && hasCompiler(job, cwd)))
    return undefined;
  const written = disk.kindOf(path) === "file" ? orUndefined(() => disk.readText(path)) : undefined;
  if (written === text || (written === undefined && !hasRuntime)) return undefined;
  const imported = importOfMacros(text);
  const compiled = answersIn(job);
  const original = written === undefined ? undefined : answersIn({ ...job, text: written });
  // The mistake is the user's own, but its place is in a text that the host does not have.
  if (original?.error) return Object.assign(original.error, imported);
  if (compiled.error) return macroError("react-compiler", compiled.error, "this call no longer expands");
  if (!original) {
    const needsTypes = compiled.answers.length > 0 || /\bbuilder(?:\(| as )|builder\.macro/.test(text);
    const reason = "the file as it was written, which would confirm its types, cannot be read";
    return needsTypes
      ? macroError("react-compiler", compiled.answers[0]?.place ?? imported, reason)
      : undefined;
  }
  const changed = unpaired(compiled.answers, original.answers);
  if (changed)
    return macroError("react-compiler", changed.place, "the type of this call now reads differently");
  const needed = original.answers.filter(({ isNeeded }) => isNeeded);
  if (!unpaired(needed, compiled.answers)) return undefined;
  return macroError(
    "react-compiler",
    imported,
    "a `builder` has lost the type that gives the order of its keys",
  );
}
