import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import { callRule } from "../definitions";
import { copyOf, defineField, holdsData } from "../instance-copies";
import * as js from "../js";
import type { Expression, Statement } from "../nodes";
import { Frame } from "../placement/frame";
import { computedFrom } from "./assemble";
import { buildOrder } from "./build-order";
import type { Slots } from "./slots";
import type { Struct, StructField } from "./struct";

/**
 * A build after `from` has kept a whole object. Only what a setter or a rule changes is written to
 * the copy, so that accessors and methods stay the object's own. The rules get that copy as `f`.
 */
export function buildOnCopy(context: Context, struct: Struct, slots: Slots, place: Node): Statement[] {
  const frame = new Frame(context);
  const copy = frame.temporary(js.call(copyOf(context, place), slots.read("source")), "copy");
  const writeIf = (test: Expression, { name }: StructField, value: Expression): void => {
    const write = struct.copying?.safeSetters.includes(name)
      ? js.assign(js.member(copy, name), value)
      : js.call(defineField(context, place), copy, js.literal(name), value);
    frame.statements.push(js.when(test, js.run(write)));
  };
  const lacks = ({ name }: StructField): Expression => js.not(js.binary(js.literal(name), "in", copy));

  for (const field of struct.fields.filter(({ skipped }) => !skipped)) {
    if (!field.repeat) {
      writeIf(js.not(slots.isEmpty(field)), field, slots.read(field));
      continue;
    }
    // Built values share no list, so one that is plain data is replaced even where nothing was added.
    const isData = js.call(holdsData(context, place), copy, js.literal(field.name));
    const startsEmpty = field.fallback || field.declared?.optional ? [] : [lacks(field)];
    const isWritten = js.anyOf([js.not(slots.hasNoItems(field)), isData, ...startsEmpty]);
    writeIf(isWritten, field, slots.collection(field, field.repeat));
  }

  const mayBeUnset = ({ skipped, declared }: StructField): boolean => skipped === true || !declared?.optional;
  for (const task of buildOrder(struct, { mayBeSet: () => false, mayBeUnset })) {
    if (task.kind === "defaults") {
      const isNeeded = js.anyOf(task.fields.map(lacks));
      const shared = frame.temporary(js.allOf([isNeeded, callRule(task.rule)]), "defaults");
      for (const field of task.fields) writeIf(lacks(field), field, js.member(shared, field.name));
    } else if (task.kind === "default") {
      const { field, rule } = task;
      const tests = [
        ...(field.skipped ? [js.not(slots.read("untouched"))] : []),
        ...(field.declared?.optional ? [] : [lacks(field)]),
      ];
      writeIf(js.anyOf(tests), field, computedFrom(rule, copy));
    }
  }
  return [...frame.statements, js.give(copy)];
}
