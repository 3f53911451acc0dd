import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "pathe";
import { Stamps } from "../../checker/stamps";
import { macroError } from "../../errors";
import { nodeDisk } from "../../node/disk";
import { expandModule } from "../../node/modules";
import { ExpansionError, type Diagnostic } from "../../node/report";
import { COMPONENT_FILE, SOURCE_FILE } from "../../node/source-files";
import { mentionsMacros } from "../../read/macro-module";
import { ParseFailure } from "../../read/syntax/parse";
import { readSource, shown } from "../files";
import { showProgress, UsageError } from "../terminal";
import { isWithin, MANIFEST, realPathOf, type OutputFile } from "./output";
import { redirectTypes, typesFileFor, typesModule } from "./own-types";

const SKIPPED = new Set(["node_modules", ".git"]);

export interface Failure {
  readonly source: string;
  readonly diagnostics: readonly Diagnostic[];
}

interface Built {
  /** The files whose change or creation could change the outcome. */
  readonly inputs: readonly string[];
  readonly outcome: OutputFile | Failure;
  /** The names of this package's types that it imports. */
  readonly types?: readonly string[];
}

export interface Contents {
  readonly files: ReadonlyMap<string, OutputFile>;
  readonly failures: readonly Failure[];
}

/** The engine parses only what it needs, so a mistake elsewhere shows once the whole output is parsed. */
function syntaxError(source: string, path: string): ExpansionError | undefined {
  try {
    redirectTypes(source, basename(path));
    return undefined;
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
    const place = { start: error.offset, end: error.offset + 1 };
    return new ExpansionError([macroError("syntax-error", place, error.message)], source, path, []);
  }
}

/** What the files under a folder expand to. Each is expanded again only when one of its inputs has changed. */
export class Tree {
  private readonly stamps = new Stamps();
  private readonly built = new Map<string, Built>();

  constructor(
    private readonly root: string,
    private readonly output: string,
    private readonly checker: boolean,
  ) {}

  /** Whether anything that was read has changed since the last call. */
  hasChanged(): boolean {
    const changed = new Set(this.stamps.changes());
    for (const [name, { inputs }] of this.built)
      if (inputs.some((path) => changed.has(path))) this.built.delete(name);
    return changed.size > 0;
  }

  contents(): Contents {
    const names = this.namesIn("", []);
    const files = new Map<string, OutputFile>();
    const failures: Failure[] = [];
    const needed = new Map<string, string[]>();
    for (const [index, name] of names.entries()) {
      showProgress(`Building ${index + 1}/${names.length} ${shown(join(this.root, name))}`);
      const { outcome, types = [] } = this.built.get(name) ?? this.build(name);
      if ("diagnostics" in outcome) failures.push(outcome);
      else files.set(name, outcome);
      const home = typesFileFor(name);
      if (types.length > 0) needed.set(home, [...new Set([...(needed.get(home) ?? []), ...types])]);
    }
    const taken = [MANIFEST, ...needed.keys()].find((name) => names.includes(name));
    if (taken)
      throw new UsageError(`The build writes its own "${taken}". Rename "${shown(join(this.root, taken))}".`);
    for (const [name, types] of needed) files.set(name, { content: Buffer.from(typesModule(types)) });
    return { files, failures };
  }

  /** Links are followed. `around` has the real paths of the folders that led here. */
  private namesIn(folder: string, around: readonly string[]): string[] {
    const path = join(this.root, folder);
    const real = realPathOf(path);
    if (around.includes(real)) return [];
    this.stamps.watch(path);
    return readdirSync(path, { withFileTypes: true }).flatMap((entry) => {
      const [name, inner] = [join(folder, entry.name), join(path, entry.name)];
      if (SKIPPED.has(entry.name)) return [];
      // Paths treat it as a separator, so the file would be left out in silence.
      if (entry.name.includes("\\"))
        throw new UsageError(`"${shown(path)}/${entry.name}" has a backslash in its name. Rename it.`);
      if (entry.isSymbolicLink()) this.refuseLinkToOutput(inner);
      const kind = nodeDisk.kindOf(inner);
      if (kind === "directory") return this.namesIn(name, [...around, real]);
      return kind === "file" ? [name] : [];
    });
  }

  private refuseLinkToOutput(link: string): void {
    const target = realPathOf(link);
    if (isWithin(target, this.output) || isWithin(this.output, target))
      throw new UsageError(
        `The link "${shown(link)}" leads to the output folder. Remove it, or give \`--out-dir\` another folder.`,
      );
  }

  private build(name: string): Built {
    const path = join(this.root, name);
    const started = Date.now();
    this.stamps.watch(path);
    const built = this.expanded(name, path);
    for (const input of built.inputs) this.stamps.watchSince(input, started);
    this.built.set(name, built);
    return built;
  }

  private expanded(name: string, path: string): Built {
    const { mode } = statSync(path);
    const content = readFileSync(path);
    // A `.ts` file can be a video, and UTF-16 has a zero after each letter.
    const mayImport =
      (SOURCE_FILE.test(name) || COMPONENT_FILE.test(name)) &&
      mentionsMacros(content.toString("latin1").replaceAll("\0", ""));
    if (!mayImport) return { inputs: [path], outcome: { content, mode } };
    const source = readSource(path);
    try {
      const options = { checker: this.checker, typed: !COMPONENT_FILE.test(name) };
      const expansion = expandModule(source, path, options);
      const { code, names } = redirectTypes(expansion?.code ?? source, name);
      const inputs = [path, ...(expansion?.dependencies ?? []), ...(expansion?.missing ?? [])];
      return { inputs, outcome: { content: Buffer.from(code), mode }, types: names };
    } catch (thrown) {
      const error = thrown instanceof ParseFailure ? syntaxError(source, path) : thrown;
      if (!(error instanceof ExpansionError)) throw thrown;
      const diagnostics = error.diagnostics.map((diagnostic) => ({ ...diagnostic, file: shown(path) }));
      return { inputs: [path, ...error.dependencies, ...error.missing], outcome: { source, diagnostics } };
    }
  }
}
