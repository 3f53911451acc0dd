import { listOf } from "../../errors";
import type { Tag } from "../../read/facts/layout";
import type { UnionClaim } from "../reading";

/** What `match` gets wrong from options that list no variants: it cannot tell which names are tags. */
export function nameClashIn({
  facts,
  options,
  takesNullish,
}: Pick<UnionClaim, "facts" | "options" | "takesNullish">): string | undefined {
  const reserved: Tag[] = takesNullish ? ["_", "null", "undefined"] : ["_"];
  const clash = facts.variants.find(({ tag }) => typeof tag === "string" && reserved.includes(tag));
  if (clash) return `the type has the tag ${listOf([clash.tag])}`;
  const isListed = (name: string): boolean => facts.variants.some(({ tag }) => String(tag) === name);
  const names =
    typeof options.payload === "object" && facts.others?.length ? [...options.payload.keys()] : [];
  const stray = names.find((name) => name !== "_" && !isListed(name));
  return stray === undefined ? undefined : `the type does not list the tag ${listOf([stray])}`;
}
