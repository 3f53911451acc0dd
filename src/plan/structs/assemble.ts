import { runTimeMessage } from "../../errors";
import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import { callRule, type Rule } from "../definitions";
import { defineField } from "../instance-copies";
import * as js from "../js";
import type { Expression, Property } from "../nodes";
import type { Steps } from "../site";
import { buildOrder, type Task } from "./build-order";
import { isPlainData, type Computed, type Setting, type Struct, type StructField } from "./struct";

/** With more keys than this over all its forms, a value is built by assignments instead of one literal for each form. */
const LITERAL_KEYS = 48;

export interface Assembly {
  readonly context: Context;
  readonly place: Node;
  readonly struct: Struct;
  readonly steps: Steps;
  /** The body of a rule, where it can be written in place of a call. */
  readonly inlined?: (rule: Rule) => Expression | undefined;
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

/** The result of a `default` or `skip` that gets `fields` as its `f`, if it takes one. */
export function computedFrom(rule: Computed, fields: Expression, inlined?: Assembly["inlined"]): Expression {
  if (rule.zero && isPlainData(rule.zero)) return rule.zero;
  return inlined?.(rule) ?? callRule(rule, ...(rule.takesFields || !rule.reads ? [fields] : []));
}

function computed(rule: Computed, settings: Settings, { struct, inlined }: Assembly): Expression {
  const reads = rule.isReceiver ? undefined : rule.reads;
  const fields = inOrder(struct, settings).filter(([{ name }]) => !reads || reads.has(name));
  return computedFrom(rule, objectOf(fields), inlined);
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
  const held = steps.temporary(value, field.name);
  const reasons = [
    ...(staysUnset ? [staysUnset] : []),
    ...(field.mayLackShared ? [js.isUndefined(held)] : []),
  ];
  const isLeft =
    reasons.length > 0 ? js.allOf([...(isUnset ? [isUnset] : []), js.anyOf(reasons)]) : undefined;
  settings.set(field, { value: held, isUnset: isLeft });
}

/** The result of `defaults`, which runs only if one of `fields` needs it. */
function sharedDefaults(
  { rule, fields }: Task & { readonly kind: "defaults" },
  settings: ReadonlyMap<StructField, Setting>,
  steps: Steps,
): Expression {
  const tests = fields.flatMap((field) => needsFallback(settings.get(field)) ?? []);
  const isCertain = tests.length < fields.length;
  const call = callRule(rule);
  return steps.temporary(isCertain ? call : js.binary(js.anyOf(tests), "&&", call), "defaults");
}

function perform(task: Task, settings: Settings, assembly: Assembly): void {
  const { steps } = assembly;
  if (task.kind === "default") {
    settle(task.field, computed(task.rule, settings, assembly), settings, steps);
  } else if (task.kind === "defaults") {
    const shared = sharedDefaults(task, settings, steps);
    for (const field of task.fields) settle(field, js.member(shared, field.name), settings, steps);
  } else {
    const setting = settings.get(task.field) as Setting;
    const collected = setting.collected ?? callRule(task.rule, setting.value);
    const value = setting.isUnset ? js.choose(setting.isUnset, js.UNDEFINED, collected) : collected;
    settings.set(task.field, { ...setting, value: steps.temporary(value, task.field.name) });
  }
}

function tasksFor(struct: Struct, given: ReadonlyMap<StructField, Setting>): Task[] {
  return buildOrder(struct, {
    mayBeSet: (field) => given.has(field),
    mayBeUnset: (field) => !given.has(field) || given.get(field)?.isUnset !== undefined,
  });
}

/** What the fields come to, once these tasks have run. */
export function settled(
  given: ReadonlyMap<StructField, Setting>,
  assembly: Assembly,
  tasks: readonly Task[] = tasksFor(assembly.struct, given),
): Settings {
  const settings: Settings = new Map(given);
  for (const task of tasks) perform(task, settings, assembly);
  return settings;
}

/** Under `instance`: the given fields are assigned to a new object, then the defaults, which get it as `f`. */
function onInstance(
  instance: Rule,
  given: ReadonlyMap<StructField, Setting>,
  assembly: Assembly,
): Expression {
  const { struct, steps, inlined, context, place } = assembly;
  const tasks = tasksFor(struct, given);
  const collections = tasks.filter(({ kind }) => kind === "collect");
  const settings = settled(given, assembly, collections);
  const made = steps.temporary(inlined?.(instance) ?? callRule(instance), "instance");
  const write = ({ name }: StructField, value: Expression, ...tests: (Expression | undefined)[]): void => {
    const set =
      name === "__proto__"
        ? js.call(defineField(context, place), made, js.literal(name), value)
        : js.assign(js.member(made, name), value);
    steps.effect(js.allOf([...tests.filter((test) => test !== undefined), set]));
  };
  for (const [field, { value, isUnset, isChanged }] of inOrder(struct, settings))
    write(field, value, isUnset && js.not(isUnset), isChanged && js.not(isChanged));
  // Last, since the copied value of an accessor could undo them.
  for (const [field, { value, isUnset, isChanged }] of inOrder(struct, settings))
    if (isChanged) write(field, value, isUnset && js.not(isUnset), isChanged);
  for (const task of tasks) {
    if (task.kind === "default")
      write(task.field, computedFrom(task.rule, made, inlined), needsFallback(settings.get(task.field)));
    if (task.kind !== "defaults") continue;
    const shared = sharedDefaults(task, settings, steps);
    for (const field of task.fields) {
      const value = js.member(shared, field.name);
      const isGiven = field.mayLackShared ? js.not(js.isUndefined(value)) : undefined;
      write(field, value, needsFallback(settings.get(field)), isGiven);
    }
  }
  return made;
}

/** The value, from what the setters gave. A folded chain and a generated `build()` both come through here, which is why they agree. */
export function assemble(given: ReadonlyMap<StructField, Setting>, assembly: Assembly): Expression {
  const { struct, steps } = assembly;
  if (struct.instance) return onInstance(struct.instance, given, assembly);
  return objectOf(inOrder(struct, settled(given, assembly)), steps);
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
