#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { buildCommand } from "./build";
import { checkCommand } from "./check";
import { expandCommand } from "./expand";
import { showProgress, UsageError } from "./terminal";

const HELP = `Usage: enum-forward <command> [options]

Commands:
  expand FILE     Print FILE with its macros expanded
    --diff        Show the changes only, as a diff
  check [PATHS]   Report every macro error under PATHS (default: the current folder),
                  and every call whose type is read otherwise than tsc reads it
    --portable    Also report the calls that the Wasm plugin cannot read
    --fix         Write into those calls the options that need no type
    --json        Print the errors as JSON
  build SRC       Write the folder SRC with its macros expanded, for tsc to compile
    --out-dir DIR Where to write it
    --watch       Keep it current

Options:
  --no-checker    Read types from syntax alone, and never load TypeScript
  --ts-pattern    For expand and check: compile the chains of files that import ts-pattern
  -h, --help      Print this text
  -v, --version   Print the version

Exit status: 0 on success, 1 on macro errors, 2 on a wrong command line.
`;

interface Command {
  readonly flags: readonly string[];
  readonly run: (paths: readonly string[], flags: ReadonlySet<string>, outDir?: string) => number;
}

const COMMANDS = new Map<string, Command>([
  ["expand", { flags: ["diff", "no-checker", "ts-pattern"], run: expandCommand }],
  ["check", { flags: ["json", "portable", "fix", "no-checker", "ts-pattern"], run: checkCommand }],
  ["build", { flags: ["out-dir", "watch", "no-checker"], run: buildCommand }],
]);

function main(args: string[]): number {
  const options = {
    help: { type: "boolean", short: "h" },
    version: { type: "boolean", short: "v" },
    "out-dir": { type: "string" },
  } as const;
  const { values, positionals, tokens } = parseArgs({
    args,
    options,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  if (values.help || values.version) {
    const { version } = JSON.parse(readFileSync(join(__dirname, "../../../package.json"), "utf8")) as {
      version: string;
    };
    process.stdout.write(values.help ? HELP : `${version}\n`);
    return 0;
  }
  const [name, ...paths] = positionals;
  const command = COMMANDS.get(name ?? "");
  if (name !== undefined && !command)
    throw new UsageError(`There is no command "${name}". Use \`expand\`, \`check\` or \`build\`.`);
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!command?.flags.includes(token.name))
      throw new UsageError(
        `There is no flag "${token.rawName}"${command ? ` for \`${name}\`, which takes ${command.flags.map((flag) => `--${flag}`).join(", ")}` : ""}.`,
      );
    if (token.name === "out-dir") {
      if (!token.value || (!token.inlineValue && token.value.startsWith("-")))
        throw new UsageError('The flag "--out-dir" takes a folder, as in `--out-dir expanded`.');
    } else if (token.value !== undefined) throw new UsageError(`The flag "${token.rawName}" takes no value.`);
  }
  if (!command) throw new UsageError("Name a command: `expand`, `check` or `build`.");
  return command.run(paths, new Set(Object.keys(values)), values["out-dir"] as string | undefined);
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  process.exitCode = main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  showProgress();
  process.stderr.write(`enum-forward: ${error.message}\nRun \`enum-forward --help\` for usage.\n`);
  process.exitCode = 2;
}
