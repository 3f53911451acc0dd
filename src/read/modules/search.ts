import { isAbsolute } from "pathe";
import { ancestors, isInstalled, isRelative } from "./files";
import { inInstalled, inTypeRoots, throughMap, type Answer } from "./packages";
import { join, resolve } from "./paths";
import { firstOf, mapByPattern, typesPackageName } from "./patterns";
import type { Probe } from "./probe";
import { follows } from "./rules";

/** The classic strategy knows no folders. */
function load(probe: Probe, path: string): string | undefined {
  return probe.rules.strategy === "classic" ? probe.file(path) : probe.fileOrFolder(path);
}

function byPath(probe: Probe, specifier: string, directory: string): string | undefined {
  const path = resolve(directory, specifier);
  const roots = probe.rules.project?.rootDirs ?? [];
  const [root] = roots.filter((item) => path.startsWith(`${item}/`)).sort((a, b) => b.length - a.length);
  const others = root
    ? roots.filter((item) => item !== root).map((item) => item + path.slice(root.length))
    : [];
  const namesFolder = probe.rules.strategy === "classic" ? /[\\/]$/ : /(^|[\\/])\.{0,2}$/;
  const ending = namesFolder.test(specifier) ? "/" : "";
  return firstOf([path, ...others], (candidate) => load(probe, candidate + ending));
}

/** Through `paths` and `baseUrl`. */
function byAlias(probe: Probe, specifier: string): string | undefined {
  const { project, lenient } = probe.rules;
  if (!project) return undefined;
  const { paths, baseUrl } = project;
  const targets = paths && mapByPattern(paths.map, specifier);
  const found =
    targets && probe.substituted(baseUrl ?? paths.directory, targets, (path) => load(probe, path));
  if (found || probe.files.hidden || (targets && !lenient) || isAbsolute(specifier)) return found;
  // The missing config could send this name anywhere.
  if (project.incomplete && !paths) throw project.incomplete;
  if (baseUrl === undefined) return undefined;
  const inBase = load(probe, join(baseUrl, specifier));
  if (!inBase) probe.files.hidden = undefined;
  return inBase;
}

/** Through the `imports` of the package that holds the importer, or its own name. */
function inOwnPackage(probe: Probe, specifier: string, directory: string, chain: readonly string[]): Answer {
  const { files, rules } = probe;
  if (rules.strategy === "node10" && !follows(rules, "imports")) return undefined;
  const owner = files.packageAround(directory);
  if (!owner) return undefined;
  if (specifier.startsWith("#") && (follows(rules, "imports") || rules.lenient)) {
    const resolveBare = (target: string): string | undefined =>
      chain.includes(target) ? undefined : search(probe, target, owner.directory, [...chain, target]);
    return throughMap(probe, owner, specifier, resolveBare);
  }
  const { name, exports } = owner.manifest;
  if (!exports || typeof name !== "string" || !`${specifier}/`.startsWith(`${name}/`)) return undefined;
  const passes = rules.project?.allowJs && !isInstalled(directory) ? [probe] : probe.typesFirst();
  return firstOf(passes, (pass) => throughMap(pass, owner, `.${specifier.slice(name.length)}`));
}

function byName(probe: Probe, specifier: string, directory: string, chain: readonly string[]): Answer {
  if (probe.rules.strategy === "classic") {
    const above = firstOf(ancestors(directory), (folder) => probe.file(join(folder, specifier)));
    if (above || probe.wanted === "scripts") return above;
    return inInstalled(probe, specifier, directory, true) ?? inTypeRoots(probe, specifier);
  }
  const own = inOwnPackage(probe, specifier, directory, chain);
  if (own !== undefined || specifier.startsWith("#") || specifier.includes(":")) return own;
  return inInstalled(probe, specifier, directory) ?? inTypeRoots(probe, specifier);
}

/** The file for an import from `directory`. `chain` holds the targets of `imports` that led here. */
export function search(
  probe: Probe,
  specifier: string,
  directory: string,
  chain: readonly string[] = [],
): string | undefined {
  const { files, rules } = probe;
  const inOnePass = !rules.lenient && (rules.strategy === "node16" || rules.strategy === "bundler");
  return firstOf(inOnePass ? [probe] : probe.typesFirst(), (pass) => {
    files.hidden = undefined;
    if (isRelative(specifier)) return byPath(pass, specifier, directory);
    const aliased = byAlias(pass, specifier);
    if (aliased || files.hidden) return aliased;
    if (isAbsolute(specifier)) return byPath(pass, specifier, directory);
    return byName(pass, specifier, directory, chain) ?? undefined;
  });
}

/** The file for `/// <reference types>`, which ignores `paths` and prefers `typeRoots` and `@types`. */
export function searchTypes(probe: Probe, name: string, directory: string): string | undefined {
  const { project } = probe.rules;
  const declarations = probe.only("declarations");
  if (isRelative(name)) return declarations.fileOrFolder(resolve(directory, name));
  const inDefaultRoots = (): string | undefined =>
    firstOf(probe.files.packageLocators(project?.directory ?? directory), (locate) => {
      const folder = locate(`@types/${typesPackageName(name)}`);
      return folder && declarations.folder(folder);
    });
  const primary = project?.typeRoots ? inTypeRoots(probe, name) : inDefaultRoots();
  return primary ?? inInstalled(declarations, name, directory);
}
