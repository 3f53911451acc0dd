const missed = [];

export const number = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });

/** A figure with its verdict. `target` is `{ most }` or `{ least }`. */
export function judged(name, value, { most = Infinity, least = 0 }, unit = "×") {
  const holds = value <= most && value >= least;
  if (!holds)
    missed.push(
      `${name}: ${number(value)}${unit}, against ${most < Infinity ? `at most ${most}` : `at least ${least}`}`,
    );
  return `${number(value)}${unit}${holds ? "" : " (missed)"}`;
}

export function table(title, head, rows) {
  console.log(`\n### ${title}\n`);
  for (const row of [head, head.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
}

export function printMissed() {
  console.log(
    missed.length === 0
      ? "\nEvery target holds."
      : `\nMissed targets:\n${missed.map((line) => `- ${line}`).join("\n")}`,
  );
}
