import { match } from "enum-forward/macro";
import type { Discount } from "./discount";

export function price(full: number, discount: Discount): number {
  return match(discount, {
    percent: (share) => full * (1 - share / 100),
    fixed: (amount) => Math.max(0, full - amount),
    none: () => full,
  });
}
