import { runTimeMessage } from "../../errors";
import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import { callRule } from "../definitions";
import * as js from "../js";
import type { Expression, Property } from "../nodes";
import type { Steps } from "../site";
import { buildOrder, type Task } from "./build-order";
import type { Computed, Setting, Struct, StructField } from "./struct";

/** With more keys than this over all its forms, a value is built by assignments instead of one literal for each form. */
const LITERAL_KEYS = 48;

export interface Assembly {
  readonly struct: Struct;
  readonly steps: Steps;
  /** The body of a default, where it can be written in place of a call. */
  readonly inlined?: (rule: Computed) => Expression | undefined;
}

type Settings = Map<StructField, Setting>;

function objectOf(entries: readonly [StructField, Setting][], steps?: Steps): Expression {
  const uncertain = entries.filter(([, { isUnset }]) => isUnset);
  const plain = ([field, { value }]: [StructField, Setting]): Property => js.property(field.name, value);
  const [first] = uncertain;
  if (!first) return js.object(entries.map(plain));
  if (steps && entries.length * 2 ** uncertain.length <= LITERAL_KEYS) {
    const asSet = entries.map((entry): [StructField, Setting] =>
      entry === first ? [first[0], { value: first[1].value }] : entry,
    );
    return js.choose(
      first[1].isUnset as Expression,
      objectOf(
        entries.filter((entry) => entry !== first),
        steps,
      ),
      objectOf(asSet, steps),
    );
  }
  const later = entries.slice(entries.indexOf(first));
  // Assigning to a key such as `__proto__` would reach the prototype.
  if (!steps || later.some(([{ name }]) => name in Object.prototype)) {
    return js.object(
      entries.map((entry) =>
        entry[1].isUnset
          ? js.spread(js.binary(js.not(entry[1].isUnset), "&&", js.object([plain(entry)])))
          : plain(entry),
      ),
    );
  }
  const result = steps.temporary(js.object(entries.slice(0, -later.length).map(plain)), "built");
  for (const [{ name }, { value, isUnset }] of later) {
    const set = js.assign(js.member(result, name), value);
    steps.effect(isUnset ? js.binary(isUnset, "||", set) : set);
  }
  return result;
}

const inOrder = ({ fields }: Struct, settings: Settings): [StructField, Setting][] =>
  fields.flatMap((field): [StructField, Setting][] => {
    const setting = settings.get(field);
    return setting ? [[field, setting]] : [];
  });

function computed(rule: Computed, settings: Settings, { struct, inlined }: Assembly): Expression {
  const reads = rule.isReceiver ? undefined : rule.reads;
  if (reads?.size === 0)
    return inlined?.(rule) ?? callRule(rule, ...(rule.takesFields ? [js.object([])] : []));
  return callRule(
    rule,
    objectOf(inOrder(struct, settings).filter(([{ name }]) => !reads || reads.has(name))),
  );
}

/** The test for running a field's fallback. Undefined where it always runs. */
function needsFallback(setting: Setting | undefined): Expression | undefined {
  if (!setting?.isUnset || !setting.staysUnset) return setting?.isUnset;
  return js.binary(setting.isUnset, "&&", js.not(setting.staysUnset));
}

function settle(field: StructField, fallback: Expression, settings: Settings, steps: Steps): void {
  const setting = settings.get(field);
  const test = needsFallback(setting);
  const value = setting && test ? js.choose(test, fallback, setting.value) : fallback;
  const { isUnset, staysUnset } = setting ?? {};
  settings.set(field, {
    value: steps.temporary(value, field.name),
    isUnset: isUnset && staysUnset && js.binary(isUnset, "&&", staysUnset),
  });
}

function perform(task: Task, settings: Settings, assembly: Assembly): void {
  const { steps } = assembly;
  if (task.kind === "default") {
    settle(task.field, computed(task.rule, settings, assembly), settings, steps);
  } else if (task.kind === "defaults") {
    const tests = task.fields.flatMap((field) => needsFallback(settings.get(field)) ?? []);
    const call = callRule(task.rule);
    const isCertain = tests.length < task.fields.length;
    const shared = steps.temporary(isCertain ? call : js.binary(js.anyOf(tests), "&&", call), "defaults");
    for (const field of task.fields) settle(field, js.member(shared, field.name), settings, steps);
  } else {
    const setting = settings.get(task.field) as Setting;
    const collected = setting.collected ?? callRule(task.rule, setting.value);
    const value = setting.isUnset ? js.choose(setting.isUnset, js.UNDEFINED, collected) : collected;
    settings.set(task.field, { ...setting, value: steps.temporary(value, task.field.name) });
  }
}

/** The value, from what the setters gave. A folded chain and a generated `build()` both come through here, which is why they agree. */
export function assemble(given: ReadonlyMap<StructField, Setting>, assembly: Assembly): Expression {
  const { struct, steps } = assembly;
  const settings: Settings = new Map(given);
  const tasks = buildOrder(struct, {
    mayBeSet: (field) => given.has(field),
    mayBeUnset: (field) => !given.has(field) || given.get(field)?.isUnset !== undefined,
  });
  for (const task of tasks) perform(task, settings, assembly);
  return objectOf(inOrder(struct, settings), steps);
}

/** What a build gives once the value has passed `validate`. */
export function finished(context: Context, struct: Struct, value: Expression, place: Node): Expression {
  const frozen = struct.freeze ? js.invoke(context.global("Object", place), "freeze", value) : value;
  return struct.finish ? callRule(struct.finish, frozen) : frozen;
}

export const messageHead = (
  struct: Struct,
  code: "missing-field" | "bad-count" | "invalid-value",
): Expression => js.literal(runTimeMessage(code, struct.name));

/** The error for a list of problems: the user's own, or one whose message starts with `head`. */
export function failure(
  context: Context,
  struct: Struct,
  head: Expression,
  problems: Expression,
  place: Node,
): Expression {
  if (struct.error) return callRule(struct.error, problems);
  return js.construct(
    context.global("Error", place),
    js.binary(head, "+", js.invoke(problems, "join", js.literal("; "))),
  );
}

export const isMessage = (result: Expression): Expression =>
  js.equals(js.unary("typeof", result), js.literal("string"));
