import type { Rule } from "eslint";
import { mentionsMacros } from "../../read/macro-module";
import type * as Problems from "./problems";

function report(context: Rule.RuleContext, { diagnostic, edits }: Problems.Problem): void {
  const { message, line, column, endLine, endColumn } = diagnostic;
  context.report({
    messageId: "error",
    data: { message },
    loc: { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } },
    fix:
      edits && ((fixer) => edits.map(({ start, end, text }) => fixer.replaceTextRange([start, end], text))),
  });
}

/** It reads the text and not ESLint's tree, so any parser will do. */
export const expands: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: "Report the macro calls that a build cannot expand", recommended: true },
    fixable: "code",
    messages: { error: "{{message}}" },
    schema: [
      {
        type: "object",
        properties: { portable: { type: "boolean" }, checker: { type: "boolean" } },
        additionalProperties: false,
      },
    ],
  },
  create(context) {
    const [options = {}] = context.options as [Problems.RuleOptions?];
    if (options.portable && options.checker === false)
      throw new TypeError("enum-forward: the option `portable` needs the checker. Remove `checker: false`.");
    const { text } = context.sourceCode;
    if (!mentionsMacros(text)) return {};
    return {
      Program() {
        // eslint-disable-next-line @typescript-eslint/no-require-imports -- The engine loads on first need, and a rule cannot await.
        const { problemsIn } = require("./problems") as typeof Problems;
        for (const problem of problemsIn(text, context, options)) report(context, problem);
      },
    };
  },
};
