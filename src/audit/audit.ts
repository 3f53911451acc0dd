import { expandWith, type Job } from "../engine";
import { macroError, type MacroError } from "../errors";
import { nameClashIn } from "../plan/enums/name-clash";
import type { Auditor, Reading } from "../plan/reading";
import type { Reader } from "../read/context";
import type { Node } from "../read/syntax/ast";
import { NoAnswer, type Checker } from "../read/type-source";
import { differenceBetween } from "./compare";
import { optionEdits, type TextEdit } from "./options";

/** A call that the reader alone would refuse, or would not expand as `tsc` understands it. */
export interface Finding {
  readonly error: MacroError;
  /** What frees the call of its type, where options can. */
  readonly edits: readonly TextEdit[] | undefined;
  /** The error for when the edits turn out not to mend it. */
  readonly withoutEdits: MacroError;
}

export interface Audit {
  /** What a build with the checker reports. */
  readonly errors: readonly MacroError[];
  readonly findings: readonly Finding[];
  /** Why the checker could not start, if it was needed. */
  readonly unavailable?: NoAnswer;
}

const FIXES = {
  options: "Run `enum-forward check --fix`, which writes options that need no type.",
  subject: "Give the subject a type that is written out, as in `x as Stack`.",
  type: "Write the type out, or import the file that adds to it.",
  arguments: "Write `into` as an arrow function that names its parameters.",
};

function fixByHand({ claim }: Reading): string {
  if (claim?.kind === "arguments") return FIXES.arguments;
  return claim?.kind === "union" && claim.dispatch ? FIXES.subject : FIXES.type;
}

/** The first sentence of a message, without its code. */
const causeOf = ({ message }: MacroError): string =>
  message.replace(/^[^:]*: (.)/, (_, first: string) => first.toLowerCase()).replace(/\.(?: [A-Z][^]*)?$/, "");

function differenceIn(reader: Reader, read: Reading, checked: Reading): string | undefined {
  if (read.claim && checked.claim) return differenceBetween(reader, read.claim, checked.claim);
  if (read.doubt !== undefined && checked.claim?.kind === "union") return nameClashIn(checked.claim);
  const { error } = checked;
  return read.claim && (error?.code === "not-a-union" || error?.code === "ambiguous-tag")
    ? causeOf(error)
    : undefined;
}

function findingFor(reader: Reader, place: Node, read: Reading, checked: Reading): Finding | undefined {
  // The build itself reports a call that neither can read.
  if (read.error && checked.error) return undefined;
  const cause = read.error ? causeOf(read.error) : differenceIn(reader, read, checked);
  if (cause === undefined) return undefined;
  const edits = checked.claim?.kind === "union" ? optionEdits(checked.claim, reader.entry.text) : undefined;
  const isMisread = !read.error && (read.doubt === undefined || checked.error !== undefined);
  const reason = read.error || isMisread ? cause : `${read.doubt}, and ${cause}`;
  const error = (fix: string): MacroError =>
    macroError(isMisread ? "misread" : "needs-checker", place, reason, fix);
  const withoutEdits = error(fixByHand(checked));
  return { edits, withoutEdits, error: edits ? error(FIXES.options) : withoutEdits };
}

/** Reads every call of a file with both the reader and the checker. */
export function auditFile(job: Job & { readonly checker: Checker }): Audit {
  const findings = new Map<Node, Finding>();
  let unavailable: NoAnswer | undefined;
  let reader: Reader;
  const checker: Checker = {
    open(given) {
      try {
        return job.checker.open((reader = given));
      } catch (error) {
        if (error instanceof NoAnswer && error.kind === "unavailable") unavailable = error;
        throw error;
      }
    },
  };
  const auditor: Auditor = (place, read, checked) => {
    const finding = findingFor(reader, place, read, checked);
    if (finding) findings.set(place, finding);
    return finding === undefined;
  };
  const { errors = [] } = expandWith({ ...job, checker, auditor }, () => undefined);
  return { errors, findings: [...findings.values()], unavailable };
}
