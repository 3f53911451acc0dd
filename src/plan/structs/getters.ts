import * as js from "../js";
import type { Expression, Statement } from "../nodes";
import { Frame } from "../placement/frame";
import { settled, type Assembly } from "./assemble";
import type { Slots } from "./slots";
import type { Computed, Setting, Struct, StructField } from "./struct";

/** The field's default, where that may read other fields. */
function dependentDefault({ fallback }: StructField): Computed | undefined {
  return typeof fallback === "object" && fallback.reads?.size !== 0 ? fallback : undefined;
}

/** Whether an unset field has to be read from a whole value. */
export function needsWholeValue(struct: Struct, field: StructField): boolean {
  return struct.instance !== undefined || dependentDefault(field) !== undefined;
}

/** The field as `build()` would have it now. `own` calls one of the builder's own methods, and `missing` has the tests by which a build fails. */
export function getterBody(
  field: StructField,
  slots: Slots,
  around: Omit<Assembly, "steps">,
  own: (name: "fields" | "copy" | "error") => Expression,
  missing: readonly Expression[],
): Statement[] {
  const { context, struct } = around;
  const frame = new Frame(context);
  const { statements } = frame;
  const from = (way: "fields" | "copy"): Statement => js.give(js.member(own(way), field.name));
  const keepsObject = struct.copying?.keepsObject === true;
  if (!field.repeat && (field.required || keepsObject || needsWholeValue(struct, field)))
    statements.push(js.when(js.not(slots.isEmpty(field)), js.give(slots.read(field))));
  if (keepsObject) statements.push(js.when(slots.read("source"), from("copy")));
  if (field.required) return statements;

  const rule = dependentDefault(field);
  if (struct.instance || (rule && missing.length === 0)) return [...statements, from("fields")];
  if (rule) {
    // A function that is only named may turn out to take no fields, and then needs none.
    const takesFields = js.member(js.read(rule.variable), "length");
    statements.push(
      js.when(js.not(js.anyOf(missing)), from("fields")),
      js.when(takesFields, js.raise(own("error"))),
    );
  }
  const given = new Map([[field, slots.settingOf(field, frame)]]);
  const alone = { ...around, struct: { ...struct, fields: [field] }, steps: frame };
  const { value, isUnset } = settled(given, alone).get(field) as Setting;
  return [...statements, js.give(isUnset ? js.choose(isUnset, js.UNDEFINED, value) : value)];
}
