export interface Recipe {
  readonly name: string;
  readonly source: string;
}

/** The files of `examples/recipes`, given by the build. */
declare const RECIPES: readonly Recipe[];

export const FIRST_RECIPE: Recipe = {
  name: "shapes",
  source: `import { match } from "enum-forward/macro";

type Shape =
  | { kind: "Circle"; value: number }
  | { kind: "Rect"; value: [number, number] };

// Add a variant or remove an arm, and see the error.
function area(shape: Shape): number {
  return match(shape, {
    Circle: (radius) => Math.PI * radius ** 2,
    Rect: ([width, height]) => width * height,
  });
}

console.log(area({ kind: "Rect", value: [3, 4] }));
`,
};

export const recipes: readonly Recipe[] = [FIRST_RECIPE, ...RECIPES];
