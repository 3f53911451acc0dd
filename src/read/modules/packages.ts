import { asJson, isInstalled, type Package } from "./files";
import { exportsOf, firstTarget, staysInPackage, targetsIn } from "./package-maps";
import { join, resolve } from "./paths";
import { firstOf, splitPackageName, typesPackageName } from "./patterns";
import type { Probe } from "./probe";
import { conditionsOf, follows } from "./rules";
import { rangeHolds, TYPESCRIPT_6 } from "./versions";

/** A file; null where a package refuses the name, which ends the search; undefined to search on. */
export type Answer = string | null | undefined;

const OUTPUT_EXTENSION = /(?:\.d\.([cm]?)ts|\.([cm]?)js)$/;

/** The source of a file that the project itself emits, since the output may be stale or not built yet. */
function sourceOfOutput(probe: Probe, owner: Package, path: string): string | undefined {
  const { project } = probe.rules;
  const output = OUTPUT_EXTENSION.exec(path);
  if (!project || !output || isInstalled(path)) return undefined;
  if (!`${project.directory}/`.startsWith(`${owner.directory}/`)) return undefined;
  const format = output[1] ?? output[2];
  const extensions = format ? [`.${format}ts`, `.${format}js`] : [".tsx", ".ts", ".jsx", ".js"];
  return firstOf([project.declarationDir, project.outDir], (folder) => {
    if (folder === undefined || !path.startsWith(`${folder}/`)) return undefined;
    const stem = join(project.rootDir ?? project.directory, path.slice(folder.length, output.index));
    const source = extensions.find((extension) => probe.takes(extension) && probe.exists(stem + extension));
    return source && probe.named(stem + source);
  });
}

/** Follows a package's `exports`, or with `resolveBare` its `imports`, which may name other packages. */
export function throughMap(
  probe: Probe,
  owner: Package,
  name: string,
  resolveBare?: (specifier: string) => string | undefined,
): Answer {
  const { rules } = probe;
  const conditions = conditionsOf(rules);
  const applies = (condition: string): boolean =>
    conditions.includes(condition) ||
    (condition.startsWith("types@") && rangeHolds(condition.slice("types@".length), rules.compiler));
  const load = (target: string): string | undefined => {
    if (!/^\.{0,2}\//.test(target)) return resolveBare?.(target);
    if (!staysInPackage(target) && !rules.lenient) return undefined;
    const path = resolve(owner.directory, target);
    return sourceOfOutput(probe, owner, path) ?? probe.named(path);
  };
  const map = resolveBare ? (asJson(owner.manifest.imports) ?? {}) : exportsOf(owner.manifest);
  // Before TypeScript 6, the search goes on past a null.
  const heedsRefusal = (): boolean => !rules.lenient && rules.compiler() >= TYPESCRIPT_6;
  const targets = targetsIn(map, name, applies);
  // A bundler lets CommonJS load a package that is only an ES module.
  if (rules.lenient)
    targets.push(...targetsIn(map, name, (condition) => condition === "import" || applies(condition)));
  return firstTarget(targets, load, heedsRefusal);
}

/** A subpath of the package that is, or would be, installed at `directory`. */
function inPackage(probe: Probe, directory: string, subpath: string): string | undefined {
  const { files, rules } = probe;
  const manifest = files.manifestIn(directory);
  if (manifest?.exports && follows(rules, "exports"))
    return throughMap(probe, { directory, manifest }, subpath) ?? undefined;
  if (subpath === ".") {
    const file = probe.isExplicit() ? undefined : probe.file(directory);
    const found = file ?? probe.folder(directory, manifest);
    return found ?? (manifest && probe.isExplicit() ? probe.file(join(directory, "index.js")) : undefined);
  }
  const path = resolve(directory, subpath);
  const nested = files.manifestIn(path);
  if (nested) return probe.file(path) ?? probe.folder(path, nested);
  const load = (target: string): string | undefined =>
    probe.file(target) ?? probe.folder(resolve(target), manifest ?? {}, resolve(target) === directory);
  const versioned = probe.versioned(manifest, subpath.slice(2));
  const found = versioned && probe.substituted(directory, versioned, load);
  return found || (versioned && !rules.lenient) ? found : load(path);
}

/** An installed package, or its types under `@types`. */
export function inInstalled(
  probe: Probe,
  specifier: string,
  directory: string,
  typesOnly: boolean = false,
): string | undefined {
  const { files } = probe;
  const { name, subpath } = splitPackageName(specifier);
  const typesName = `@types/${typesPackageName(name)}`;
  return firstOf(probe.typesFirst(), (pass) => {
    files.hidden = undefined;
    for (const locate of files.packageLocators(directory)) {
      const own = typesOnly ? undefined : locate(name);
      const found = own && inPackage(pass, own, subpath);
      // A nearer package that the sandbox hides must not lose to a farther one.
      if (found || files.hidden) return found;
      const types = pass.wanted === "scripts" ? undefined : locate(typesName);
      const declared = types && inPackage(pass.only("declarations"), types, subpath);
      if (declared || files.hidden) return declared;
    }
    return undefined;
  });
}

/** A package in one of the folders that `typeRoots` lists. */
export function inTypeRoots(probe: Probe, specifier: string): string | undefined {
  if (probe.wanted === "scripts") return undefined;
  const declarations = probe.only("declarations");
  return firstOf(probe.rules.project?.typeRoots ?? [], (root) => {
    const path = join(root, root.endsWith("/node_modules/@types") ? typesPackageName(specifier) : specifier);
    return declarations.file(path) ?? declarations.folder(path);
  });
}
