import { dirname } from "pathe";
import type { Job } from "../engine";
import { isStackOverflow } from "../errors";
import type { Reader } from "../read/context";
import { Files, isInstalled } from "../read/modules/files";
import { Resolver } from "../read/modules/resolver";
import { includePatterns, isInProject } from "../read/modules/tsconfig";
import { SourceFile } from "../read/syntax/source-file";
import { NoAnswer, type Checker, type TypeSource } from "../read/type-source";
import { attempt, orUndefined, Unreadable } from "../read/unreadable";
import type { Program, Settings } from "./api";
import { configsBehind, importedFiles } from "./dependencies";
import { findTypeScript, startCompiler } from "./load";
import { Project, type Request } from "./project";
import { CheckedFile } from "./source";

/** For a file that no tsconfig is above, or only one that compiles nothing. */
const DEFAULTS = {
  strict: true,
  allowJs: true,
  skipLibCheck: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  jsx: "preserve",
  target: "esnext",
  module: "preserve",
};

const SCRIPT = /\.[cm]?[jt]sx?$/;

/** The project that a file is checked in, found by the reader's own rules. */
function settingsFor(files: Files): { settings: Settings } & Omit<Request, "path" | "text"> {
  const { entry } = files;
  // A view of its own, to learn which files the settings come from.
  const view = new Files(files.disk, entry);
  const found = attempt(() => new Resolver(view).projectOf(entry.path));
  for (const path of view.read) files.read.add(path);
  for (const path of view.missing) files.missing.add(path);
  const broken = found instanceof Unreadable ? found : found?.incomplete;
  if (broken || found instanceof Unreadable)
    throw new NoAnswer(
      "unavailable",
      `TypeScript's checker cannot start until its settings are mended: ${broken?.reason}.`,
      broken?.reason,
    );
  const configs = [...view.read];
  if (!found?.path) {
    const directory = dirname(view.findUp(dirname(entry.path), "package.json") ?? entry.path);
    const settings = { directory, config: undefined, overrides: DEFAULTS };
    return { settings, isListed: false, configs, tsconfig: undefined };
  }
  // A solution only refers to other projects. It may have `paths`, but its other options are not meant for any file.
  const isSolution = found.files?.length === 0 && includePatterns(found).length === 0;
  const forDialect = entry.dialect.typescript ? {} : { allowJs: true };
  const overrides = isSolution ? DEFAULTS : forDialect;
  const settings = { directory: found.directory, config: found.path, overrides };
  return { settings, isListed: isInProject(found, entry.path), configs, tsconfig: found };
}

/** The compiler recovers from a syntax error by a guess, on which a type must not rest. */
function requireSyntax({ files, entry }: Reader, program: Program, path: string): void {
  // The host accepts this file, so in JavaScript the cause is likely to be Flow, whose types are not the compiler's.
  if (!entry.dialect.typescript && program.brokenFiles().includes(path)) throw new NoAnswer("unresolved");
  const broken = program.brokenFiles().filter((file) => file !== path && !isInstalled(file));
  const imported = broken.length > 0 ? importedFiles(program, [path], () => undefined) : undefined;
  const first = broken.find((file) => imported?.has(file));
  if (first === undefined) return;
  const advice = `TypeScript's checker is not asked until the syntax error in ${files.show(first)} is mended.`;
  throw new NoAnswer("unavailable", advice, "cannot be parsed");
}

export interface CheckerOptions {
  /** For one pass over files that do not change: nothing is watched, and few programs are kept. */
  readonly once?: boolean;
}

/** The project's own TypeScript, loaded on first need, with one program for each tsconfig. */
export class TypeScriptChecker implements Checker {
  private readonly projects = new Map<string, Project>();

  constructor(private readonly options: CheckerOptions = {}) {}

  open(reader: Reader): TypeSource {
    const { path, text } = reader.entry;
    const skipped = text.startsWith("\uFEFF") ? 1 : 0;
    // A script inside another kind of file, such as a Vue component, needs a name that the compiler takes.
    const name = SCRIPT.test(path) ? path : `${path}.tsx`;
    const { project, program } = this.programFor(reader.files, name, text.slice(skipped));
    const root = program.sourceFile(name);
    if (!root) throw new NoAnswer("unresolved");
    if (!this.options.once) this.recordDependencies(reader, project, program, name);
    requireSyntax(reader, program, name);
    return new CheckedFile(program, reader, name, root, skipped);
  }

  /** The number of errors that `tsc` reports in the file. */
  countErrors({ path, text, disk }: Job): number {
    const files = new Files(disk, new SourceFile(path, text));
    return this.programFor(files, path, text.replace(/^\uFEFF/, "")).program.countErrors(path);
  }

  private programFor(files: Files, path: string, text: string): { project: Project; program: Program } {
    const { settings, ...request } = settingsFor(files);
    const manifest = findTypeScript(settings.directory);
    const key = JSON.stringify([manifest, settings]);
    try {
      const project =
        this.projects.get(key) ??
        new Project(startCompiler(manifest, settings), files.disk, !this.options.once);
      this.keep(key, project);
      return { project, program: project.programFor({ ...request, path, text }) };
    } catch (error) {
      this.drop(key);
      if (error instanceof NoAnswer || isStackOverflow(error)) throw error;
      const [cause] = String(error).split("\n");
      throw new NoAnswer(
        "unavailable",
        `TypeScript's checker failed to start (${cause}). See whether \`tsc\` runs.`,
      );
    }
  }

  /** A program takes hundreds of megabytes, so those that have gone longest without use are let go. */
  private keep(key: string, project: Project): void {
    this.projects.delete(key);
    this.projects.set(key, project);
    const [oldest = ""] = this.projects.keys();
    if (this.projects.size > (this.options.once ? 2 : 16)) this.drop(oldest);
  }

  private drop(key: string): void {
    this.projects.get(key)?.close();
    this.projects.delete(key);
  }

  private recordDependencies({ files }: Reader, project: Project, program: Program, name: string): void {
    const resolver = new Resolver(files);
    // The resolver notes where it has looked in vain.
    const seek = (specifier: string, importer: string): unknown =>
      orUndefined(() => resolver.resolve(specifier, importer));
    const imported = importedFiles(program, [name, ...project.globalFiles(program)], seek);
    for (const path of [...imported, ...configsBehind(imported, project.configFiles())])
      if (path !== name) files.read.add(path);
  }
}
