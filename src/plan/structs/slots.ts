import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression, Statement, Variable } from "../nodes";
import type { Steps } from "../site";
import { appendCollected, itemsOf, mergeCollected, withItems } from "./kept-items";
import type { Repeat, Setting, Struct, StructField } from "./struct";

/** Up to here each slot has a property, which the engine optimises away. Past it, that code would grow quadratically. */
const MAX_SLOTS = 16;

/**
 * A field stands for its value, or for the items that its setter added. A `Repeat` stands for the
 * collection that those add to. `source` is truthy after `from`, and `untouched` until the next setter.
 * `initial` is the instance of a class that `default()` has made. After `from` under `instance`, `changed`
 * lists the fields that setters have changed.
 */
export type Slot = StructField | Repeat | "source" | "untouched" | "initial" | "changed";

function slotsOf({ fields, copying, lateGetters, instance }: Struct): Slot[] {
  const kept: Slot[] = fields.flatMap(({ repeat }) => (repeat?.canStartFilled ? [repeat] : []));
  if (lateGetters?.length) kept.push("initial");
  if (!copying) return [...fields.filter(({ skipped }) => !skipped), ...kept];
  const slots: Slot[] = [...fields, ...kept];
  const mayLackKey = ({ declared, fallback, repeat, skipped }: StructField): boolean =>
    declared?.optional === true && !skipped && (fallback ?? repeat) !== undefined;
  if (copying.keepsObject || fields.some(mayLackKey)) slots.push("source");
  if (fields.some(({ skipped }) => skipped)) slots.push("untouched");
  if (instance) slots.push("changed");
  return slots;
}

/**
 * What a builder that exists at run time holds. An unset field holds the class itself, a value
 * that no caller passes, so `undefined`, `null`, `0` and `""` all count as set.
 */
export class Slots {
  readonly unset: Expression;
  private readonly all: readonly Slot[];
  private readonly packed: boolean;

  constructor(
    private readonly context: Context,
    private readonly struct: Struct,
    builder: Variable,
    /** Starts the names of the properties. */
    private readonly prefix: string,
    private readonly place: Node,
  ) {
    this.unset = js.read(builder);
    this.all = slotsOf(struct);
    this.packed = this.all.length > MAX_SLOTS;
  }

  /** The constructor's parameters, each of which becomes a property. */
  get parameters(): Variable[] {
    return this.packed ? [{ name: "values" }] : this.all.map((_, index) => ({ name: `v${index}` }));
  }

  /** A new builder. `given` says which slots start out filled. */
  create(given: (slot: Slot) => Expression | undefined): Expression {
    const values = this.all.map((slot) => given(slot) ?? this.empty(slot));
    return js.construct(this.unset, ...(this.packed ? [js.array(values)] : values));
  }

  read(slot: Slot): Expression {
    const index = this.all.indexOf(slot);
    return this.packed
      ? js.member(js.member(js.THIS, `${this.prefix}0`), index)
      : js.member(js.THIS, this.prefix + index);
  }

  /** The body of a setter. */
  store(field: StructField, value: Expression): Statement[] {
    const slot = this.read(field);
    if (!field.repeat) return this.replace(field, value);
    return this.replace(field, js.array([js.spread(slot), value]), js.invoke(slot, "push", value));
  }

  /** The body of a setter that adds an array of items. */
  storeAll(field: StructField, items: Expression): Statement[] {
    return this.replace(field, js.invoke(this.read(field), "concat", items));
  }

  /** `inPlace` is how a mutable builder does it. */
  private replace(
    field: StructField,
    value: Expression,
    inPlace: Expression = js.assign(this.read(field), value),
  ): Statement[] {
    const changes = new Map<Slot, Expression>();
    if (this.all.includes("untouched")) changes.set("untouched", js.literal(false));
    if (this.all.includes("changed")) {
      const changed = this.read("changed");
      changes.set("changed", js.allOf([changed, js.invoke(changed, "concat", js.literal(field.name))]));
    }
    if (this.struct.mutable) {
      const others = [...changes].map(([other, next]) => js.assign(this.read(other), next));
      return [...[inPlace, ...others].map(js.run), js.give(js.THIS)];
    }
    changes.set(field, value);
    if (!this.packed) return [js.give(this.create((other) => changes.get(other) ?? this.read(other)))];
    const values = { name: "values" };
    return [
      js.constant(values, js.invoke(js.member(js.THIS, `${this.prefix}0`), "slice")),
      ...[...changes].map(([other, next]) =>
        js.run(js.assign(js.member(js.read(values), this.all.indexOf(other)), next)),
      ),
      js.give(js.construct(this.unset, js.read(values))),
    ];
  }

