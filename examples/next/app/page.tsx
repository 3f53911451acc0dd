import { builder, forwardCall } from "enum-forward/macro";
import type { Circle, Shape } from "@/lib/shapes";
import { Unit } from "@/lib/units";
import { Scaled } from "./scaled";

const shapes: Shape[] = [
  { kind: "Square", value: { name: "tile", side: 3 } },
  { kind: "Circle", value: builder<Circle>().radius(2).name("coin").build() },
];

export default function Page() {
  return (
    <main>
      <h1>{`Server: ${shapes.map((shape) => forwardCall(shape, (s) => s.name)).join(", ")} in ${Unit.parse("cm")}`}</h1>
      {shapes.map((shape) => (
        <Scaled key={shape.kind} shape={shape} />
      ))}
    </main>
  );
}
