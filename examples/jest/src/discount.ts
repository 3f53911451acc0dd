export type Discount =
  { kind: "percent"; value: number } | { kind: "fixed"; value: number } | { kind: "none" };
