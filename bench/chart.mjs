import { writeProject } from "./project.mjs";
import { number } from "./report.mjs";

/** Writes .tmp/bench/chart/dispatch.svg, the README's chart. Bars start at 1. */
export function writeChart(title, bars) {
  const sorted = bars.toSorted(([, a], [, b]) => a - b);
  const scale = 380 / Math.log(sorted.at(-1)[1]);
  const rows = sorted.map(([label, value], index) => {
    const [y, width] = [44 + 28 * index, Math.round(scale * Math.log(value))];
    const color = /^(forwardCall|match)$/.test(label) ? "#2563eb" : "#9ca3af";
    return `<text x="170" y="${y + 15}" text-anchor="end">${label}</text><rect x="180" y="${y}" width="${width}" height="20" fill="${color}"/><text x="${188 + width}" y="${y + 15}">${number(value)}</text>`;
  });
  const height = 52 + 28 * bars.length;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="620" height="${height}" font-family="sans-serif" font-size="14">
<rect width="620" height="${height}" fill="#fff"/>
<text x="180" y="26" font-weight="bold">${title}</text>
${rows.join("\n")}
</svg>
`;
  writeProject("chart", { "dispatch.svg": svg });
}
