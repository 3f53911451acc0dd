import { resolve } from "pathe";
import type { TextEdit } from "../../audit/options";
import { TypeScriptChecker } from "../../checker";
import { checkFile } from "../../node/check";
import { isCode } from "../../node/modules";
import { diagnose, type Diagnostic } from "../../node/report";

export interface RuleOptions {
  readonly portable?: boolean;
  readonly checker?: boolean;
}

export interface Problem {
  readonly diagnostic: Diagnostic;
  readonly edits?: readonly TextEdit[];
}

/** An editor keeps ESLint running, so this one follows the disk. */
const checker = new TypeScriptChecker();

/** What ESLint calls text that came without a file name. */
const UNNAMED = /(?:^|[\\/])<(?:text|input)>$/;

export function problemsIn(
  text: string,
  { cwd, filename }: { readonly cwd: string; readonly filename: string },
  options: RuleOptions,
): Problem[] {
  const path = resolve(cwd, UNNAMED.test(filename) ? "unknown.tsx" : filename);
  if (!isCode(path)) return [];
  const { errors, mend } = checkFile(path, text, {
    checker: options.checker === false ? undefined : checker,
    portable: options.portable === true,
  });
  const mending = mend?.();
  const tried = mending && mending.kind !== "blocked" ? mending.findings : [];
  return errors.map((error) => {
    const finding = tried.find((candidate) => candidate.error === error);
    if (finding && mending?.kind === "unsound")
      return { diagnostic: diagnose(finding.withoutEdits, text, path) };
    return { diagnostic: diagnose(error, text, path), edits: finding?.edits };
  });
}
