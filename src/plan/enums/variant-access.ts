import type { Variant } from "../../read/facts/layout";
import type { Expression } from "../nodes";
import type { Arm, Dispatch } from "../site";

/** `variant` is undefined where the arm serves several. */
export type ArmFor = (payload: Expression, variant: Variant | undefined) => Arm;

/** The code that tells which variant one value of a union is, and reads its payload. */
export interface VariantAccess {
  is(variant: Variant): Expression;
  /** The payload, where the value is that variant. */
  of(variant: Variant): Expression;
  /** An arm for each variant. With `allCases`, none of them serves another variant too. */
  dispatch(armFor: ArmFor, allCases?: boolean): Dispatch;
  /** The payload of any variant, as one expression. */
  select(): Expression;
}
