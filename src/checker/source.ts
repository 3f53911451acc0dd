import type * as t from "@babel/types";
import { noteMentions } from "../plan/enums/variant-order";
import type { Reader } from "../read/context";
import { endOf, isFunction, startOf, walk, type Node } from "../read/syntax/ast";
import { NoAnswer, type TypeSource } from "../read/type-source";
import { apparent, membersOf, type Type } from "../read/types/model";
import { orUndefined } from "../read/unreadable";
import type { Program, TsNode, TsType } from "./api";
import { unresolvedImport } from "./dependencies";
import { noteOrigins } from "./origins";
import { firstMentionInLaterCode } from "./reactive";
import { trailOf, type Trail } from "./trail";
import { isErrorType, Translator } from "./translate";

function hasFunction(root: Node): boolean {
  let found = false;
  walk(root, (node) => void (found ||= isFunction(node)));
  return found;
}

/** The checker's answers about one file. */
export class CheckedFile implements TypeSource {
  private readonly translator: Translator;
  private readonly trails = new Map<Node, () => Trail>();
  private erasesNull: boolean | undefined;

  constructor(
    private readonly program: Program,
    private readonly reader: Reader,
    /** The compiler's name for the file. */
    private readonly path: string,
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
    // Without `strictNullChecks` no type says so, and any value may be absent.
    this.erasesNull ??= checker.isTypeAssignableTo(checker.getNullType(), checker.getStringType());
    if (this.erasesNull) this.reader.note({ mayBeAbsent: true });
    const type = this.typeOfLaterValues(node) ?? checker.getTypeAtLocation(found);
    // As a type argument is, so that object literals share their keys.
    return this.answer(checker.getWidenedType(type), node);
  }

  ofType(node: t.TSType): Type {
    const found = this.program.checker.getTypeFromTypeNode(this.nodeAt(node));
    const type = this.answer(found, node);
    this.translator.orderFields(found, this.trail(node));
    if (type.kind === "union")
      noteOrigins(
        this.reader,
        node,
        membersOf(type).some(({ kind }) => kind === "literal"),
      );
    return type;
  }

  /** A variable's declared type, where the compiler has narrowed it to a value that it may no longer hold. */
  private typeOfLaterValues(node: Node): TsType | undefined {
    const mention = firstMentionInLaterCode(this.reader, node);
    if (!mention) return undefined;
    const { checker } = this.program;
    const first = this.nodeAt(mention);
    const variable = checker.getSymbolAtLocation(first);
    const declared = variable && checker.getTypeOfSymbol(variable);
    const isNarrowed = declared && !checker.isTypeAssignableTo(declared, checker.getTypeAtLocation(first));
    return isNarrowed ? declared : undefined;
  }

  private answer(type: TsType, node: Node): Type {
    const { TypeFlags } = this.program.enums;
    if (isErrorType(type)) throw this.unresolved(node);
    if (type.flags & TypeFlags.Never) throw new NoAnswer("unresolved");
    if (type.flags & TypeFlags.Any) throw new NoAnswer("any", "For `tsc` its type is `any`.");
    // Any file of the program may have had a say.
    this.reader.note({ otherFile: this.reader.entry });
    const result = this.translator.translate(type);
    noteMentions(membersOf(orUndefined(() => apparent(result)) ?? result), this.trail(node));
    return result;
  }

  private trail(node: Node): () => Trail {
    const { reader } = this;
    const trail = this.trails.get(node) ?? reader.lazy(() => reader.aside(() => trailOf(reader, node)));
    this.trails.set(node, trail);
    return trail;
  }

  private unresolved(node: Node): NoAnswer {
    const found = unresolvedImport(this.program, this.path, this.trail(node)().modules);
    if (!found) return new NoAnswer("unresolved");
    const { files, entry } = this.reader;
    const importer = files.show(found.importer === this.path ? entry.path : found.importer);
    const origin = `imported as "${found.specifier}" by ${importer}`;
    const advice = `\`tsc\` finds no types for the module ${origin}: install or generate them, or mend the import or the tsconfig's \`paths\`.`;
    return new NoAnswer("unresolved", advice, origin);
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