  isMissing(field: StructField): Expression {
    const isEmpty = this.isEmpty(field);
    return this.struct.copying?.keepsObject ? js.allOf([isEmpty, js.not(this.read("source"))]) : isEmpty;
  }

  count(field: StructField, repeat: Repeat): Expression {
    const added = js.member(this.read(field), "length");
    if (!repeat.canStartFilled) return added;
    const kept = js.member(itemsOf(this.read(repeat)), "length");
    return js.binary(added, "+", js.choose(this.isEmpty(repeat), js.literal(0), kept));
  }

  /** The test for holding a field to its bounds. They count items, which a kept result of `collect` or of a default does not show. */
  isCounted(field: StructField, repeat: Repeat): Expression | undefined {
    if (!repeat.canStartFilled) return undefined;
    const [keptNone, staysUnset] = [this.isEmpty(repeat), this.staysUnset(field)];
    const hasAdded = js.not(this.hasNoItems(field));
    const startsEmpty = staysUnset ? js.allOf([keptNone, js.not(staysUnset)]) : keptNone;
    if (repeat.collect ?? field.fallback) return js.anyOf([startsEmpty, hasAdded]);
    return staysUnset && js.anyOf([startsEmpty, hasAdded, js.allOf([js.not(keptNone), this.read(repeat)])]);
  }

  settings(steps: Steps): Map<StructField, Setting> {
    const fields = this.struct.fields.filter((field) => this.all.includes(field));
    return new Map(fields.map((field) => [field, this.settingOf(field, steps)]));
  }

  settingOf(field: StructField, steps: Steps): Setting {
    const setting = field.repeat ? this.listSetting(field, field.repeat, steps) : this.setting(field);
    if (!this.all.includes("changed")) return setting;
    const changed = this.read("changed");
    return {
      ...setting,
      isChanged: js.allOf([changed, js.invoke(changed, "includes", js.literal(field.name))]),
    };
  }

  /** What the kept and the added items of a field come to. */
  collection(field: StructField, repeat: Repeat, added: Expression = this.addedItems(field)): Expression {
    const { context, place } = this;
    const [kept, keptNone] = [this.read(repeat), this.isEmpty(repeat)];
    if (!repeat.collect)
      return js.choose(keptNone, added, js.call(withItems(context, place), kept, this.read(field)));
    const collect = js.read(repeat.collect.variable);
    const onto = (repeat.takesOtherItems ? appendCollected : mergeCollected)(context, place);
    return js.choose(keptNone, js.call(collect, added), js.call(onto, kept, added, collect));
  }

  isEmpty(slot: Slot): Expression {
    return js.equals(this.read(slot), this.unset);
  }

  hasNoItems(field: StructField): Expression {
    return js.equals(js.member(this.read(field), "length"), js.literal(0));
  }

  empty(slot: Slot): Expression {
    if (typeof slot === "string") return js.literal(false);
    if (!("name" in slot)) return this.unset;
    return slot.repeat ? js.array([]) : slot.flag && !this.struct.instance ? js.literal(false) : this.unset;
  }

  /** The builder keeps its list of items, so the value gets one of its own. */
  private addedItems(field: StructField): Expression {
    return js.invoke(this.read(field), "slice");
  }

  /** A key that the value of `from` lacks stays absent. */
  private staysUnset({ declared, skipped }: StructField): Expression | undefined {
    const slot = skipped ? "untouched" : "source";
    return declared?.optional && this.all.includes(slot) ? this.read(slot) : undefined;
  }

  private setting(field: StructField): Setting {
    const { copying, instance } = this.struct;
    const [value, isEmpty] = [this.read(field), this.isEmpty(field)];
    const isAlwaysSet = field.flag ? !instance && !(copying && field.declared?.optional) : field.required;
    if (isAlwaysSet) return { value };
    const isUnset = field.skipped ? js.anyOf([isEmpty, js.not(this.read("untouched"))]) : isEmpty;
    return { value, isUnset, staysUnset: this.staysUnset(field) };
  }

  private listSetting(field: StructField, repeat: Repeat, steps: Steps): Setting {
    const copied = this.addedItems(field);
    const hasFallback = field.fallback ?? this.struct.instance;
    if (!repeat.canStartFilled)
      return {
        value: steps.temporary(copied, field.name),
        isUnset: hasFallback && this.hasNoItems(field),
      };
    const isEmpty = js.allOf([this.isEmpty(repeat), this.hasNoItems(field)]);
    const staysUnset = this.staysUnset(field);
    const isUnset = hasFallback ? isEmpty : staysUnset && js.allOf([isEmpty, staysUnset]);
    const value = steps.temporary(repeat.collect ? copied : this.collection(field, repeat), field.name);
    return { value, isUnset, staysUnset, collected: repeat.collect && this.collection(field, repeat, value) };
  }
}
