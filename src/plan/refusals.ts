import { runTimeMessage, type RefusalCode } from "../errors";
import type { Node } from "../read/syntax/ast";
import type { Context } from "./context";
import * as js from "./js";
import type { Expression } from "./nodes";

/** The error for a value that the expansion was not built for. Its message ends in `detail`. */
function refusalError(context: Context, code: RefusalCode, detail: Expression, place: Node): Expression {
  const text = js.call(context.global("String", place), detail);
  return js.construct(
    context.global("TypeError", place),
    js.binary(js.literal(runTimeMessage(code)), "+", text),
  );
}

/** A call that throws that error, so that its text stands once in the file. */
export function refusal(context: Context, code: RefusalCode, detail: Expression, place: Node): Expression {
  const hint = code.replace(/-./, (found) => found.slice(1).toUpperCase());
  const helper = context.helper(code, hint, (name) => {
    const parameter = { name: code === "unknown-tag" ? "tag" : "name" };
    const body = [js.raise(refusalError(context, code, js.read(parameter), place))];
    return [{ kind: "function", name, parameters: [parameter], body, uncovered: context.selfContained }];
  });
  return js.call(helper, detail);
}
