/** What stands on the left of `=`, for which SWC has nodes of their own. */
import { tag, tagOf, untagged, type Tagged, type Value } from "./cbor";
import { NONE } from "./leaves";
import { Expr, Pat } from "./tags";

/** `role` is what the code was written as. */
export function assignTarget(written: Tagged, role: "pattern" | "target" | "expression"): Value {
  if (role === "target") return written;
  if (role === "pattern")
    return tagOf(written) === Pat.identifier
      ? tag(1, written)
      : tag(2, tag(tagOf(written) === Pat.array ? 1 : 2, untagged(written)));
  return tag(
    1,
    tagOf(written) === Expr.identifier ? tag(1, [untagged(written), NONE]) : tag(2, untagged(written)),
  );
}
