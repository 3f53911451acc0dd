import type { Reader } from "../../read/context";
import { PATTERN_LIBRARY } from "../../read/macro-module";
import { stringsIn } from "../../read/modules/files";
import { dirname } from "../../read/modules/paths";
import { orUndefined } from "../../read/unreadable";
import { leave } from "./model";

/** The releases that compiled chains have been held against, oldest first. */
export const TESTED_VERSIONS: readonly string[] =
  "5.0.8 5.1.0 5.1.1 5.1.2 5.2.0 5.3.0 5.3.1 5.4.0 5.5.0 5.6.0 5.6.1 5.6.2 5.7.0 5.7.1 5.8.0 5.9.0 5.9.1 5.9.2".split(
    " ",
  );

/** What the oldest of them lacks. */
const ADDED_IN: ReadonlyMap<string, string> = new Map([
  ["P.nonNullable", "5.1.0"],
  ["P.string.length", "5.2.0"],
  ["NonExhaustiveError", "5.3.1"],
  ["exhaustive with a handler", "5.7.0"],
  ["narrow", "5.8.0"],
  ["P.record", "5.9.0"],
  ["P.unknown", "5.9.0"],
]);

function installedVersion({ files, entry }: Reader): string | undefined {
  const written = dirname(entry.path);
  const folder = files.kindOf(written) === "directory" ? files.realPath(written) : written;
  files.hidden = undefined;
  for (const locate of files.packageLocators(folder)) {
    const directory = locate(PATTERN_LIBRARY);
    const manifest = directory === undefined ? undefined : files.manifestIn(directory);
    // A nearer copy that the sandbox hides must not lose to a farther one.
    if (manifest || files.hidden) return stringsIn(manifest?.version)[0];
  }
  return undefined;
}

/** The release of ts-pattern that a file would load. */
export class Version {
  private readonly name: string | undefined;
  private readonly index: number;

  constructor(reader: Reader) {
    this.name = orUndefined(() => installedVersion(reader));
    this.index = TESTED_VERSIONS.indexOf(this.name ?? "");
  }

  requireTested(): void {
    if (this.name === undefined) leave("no installed ts-pattern was found, so its version is not known");
    if (this.index < 0) leave(`ts-pattern ${this.name} is not among the tested versions`);
  }

  has(feature: string): boolean {
    return this.index >= TESTED_VERSIONS.indexOf(ADDED_IN.get(feature) ?? "");
  }

  require(feature: string): void {
    if (!this.has(feature)) leave(`ts-pattern ${this.name} has no ${feature}`);
  }
}
