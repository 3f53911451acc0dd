import { basename, dirname, relative, resolve } from "pathe";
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

interface Names {
  readonly cwd: string;
  readonly filename: string;
  readonly physicalFilename: string;
}

function pathOf({ cwd, filename, physicalFilename }: Names): string {
  if (UNNAMED.test(filename)) return resolve(cwd, "unknown.tsx");
  const [path, physical] = [resolve(cwd, filename), resolve(cwd, physicalFilename)];
  if (path === physical) return path;
  // A processor's block is named as if its file were a folder, as in `page.astro/0_0.ts`, but imports from beside that file.
  return resolve(dirname(physical), relative(physical, path).replaceAll("/", "_"));
}

export function problemsIn(text: string, names: Names, options: RuleOptions): Problem[] {
  const path = pathOf(names);
  // A `?` in a folder's name would be taken for the start of a query.
  if (!isCode(basename(path))) return [];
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
