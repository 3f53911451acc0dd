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
const isInherited = ({ tag }: Variant): boolean => String(tag) in Object.prototype;
const isDefined = (value: Expression): Expression => js.not(js.isUndefined(value));

const isString = (value: Expression): Expression =>
  js.equals(js.unary("typeof", value), js.literal("string"));

/** Up to this many shapes, V8 folds `in` into one test of the shape, beside which any other test shows. */
const FEW_SHAPES = 4;

/** Builds the tests and the reads for one value of a `keyed` union. */
export class KeyedPayloads implements VariantAccess {
  private readonly isObject: Expression;
  private readonly isPrimitive: Expression;
  private readonly hasFewShapes: boolean;

  constructor(
    private readonly context: Context,
    private readonly union: Union,
    private readonly subject: Expression,
    private readonly place: Node,
    private readonly mayBeNull: boolean = false,
  ) {
    this.hasFewShapes = this.objects().length <= FEW_SHAPES;
    const hasOtherPrimitives =
      union.nullable || union.others?.length || union.variants.some(({ tag }) => typeof tag !== "string");
    const hasObjectType = js.equals(js.unary("typeof", subject), js.literal("object"));
    if (mayBeNull) {
      const isNull = js.equals(subject, js.literal(null));
      this.isObject = js.allOf([hasObjectType, js.not(isNull)]);
      this.isPrimitive = js.anyOf([js.not(hasObjectType), isNull]);
    } else {
      // The test for a string is the quicker one.
      this.isPrimitive = hasOtherPrimitives ? js.not(hasObjectType) : isString(subject);
      this.isObject = hasOtherPrimitives ? hasObjectType : js.not(this.isPrimitive);
    }
  }

  is(variant: Variant): Expression {
    const isTag = js.equals(this.subject, js.literal(variant.tag));
    // A comparison that meets objects as well as strings takes twice as long.
    const bare = typeof variant.tag === "string" ? js.allOf([isString(this.subject), isTag]) : isTag;
    if (isBareOnly(variant)) return bare;
    // Whatever the type says, since the sender may have gained a bare tag, on which `in` would throw.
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
    const guard =
      rest || !this.testsPrimitives() ? [] : [{ tests: [this.isPrimitive], arm: this.unknown(this.subject) }];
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
      cases: this.testsPrimitives() ? [this.primitives(armFor), ...objects] : objects,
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
    if (!this.testsPrimitives()) return held;
    return js.choose(this.isPrimitive, this.hasBareTags() ? this.subject : refuse(this.subject), held);
  }

  private objects(): Variant[] {
    return this.union.variants.filter((variant) => !isBareOnly(variant));
  }

  private hasBareTags(): boolean {
    return this.union.variants.some(mayBeBare) || Boolean(this.union.others?.length);
  }

  /** Otherwise a primitive can only be an error, which the first `in` throws. */
  private testsPrimitives(): boolean {
    return this.hasBareTags() || this.mayBeNull || !this.hasFewShapes || this.objects().some(isInherited);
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
  private has(variant: Variant, object: Expression): Expression {
    const key = js.literal(variant.tag);
    return isInherited(variant)
      ? hasOwn(this.context, object, key, this.place)
      : js.binary(key, "in", object);
  }

  private isFilled(variant: Variant, object: Expression): Expression {
    if (!variant.sharedKey) return this.has(variant, object);
    const test = isDefined(this.held(variant, object));
    return this.hasFewShapes || isInherited(variant) ? js.allOf([this.has(variant, object), test]) : test;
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
