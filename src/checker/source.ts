import type * as t from "@babel/types";
import type { Reader } from "../read/context";
import { endOf, isFunction, startOf, walk, type Node } from "../read/syntax/ast";
import { NoAnswer, type TypeSource } from "../read/type-source";
import { membersOf, type Type } from "../read/types/model";
import type { Program, TsNode, TsType } from "./api";
import { noteOrigins } from "./origins";
import { isErrorType, Translator } from "./translate";

function hasFunction(root: Node): boolean {
  let found = false;
  walk(root, (node) => void (found ||= isFunction(node)));
  return found;
}

/** The checker's answers about one file. */
export class CheckedFile implements TypeSource {
  private readonly translator: Translator;

  constructor(
    private readonly program: Program,
    private readonly reader: Reader,
    private readonly root: TsNode,
    /** The length of a byte-order mark, which the compiler does not count. */
    private readonly skipped: number,
  ) {
    this.translator = new Translator(program, reader);
  }

  ofValue(node: Node): Type {
    const { checker, enums } = this.program;
    let found = this.nodeAt(node);
    // In JavaScript, a cast belongs to the parentheses.
    while (found.parent?.kind === enums.SyntaxKind.ParenthesizedExpression) found = found.parent;
    // A function that is called at once asks the macro for its context. Asked first, 5.4 finds a cycle and says `any`.
    if (hasFunction(node) && found.parent?.kind === enums.SyntaxKind.CallExpression)
      checker.getResolvedSignature(found.parent);
    // As a type argument is, so that object literals share their keys.
    return this.answer(checker.getWidenedType(checker.getTypeAtLocation(found)));
  }

  ofType(node: t.TSType): Type {
    const type = this.answer(this.program.checker.getTypeFromTypeNode(this.nodeAt(node)));
    if (type.kind === "union")
      noteOrigins(
        this.reader,
        node,
        membersOf(type).some(({ kind }) => kind === "literal"),
      );
    return type;
  }

  private answer(type: TsType): Type {
    const { TypeFlags } = this.program.enums;
    if (isErrorType(type) || type.flags & TypeFlags.Never) throw new NoAnswer("unresolved");
    if (type.flags & TypeFlags.Any) throw new NoAnswer("any", "For `tsc` its type is `any`.");
    // Any file of the program may have had a say.
    this.reader.note({ otherFile: this.reader.entry });
    return this.translator.translate(type);
  }

  /** The outermost of the compiler's nodes with the span of `node`. */
  private nodeAt(node: Node): TsNode {
    const [start, end] = [startOf(node) - this.skipped, endOf(node) - this.skipped];
    let found: TsNode | undefined = this.root;
    while (found && (found.end !== end || found.getStart() !== start))
      found = found.forEachChild((child): TsNode | undefined =>
        child.pos <= start && end <= child.end ? child : undefined,
      );
    if (!found) throw new NoAnswer("unresolved");
    return found;
  }
}
