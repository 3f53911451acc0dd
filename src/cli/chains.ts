import { expandWith } from "../engine";
import type { FileJob } from "../node/job";
import { locate } from "../node/report";
import { startOf } from "../read/syntax/ast";
import { counted } from "./terminal";

interface LeftChain {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly reason: string;
}

/** How many calls of ts-pattern compile, and why the others do not. */
export class ChainCount {
  compiled = 0;
  readonly left: LeftChain[] = [];

  get total(): number {
    return this.compiled + this.left.length;
  }

  add(job: FileJob, file: string): void {
    const outcome = expandWith(job, ({ chains }) => chains);
    for (const { node, reason } of outcome.errors ? [] : outcome.result) {
      if (reason === undefined) this.compiled++;
      else this.left.push({ file, ...locate(job.text, startOf(node)), reason });
    }
  }

  toString(): string {
    const lines = this.left.map(
      ({ file, line, column, reason }) => `${file}:${line}:${column} is left to ts-pattern: ${reason}.\n`,
    );
    return `${lines.join("")}Compiled ${this.compiled} of ${counted(this.total, "chain")}.\n`;
  }
}
