import { defineEnum } from "enum-forward/macro";
type Move = ["go", { to: string }, { steps: number; pace: "slow" | "fast" }];
const Move = defineEnum<Move>()({ payload: 2, derive: ["new"], defaults: { go: () => ({ pace: "slow" }) } });
export const actual = Move.go({ to: "a" }, { steps: 1 });
export const expected = ["go", { to: "a" }, { steps: 1, pace: "slow" }];
