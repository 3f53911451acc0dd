"use client";

import { forwardCall, match } from "enum-forward/macro";
import { useState } from "react";
import type { Shape } from "../lib/shapes";

export function Scaled({ shape }: { shape: Shape }) {
  const [scale, setScale] = useState(1);
  const width = scale * match(shape, { Square: (s) => s.side, Circle: (c) => 2 * c.radius });
  return (
    <button
      onClick={() => setScale(scale + 1)}
    >{`Client: ${forwardCall(shape, (s) => s.name)} is ${width} wide`}</button>
  );
}
