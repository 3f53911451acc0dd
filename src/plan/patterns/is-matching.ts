import type * as t from "@babel/types";
import type { Node } from "../../read/syntax/ast";
import * as js from "../js";
import type { Expression, Statement } from "../nodes";
import type { Evaluation, Site } from "../site";
import { Compiler, type Values } from "./compile";
import { hasPart, leave, mayAssign, runsCode, type Pattern } from "./model";
import { variablesRead } from "./operands";
import { refuseChanges } from "./read-chain";
import { PatternReader, type Library, type Notes } from "./read-pattern";
import { scopeAt, type FromLibrary, type Surroundings } from "./scope";
import { stepsOf, SUBJECT, type Parts } from "./steps";
import { Subject } from "./subject";

/** `isMatching(pattern, value)` as a test, and `isMatching(pattern)` as a function. Throws `LeftToLibrary`. */
export function isMatching(library: Library, notes: Notes, call: t.CallExpression, named: FromLibrary): Site {
  const { context } = library;
  const [written, value, extra]: (Node | undefined)[] = call.arguments;
  if (!written || extra || value?.type === "SpreadElement")
    leave("`isMatching` has other arguments than a pattern and a value");
  // The pattern is made before the value is evaluated, which may change what it reads.
  const isKept = !value || !variablesRead(value);
  const reader = new PatternReader(library, notes, { place: call, selects: false, isKept });
  const pattern: Pattern = reader.pattern(written);
  refuseChanges(reader, pattern, notes.reassigned);
  const test = (at: Surroundings, values: Values, parts?: Parts): Expression => {
    const compiler = new Compiler(scopeAt(context, call, at, named), runsCode(pattern), parts);
    const result = compiler.steps(stepsOf(pattern, SUBJECT, parts), values).test;
    return hasPart(pattern, "when") ? js.unary("!", js.unary("!", result)) : result;
  };
  if (value) {
    const subject = new Subject(value, [pattern]);
    return {
      node: call,
      operands: subject.operands,
      assignsInTests: mayAssign(pattern),
      expand: (at) => test(at, subject.hold(at), subject.parts),
    };
  }
  // Its guards stay functions, since each call of the result needs variables of its own.
  notes.predicates.length = 0;
  const expand = ({ detached }: Evaluation): Expression => {
    const parameter = context.fresh("value");
    const declarations: Statement[] = [];
    const variable = (hint: string): Expression => {
      const target = context.fresh(hint);
      declarations.push({ kind: "declare", keyword: "let", target });
      return js.read(target);
    };
    const result = test({ code: detached, variable }, new Map([[SUBJECT, js.read(parameter)]]));
    return js.arrow([parameter], [...declarations, js.give(result)]);
  };
  return { node: call, operands: [], isClosure: true, expand };
}
