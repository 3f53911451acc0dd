import { isBare, type Emptiness, type Variant } from "../../read/facts/layout";
import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import { hasOwn, lambda } from "../copies";
import * as js from "../js";
import type { Expression } from "../nodes";
import { refusal } from "../refusals";
import type { Arm, Dispatch } from "../site";
import type { Union } from "./subject";
import type { ArmFor, VariantAccess } from "./variant-access";

type Cases = Dispatch["cases"];

export interface KeyedBranch {
  readonly variant: Variant;
  readonly armFor: (payload: Expression) => Arm;
}

const mayBeBare = (variant: Variant): boolean => variant.types.length === 0 || isBare(variant);
const isObjectOnly = (variant: Variant): boolean => !mayBeBare(variant);
const isBareOnly = ({ payload }: Variant): boolean => payload === undefined;
const isDefined = (value: Expression): Expression => js.not(js.isUndefined(value));

/** Builds the tests and the reads for one value of a `keyed` union. */
export class KeyedPayloads implements VariantAccess {
  /** Tested whatever the type says, since the sender may have gained a bare tag, on which `in` would throw. */
  private readonly isObject: Expression;
  private readonly isPrimitive: Expression;

  constructor(
    private readonly context: Context,
    private readonly union: Union,
    private readonly subject: Expression,
    private readonly place: Node,
    mayBeNull: boolean = false,
  ) {
    const hasObjectType = js.equals(js.unary("typeof", subject), js.literal("object"));
    const isNull = js.equals(subject, js.literal(null));
    this.isObject = mayBeNull ? js.allOf([hasObjectType, js.not(isNull)]) : hasObjectType;
    this.isPrimitive = mayBeNull ? js.anyOf([js.not(hasObjectType), isNull]) : js.not(hasObjectType);
  }

  is(variant: Variant): Expression {
    const bare = js.equals(this.subject, js.literal(variant.tag));
    if (isBareOnly(variant)) return bare;
    const held = js.allOf([this.isObject, this.holds(variant)]);
    return mayBeBare(variant) ? js.anyOf([bare, held]) : held;
  }

  of(variant: Variant): Expression {
    if (isBareOnly(variant)) return this.subject;
    const held = this.held(variant);
    return mayBeBare(variant) ? js.choose(this.isPrimitive, this.subject, held) : held;
  }

  /** The arms of a `match`, after the `leading` ones. Without `rest`, any other value is an error. */
  choose(leading: Cases, branches: readonly KeyedBranch[], rest: Arm | undefined): Dispatch {
    const caseOf = ({ variant, armFor }: KeyedBranch, test: Expression): Cases[number] => ({
      tests: [test],
      arm: armFor(this.of(variant)),
    });
    const first = branches.filter(({ variant }) => !isObjectOnly(variant));
    const objects = branches.filter(({ variant }) => isObjectOnly(variant));
    // An error is short enough to write twice, and then one guard serves every test.
    const guard = rest ? [] : [{ tests: [this.isPrimitive], arm: this.unknown(this.subject) }];
    const cases = [
      ...leading,
      ...first.map((branch) => caseOf(branch, this.is(branch.variant))),
      ...guard,
      ...objects.map((branch) => caseOf(branch, rest ? this.is(branch.variant) : this.holds(branch.variant))),
    ];
    return { kind: "dispatch", cases, otherwise: rest ?? this.unknown(this.keys()) };
  }

  /** All bare tags share an arm, unless `allCases`. */
  dispatch(armFor: ArmFor, allCases: boolean = false): Dispatch {
    const { variants } = this.union;
    if (allCases) {
      const branches = variants.map((variant): KeyedBranch => ({
        variant,
        armFor: (payload) => armFor(payload, variant),
      }));
      return this.choose([], branches, undefined);
    }
    const objects = this.objects().map((variant) => ({
      tests: [this.holds(variant)],
      arm: armFor(this.held(variant), variant),
    }));
    return {
      kind: "dispatch",
      cases: [this.primitives(armFor), ...objects],
      otherwise: this.unknown(this.keys()),
    };
  }

