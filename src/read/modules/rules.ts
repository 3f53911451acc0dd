import { isInstalled, type Files } from "./files";
import { dirname } from "./paths";
import type { Project } from "./tsconfig";
import type { Version } from "./versions";

/** How an import is loaded, which picks among a package's conditions. */
export type ResolutionMode = "import" | "require";

/** What an import says of its own mode: by a `resolution-mode`, or by being an `import x = require()`. */
export type WrittenMode = ResolutionMode | "import-equals";

export type Strategy = "classic" | "node10" | "node16" | "bundler";

/** What one search goes by. */
export interface Rules {
  readonly project: Project | undefined;
  readonly strategy: Strategy;
  /** Also take what only a bundler would find. */
  readonly lenient: boolean;
  readonly writtenMode: WrittenMode | undefined;
  /** This and the next may cost a read. */
  readonly mode: () => ResolutionMode;
  readonly compiler: () => Version;
}

const NODE_MODULE_KIND = /^node(\d\d|next)$/;

/** `moduleResolution`, or its default, which TypeScript 6 changed. */
export function strategyOf(project: Project | undefined, isBefore6: boolean): Strategy {
  if (!project) return "bundler";
  const { moduleResolution, module, target = "es5" } = project;
  if (moduleResolution === "bundler" || moduleResolution === "classic") return moduleResolution;
  if (moduleResolution === "node" || moduleResolution === "node10") return "node10";
  if (NODE_MODULE_KIND.test(moduleResolution ?? module ?? "")) return "node16";
  if (/^(none|amd|umd|system)$/.test(module ?? "")) return "classic";
  if (!isBefore6 || module === "preserve") return "bundler";
  const isCommonJs = module === undefined ? /^es[35]$/.test(target) : module === "commonjs";
  return isCommonJs ? "node10" : "classic";
}

/** How the plain imports of a file are loaded. */
export function modeOfFile(files: Files, path: string, project: Project | undefined): ResolutionMode {
  const marked = /\.([cm])[jt]s$/.exec(path)?.[1];
  if (marked) return marked === "m" ? "import" : "require";
  const followsNode = strategyOf(project, false) === "node16";
  if (followsNode || isInstalled(path)) {
    const type = files.packageAround(dirname(path))?.manifest.type;
    if (type === "module") return "import";
    if (type === "commonjs" || followsNode) return "require";
  }
  const isCommonJs =
    project?.module === undefined ? project?.target === "es5" : project.module === "commonjs";
  return isCommonJs ? "require" : "import";
}

/** Whether a package's `exports` or `imports` count. */
export function follows(rules: Rules, field: "exports" | "imports"): boolean {
  const { strategy, project } = rules;
  if (strategy === "node10") return rules.writtenMode === "import" || rules.writtenMode === "require";
  if (strategy !== "bundler") return strategy === "node16";
  return (
    (field === "exports" ? project?.resolvePackageJsonExports : project?.resolvePackageJsonImports) !== false
  );
}

export function conditionsOf({ strategy, project, mode }: Rules): string[] {
  return [mode(), "types", ...(strategy === "bundler" ? [] : ["node"]), ...(project?.customConditions ?? [])];
}
