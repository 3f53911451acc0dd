import { appendFileSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Arrivals } from "./arrivals";

/**
 * Rollup cannot watch a file whose folder is missing, and Rolldown no missing file at all. So they are
 * given a file that stands in for the missing ones, and changes when one of those is created.
 */
export class RollupWatcher {
  private standIn: string | undefined;
  private readonly arrivals = new Arrivals((path) => appendFileSync(this.standInFile(), `${path}\n`));

  /** The files to watch in place of `missing`. */
  follow(missing: readonly string[]): string[] {
    for (const path of missing) this.arrivals.expect(path);
    return missing.length > 0 ? [this.standInFile()] : [];
  }

  readonly close = (): void => {
    this.arrivals.close();
    process.off("exit", this.close);
    if (this.standIn) rmSync(dirname(this.standIn), { recursive: true, force: true });
    this.standIn = undefined;
  };

  private standInFile(): string {
    if (this.standIn) return this.standIn;
    this.standIn = join(realpathSync(mkdtempSync(join(tmpdir(), "enum-forward-"))), "created-files");
    writeFileSync(this.standIn, "");
    process.on("exit", this.close);
    return this.standIn;
  }
}
