import type { Enum } from "enum-forward/macro";

export interface Square {
  name: string;
  side: number;
}

export interface Circle {
  name: string;
  radius: number;
}

export type Shape = Enum<{ Square: Square; Circle: Circle }>;
