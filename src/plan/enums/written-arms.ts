import type * as t from "@babel/types";
import { macroError } from "../../errors";
import { dottedPath, literalOf, staticName, unwrap, type Node } from "../../read/syntax/ast";
import { Unreadable } from "../../read/unreadable";
import { readCallback, type Callback } from "../callback";
import type { Context } from "../context";
import { constantTag } from "./dispatch-options";

export const USAGE = "match(x, { A: a => ..., _: rest => ... })";

export interface WrittenArm {
  /** The key as a property name. Undefined where it is computed and only known at run time. */
  readonly name: string | undefined;
  readonly key: Node;
  /** The key's value, where it comes from another file: then the case names the key, which cannot go stale. */
  readonly foreign?: { readonly value: unknown };
  /** Evaluating the key may do something. */
  readonly runsCode: boolean;
  readonly callback: Callback;
  /** Why the name is not known. */
  readonly unreadable?: Unreadable;
}

export function readArm(
  context: Context,
  member: t.ObjectExpression["properties"][number],
  call: Node,
): WrittenArm {
  if (member.type === "SpreadElement")
    throw macroError("bad-call", member, "The arms cannot be spread from another object", USAGE);
  const { key } = member;
  const callback = readCallback(context, member.type === "ObjectMethod" ? member : member.value, call);
  const name = staticName(key, member.computed);
  if (name !== undefined) return { name, key, runsCode: false, callback };
  const runsCode = !dottedPath(unwrap(key)) && !literalOf(key);
  const tag = constantTag(context, key);
  if (tag instanceof Unreadable) return { name: undefined, key, runsCode, callback, unreadable: tag };
  return { name: String(tag.value), key, foreign: tag.foreign ? tag : undefined, runsCode, callback };
}
