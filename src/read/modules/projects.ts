import { orUndefined } from "../unreadable";
import { ancestors, isInstalled, type Files } from "./files";
import { dirname, join } from "./paths";
import { isInProject, loadProject, referencesOf, type Project } from "./tsconfig";

/** Tells which tsconfig applies to a file. */
export class Projects {
  private readonly byConfig = new Map<string, Project>();
  private readonly byMember = new Map<string, Project | undefined>();

  constructor(private readonly files: Files) {}

  /** The project that a file belongs to, found as an editor finds it. An installed file belongs to its user's. */
  holding(path: string): Project | undefined {
    const member = isInstalled(path) ? this.files.entry.path : path;
    if (!this.byMember.has(member)) this.byMember.set(member, this.nearest(member));
    return this.byMember.get(member);
  }

  /** The project whose options `tsc` reads a file with: that of the calling file, or one that it references. */
  compiling(path: string): Project | undefined {
    const main = orUndefined(() => this.holding(this.files.entry.path));
    if (!main?.path || main.incomplete) return this.holding(path);
    const config = main.path;
    if (path === this.files.entry.path || isInstalled(path)) return main;
    return orUndefined(() => this.referenced(config, path)) ?? main;
  }

  private load(config: string): Project {
    let project = this.byConfig.get(config);
    if (!project) this.byConfig.set(config, (project = loadProject(this.files, config)));
    return project;
  }

  private nearest(member: string): Project | undefined {
    for (const directory of ancestors(dirname(member))) {
      const found = ["tsconfig.json", "jsconfig.json"]
        .map((name) => join(directory, name))
        .find((candidate) => this.files.isFile(candidate));
      if (!found) continue;
      const configs = new Set([found]);
      for (const config of configs) {
        if (isInProject(this.load(config), member)) return this.load(config);
        for (const reference of referencesOf(this.files, config)) configs.add(reference);
      }
      return this.load(found);
    }
    return undefined;
  }

  /** Among the projects that `main` references, directly or not, the one that compiles or emits `member`. */
  private referenced(main: string, member: string): Project | undefined {
    if (referencesOf(this.files, main).length === 0) return undefined;
    const owns = (project: Project): boolean =>
      isInProject(project, member) ||
      [project.outDir, project.declarationDir].some((folder) => folder && member.startsWith(`${folder}/`));
    // Only a config above the file is opened for it, and the whole graph is walked only for a stranger.
    const isStranger = !isInProject(this.load(main), member);
    const configs = new Set([main]);
    for (const config of configs) {
      if (config !== main && (!isStranger || this.files.disk.isScarce?.())) break;
      for (const reference of referencesOf(this.files, config)) {
        if (member.startsWith(`${dirname(reference)}/`) && owns(this.load(reference)))
          return this.load(reference);
        configs.add(reference);
      }
    }
    return undefined;
  }
}
