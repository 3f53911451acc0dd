import { lines, range } from "./project.mjs";

const shapeClass = (index) => `export class Shape${index} {
  constructor(readonly width: number, readonly height: number) {}
  area(scale: number): number {
    return scale * this.width * this.height + ${index};
  }
}
`;

export const shapesFile = (count) => `import type { Enum } from "enum-forward/macro";
${lines(count, shapeClass)}
export type Shape = Enum<{ ${range(count, (index) => `S${index}: Shape${index}`).join("; ")} }>;
`;

const report = (index, area) => `/** Sums up one layer of the scene. */
export function report${index}(layer: Layer, scale: number = 1): Summary {
  let total = 0;
  const names: string[] = [];
  for (const shape of layer.shapes) {
    const area = ${area};
    if (area > layer.limit) names.push(\`\${layer.name}-\${names.length}\`);
    total += area;
  }
  return { total, names, mean: total / Math.max(1, layer.shapes.length) };
}
`;

/** Two lines of imports, ten of types, and functions of twelve lines, of which `calls` hold a macro. */
export function callerFile(functions, calls, withMacro = true) {
  const area = (index) =>
    withMacro && Math.floor((index * calls) / functions) !== Math.floor(((index + 1) * calls) / functions)
      ? "forwardCall(shape, s => s.area(scale))"
      : "shape.value.area(scale)";
  return `${withMacro ? 'import { forwardCall } from "enum-forward/macro";' : ""}
import type { Shape } from "./shapes";
interface Layer {
  name: string;
  limit: number;
  shapes: Shape[];
}
interface Summary {
  total: number;
  mean: number;
  names: string[];
}
${lines(functions, (index) => report(index, area(index)))}`;
}
