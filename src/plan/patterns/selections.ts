import * as js from "../js";
import type { Expression } from "../nodes";
import { ANONYMOUS } from "./model";

/** It can be read once its pattern has matched. */
export interface Selection {
  readonly value: Expression;
  /** Where this is false, the key is not selected at all, as happens in an empty set. */
  readonly when?: Expression;
}

export type Selections = Map<string, Selection>;

/** A pattern as code. */
export interface Compiled {
  readonly test: Expression;
  readonly selections: Selections;
}

/** A handler's first argument: the anonymous selection, or else an object of the named ones, or else the subject. */
export function selectedArgument(
  selections: Selections,
  keys: readonly string[],
  subject: () => Expression,
): Expression {
  const anonymous = selections.get(ANONYMOUS);
  if (anonymous && !anonymous.when) return anonymous.value;
  const named = keys.flatMap((key) =>
    key === ANONYMOUS ? [] : [{ key, ...(selections.get(key) as Selection) }],
  );
  // An object is only made where it has a key, so a lone one needs no test.
  const object = js.object(
    named.map(({ key, value, when }) =>
      when && named.length > 1
        ? js.spread(js.binary(when, "&&", js.object([js.property(key, value)])))
        : js.property(key, value),
    ),
  );
  const conditions = named.flatMap(({ when }) => when ?? []);
  let rest = object;
  if (named.length === 0) rest = subject();
  else if (conditions.length === named.length) rest = js.choose(js.anyOf(conditions), object, subject());
  if (!anonymous?.when) return rest;
  return anonymous.when === anonymous.value
    ? js.binary(anonymous.value, "||", rest)
    : js.choose(anonymous.when, anonymous.value, rest);
}
