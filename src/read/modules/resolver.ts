import { isAbsolute } from "pathe";
import { orUndefined, Unreadable } from "../unreadable";
import { isInstalled, isRelative, type Files } from "./files";
import { noteMissing, noteUninstalled } from "./missing";
import { dirname } from "./paths";
import { bestPattern, firstOf, splitPackageName } from "./patterns";
import { isJavaScript, Probe } from "./probe";
import { Projects } from "./projects";
import { modeOfFile, strategyOf, type Rules, type Strategy, type WrittenMode } from "./rules";
import { search, searchTypes } from "./search";
import type { Project } from "./tsconfig";
import { numbersIn, TYPESCRIPT_6, versionOf, type Version } from "./versions";

interface Request {
  readonly specifier: string;
  readonly importer: string;
  readonly mode: WrittenMode | undefined;
}

interface Outcome {
  readonly found: string | undefined;
  /** The paths that were tried in vain. */
  readonly sought: readonly string[];
}

const PACKAGE_NAME = /^(@[^/]+\/|[^@~#$/])/;
const isPath = (specifier: string): boolean => isRelative(specifier) || isAbsolute(specifier);

/** Whether a hidden path is in a `node_modules` above the sandbox, and not behind a link inside it. */
function isAboveSandbox(files: Files, hidden: string): boolean {
  const at = hidden.lastIndexOf("/node_modules");
  return at >= 0 && files.kindOf(hidden.slice(0, at) || "/") === "outside";
}

/** Finds the file that holds the types of an import: as `tsc` does, and failing that as a bundler would. */
export class Resolver {
  private readonly projects: Projects;
  /** By real path, the link that a file was reached through, where `tsc` goes on from the link. */
  private readonly links = new Map<string, string>();
  private version: Version | undefined;

  constructor(private readonly files: Files) {
    this.projects = new Projects(files);
  }

  /** An installed package is read under the settings of the project that uses it. */
  projectOf(path: string): Project | undefined {
    return this.projects.holding(path);
  }

  /** The real path of the file, or undefined where there is none. */
  resolve(specifier: string, importer: string, mode?: WrittenMode): string | undefined {
    const { files } = this;
    const strict = this.asTypeScript({ specifier, importer: this.links.get(importer) ?? importer, mode });
    // `tsc` reads no types from an installed script, so there is nothing to disagree with.
    const isSettled =
      strict.found !== undefined && !(isJavaScript(strict.found) && isInstalled(strict.found));
    const lenient = isSettled ? undefined : this.asBundler({ specifier, importer, mode });
    const found = lenient?.found ?? strict.found;
    const { hidden } = files;
    noteMissing(files, [...strict.sought, ...(lenient?.sought ?? [])], found);
    if (found !== undefined) return this.realPathOf(found, specifier);
    const mayBePackage = this.mayBePackage(specifier, importer);
    if (mayBePackage) noteUninstalled(files, splitPackageName(specifier).name, dirname(importer));
    // Every search for a name ends by climbing out of the sandbox, in search of a package.
    const isBlocked = hidden !== undefined && (mayBePackage || !isAboveSandbox(files, hidden));
    if (isBlocked) throw this.outOfReach(specifier, importer);
    return undefined;
  }

  /** The real path of the file that `/// <reference types>` or the option `types` names. */
  resolveTypes(name: string, importer: string, mode?: WrittenMode): string | undefined {
    const project = this.projects.compiling(importer);
    const strategy = strategyOf(project, false);
    const probe = this.probeFor({ specifier: name, importer, mode }, project, strategy, false);
    const found = searchTypes(probe, name, dirname(importer));
    return found === undefined ? this.resolve(name, importer, mode) : this.files.realPath(found);
  }

  private asTypeScript(request: Request): Outcome {
    const project = this.projects.compiling(request.importer);
    const strategy = strategyOf(project, false);
    const current = this.run(request, project, strategy, false);
    const earlierStrategy = strategyOf(project, true);
    if (earlierStrategy === strategy) return current;
    // The default differs between versions, but most imports do not show it, and the version costs a read.
    const earlier = this.run(request, project, earlierStrategy, false);
    if (earlier.found === undefined || earlier.found === current.found) return current;
    return this.compiler() < TYPESCRIPT_6 ? earlier : current;
  }

  /** Under the importer's own tsconfig, as when each package of a workspace is checked by itself. */
  private asBundler(request: Request): Outcome {
    const project = this.projectOf(request.importer);
    const strategy = strategyOf(project, false);
    const withExports = (): Outcome =>
      this.run(request, project, strategy === "node16" ? strategy : "bundler", true);
    if (strategy !== "node10") return withExports();
    const plain = this.run(request, project, strategy, true);
    if (plain.found !== undefined && !isJavaScript(plain.found)) return plain;
    const { found = plain.found, sought } = withExports();
    return { found, sought: [...plain.sought, ...sought] };
  }

  private run(request: Request, project: Project | undefined, strategy: Strategy, lenient: boolean): Outcome {
    const probe = this.probeFor(request, project, strategy, lenient);
    return { found: search(probe, request.specifier, dirname(request.importer)), sought: probe.sought };
  }

  private probeFor(
    request: Request,
    project: Project | undefined,
    strategy: Strategy,
    lenient: boolean,
  ): Probe {
    let mode = request.mode === "import-equals" ? "require" : request.mode;
    const rules: Rules = {
      project,
      strategy,
      lenient,
      writtenMode: request.mode,
      mode: () => (mode ??= modeOfFile(this.files, request.importer, project)),
      compiler: () => this.compiler(),
    };
    // With one place to look, the lenient search would find the same file, and the mode costs a read.
    const hasOnePlace = isRelative(request.specifier) && !project?.rootDirs;
    const mayBeExplicit = strategy === "node16" && !lenient && !hasOnePlace;
    return new Probe(this.files, rules, "any", [], () => mayBeExplicit && rules.mode() === "import");
  }

  /** The version of the project's TypeScript. Without one, that of 6.0. */
  private compiler(): Version {
    if (this.version !== undefined) return this.version;
    const { files } = this;
    const { hidden } = files;
    const manifest = firstOf(files.packageLocators(dirname(files.entry.path)), (locate) => {
      const folder = locate("typescript");
      return folder === undefined ? undefined : orUndefined(() => files.manifestIn(folder));
    });
    files.hidden = hidden;
    return (this.version = versionOf(numbersIn(String(manifest?.version))) || TYPESCRIPT_6);
  }

  private realPathOf(found: string, specifier: string): string {
    const { files } = this;
    if (found === files.entry.path) return found;
    const real = files.realPath(found);
    if (real === found) return real;
    const isPackage = isInstalled(found) && !isPath(specifier);
    if (!isPackage || this.projects.compiling(files.entry.path)?.preserveSymlinks)
      this.links.set(real, found);
    return real;
  }

  /** False for a path, and for an alias, which nobody expects in a `node_modules` further up. */
  private mayBePackage(specifier: string, importer: string): boolean {
    if (isPath(specifier) || !PACKAGE_NAME.test(specifier)) return false;
    const alias = bestPattern(Object.keys(this.projectOf(importer)?.paths?.map ?? {}), specifier);
    return alias === undefined || alias === "*";
  }

  private outOfReach(specifier: string, importer: string): Unreadable {
    return new Unreadable(
      `The import "${specifier}" in ${this.files.show(importer)} is not inside the working directory`,
      "outside-sandbox",
    );
  }
}
