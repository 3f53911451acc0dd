import { defineEnum } from "enum-forward/macro";

export type Unit = "cm" | "in";
export const Unit = defineEnum<Unit>()({ derive: ["parse"] });
