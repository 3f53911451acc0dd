import type { Rule } from "../definitions";
import type { Computed, Struct, StructField } from "./struct";

/** One call of a function among the options, and the fields that get their values from it. */
export type Task =
  | { readonly kind: "collect"; readonly rule: Rule; readonly field: StructField }
  | { readonly kind: "defaults"; readonly rule: Rule; readonly fields: readonly StructField[] }
  | { readonly kind: "default"; readonly rule: Computed; readonly field: StructField };

/** What the setters leave of each field. Both can hold, where only the running program knows. */
export interface Presence {
  readonly mayBeSet: (field: StructField) => boolean;
  readonly mayBeUnset: (field: StructField) => boolean;
}

/** What a build runs between the setters and `validate`, in order. */
export function buildOrder({ fields, defaults }: Struct, { mayBeSet, mayBeUnset }: Presence): Task[] {
  const collections = fields.filter(mayBeSet).flatMap((field): Task[] => {
    const rule = field.repeat?.collect;
    return rule ? [{ kind: "collect", rule, field }] : [];
  });
  const unset = fields.filter(mayBeUnset);
  const sharing = unset.filter(({ fallback }) => fallback === "shared");
  const shared: Task[] =
    defaults && sharing.length > 0 ? [{ kind: "defaults", rule: defaults, fields: sharing }] : [];
  const own = unset.flatMap((field): Task[] => {
    const rule = field.fallback;
    return typeof rule === "object" ? [{ kind: "default", rule, field }] : [];
  });
  return [...collections, ...shared, ...own];
}