  select(): Expression {
    const refuse = (detail: Expression): Expression =>
      refusal(this.context, "unknown-tag", detail, this.place);
    const held = this.objects().reduceRight(
      (others, variant) => js.choose(this.holds(variant), this.held(variant), others),
      refuse(this.keys()),
    );
    return js.choose(this.isPrimitive, this.hasBareTags() ? this.subject : refuse(this.subject), held);
  }

  private objects(): Variant[] {
    return this.union.variants.filter((variant) => !isBareOnly(variant));
  }

  private hasBareTags(): boolean {
    return this.union.variants.some(mayBeBare) || Boolean(this.union.others?.length);
  }

  private primitives(armFor: ArmFor): Cases[number] {
    const arm = this.hasBareTags() ? armFor(this.subject, undefined) : this.unknown(this.subject);
    return { tests: [this.isPrimitive], arm };
  }

  private unknown(tag: Expression): Arm {
    return { kind: "unknown", tag };
  }

  private keys(): Expression {
    return js.invoke(this.context.global("Object", this.place), "keys", this.subject);
  }

  private held({ tag }: Variant, object: Expression = this.subject): Expression {
    return js.member(object, String(tag));
  }

  /** Every object inherits `toString` and the like, so those have to be its own. */
  private has({ tag }: Variant, object: Expression): Expression {
    const key = js.literal(tag);
    const isInherited = String(tag) in Object.prototype;
    return isInherited ? hasOwn(this.context, object, key, this.place) : js.binary(key, "in", object);
  }

  private isFilled(variant: Variant, object: Expression): Expression {
    if (!variant.sharedKey) return this.has(variant, object);
    const test = isDefined(this.held(variant, object));
    return String(variant.tag) in Object.prototype ? js.allOf([this.has(variant, object), test]) : test;
  }

  /** Whether the subject, an object, is this variant. A key with `undefined` in it may belong to another. */
  private holds(variant: Variant): Expression {
    const { subject } = this;
    const filled = this.isFilled(variant, subject);
    if ((variant.sharedKey?.empty ?? "never") === "never") return filled;
    const isEmpty = js.equals(js.call(this.emptyTag(), subject), js.literal(variant.tag));
    return js.anyOf([filled, js.allOf([this.has(variant, subject), isEmpty])]);
  }

  /** A function for the tag of an object whose keys all hold `undefined`. It throws where several could be meant. */
  private emptyTag(): Expression {
    const { context, place } = this;
    const objects = this.objects();
    const key = JSON.stringify(objects.map(({ tag, sharedKey }) => [tag, sharedKey]));
    return context.helper(`empty tag ${key}`, "emptyTag", (name) => {
      const [value, found] = [{ name: "value" }, { name: "keys" }];
      const [object, keys] = [js.read(value), js.read(found)];
      const having = (empty: Emptiness): Variant[] =>
        objects.filter(({ sharedKey }) => sharedKey?.empty === empty);
      const isFilled = js.anyOf(objects.map((variant) => this.isFilled(variant, object)));
      const certain = having("certainly").map((variant) =>
        js.when(this.has(variant, object), js.give(js.literal(variant.tag))),
      );
      const possible = having("possibly").map((variant) =>
        js.allOf([this.has(variant, object), js.literal(variant.tag)]),
      );
      const present = js.invoke(
        js.array(possible),
        "filter",
        lambda("key", (key) => js.binary(key, "!==", js.literal(false))),
      );
      const isOne = js.equals(js.member(keys, "length"), js.literal(1));
      const theOne = js.choose(isOne, js.member(keys, 0), refusal(context, "unknown-tag", keys, place));
      const last = possible.length > 0 ? [js.constant(found, present), js.give(theOne)] : [];
      const body = [js.when(isFilled, js.give()), ...certain, ...last];
      return [{ kind: "function", name, parameters: [value], body, uncovered: context.selfContained }];
    });
  }
}
