/** A mistake in the command line, as against one in the user's code. */
export class UsageError extends Error {}

export function usesColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== "0";
  return !NO_COLOR && TERM !== "dumb" && stream.isTTY === true;
}

const CODES = { bold: 1, red: 31, green: 32, cyan: 36 };

export function paint(stream: NodeJS.WriteStream, style: keyof typeof CODES, text: string): string {
  return usesColor(stream) ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text;
}

/** Replaces the last progress line. With no text, clears it. Silent where stderr is not a terminal. */
export function showProgress(text: string = ""): void {
  const { stderr } = process;
  if (stderr.isTTY) stderr.write(`\r\x1b[K${text.slice(0, (stderr.columns || 80) - 1)}`);
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
