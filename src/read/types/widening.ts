import type * as t from "@babel/types";
import type { Reader } from "../context";
import type { Scope, Variable } from "../scopes/declarations";
import { annotationOf, dottedPath, isMember, literalOf, staticName, type Node } from "../syntax/ast";
import { orUndefined } from "../unreadable";
import { BOOLEAN, keyword, membersOf, unionOf, type Literal, type Type } from "./model";
import { fieldOf } from "./shapes";

const MAX_DEPTH = 20;

/** Tells whether a literal in an expression's type was written as a value, which `tsc` widens, or as a type. */
class Freshness {
  private depth = 0;

  constructor(
    private readonly reader: Reader,
    private readonly wanted: Literal,
  ) {}

  of(node: Node, scope: Scope): boolean {
    switch (node.type) {
      case "TSSatisfiesExpression":
      case "TSNonNullExpression":
        return this.of(node.expression, scope);
      case "SequenceExpression":
        return this.of(node.expressions.at(-1) as Node, scope);
      case "ConditionalExpression":
        return this.ofBranches([node.consequent, node.alternate], scope);
      case "LogicalExpression":
        return this.ofBranches([node.left, node.right], scope);
      case "TSAsExpression":
      case "TSTypeAssertion":
        return false;
      default:
        return literalOf(node) !== undefined || (this.depth++ < MAX_DEPTH && this.ofName(node, scope));
    }
  }

  /** In a union, the literal that was written as a type absorbs the other. */
  private ofBranches(branches: readonly Node[], scope: Scope): boolean {
    const gives = (branch: Node): boolean =>
      membersOf(orUndefined(() => this.reader.value(branch, scope)) ?? this.wanted).some(
        (member) => member.kind === "literal" && member.value === this.wanted.value,
      );
    return branches.filter(gives).every((branch) => this.of(branch, scope));
  }

  private ofName(node: Node, scope: Scope): boolean {
    const path = dottedPath(node);
    const [found] = (path && orUndefined(() => this.reader.symbols.resolve(path, scope, "value"))) || [];
    if (found?.kind === "variable") return this.ofVariable(found);
    return isMember(node) && this.ofField(node.object, staticName(node.property, node.computed), scope);
  }

  private ofVariable({ owner, pattern, identifier, scope }: Variable): boolean {
    if (owner.type !== "VariableDeclarator" || !owner.init || annotationOf(pattern)) return false;
    if (pattern.type !== "ObjectPattern") return pattern === identifier && this.of(owner.init, scope);
    const part = pattern.properties.find(
      (property): property is t.ObjectProperty => "value" in property && property.value === identifier,
    );
    return this.ofField(owner.init, part && staticName(part.key, part.computed), scope);
  }

  private ofField(object: Node, name: string | undefined, scope: Scope): boolean {
    const { reader } = this;
    if (name === undefined) return false;
    const owners = orUndefined(() => membersOf(reader.value(object, scope))) ?? [];
    return owners.some((owner) => {
      const type = owner.kind === "parameter" ? owner.constraint() : owner;
      const fresh = fieldOf(reader, type, name)?.fresh;
      return typeof fresh === "object" ? this.of(fresh.node, fresh.scope) : fresh === true;
    });
  }
}

/** What `let`, or a field that is not readonly, makes of its initial value's type. */
export function widened(reader: Reader, initial: Node, scope: Scope, precision: "value" | "exact"): Type {
  const type = reader.value(initial, scope, precision);
  if (!membersOf(type).some((member) => member.kind === "literal")) return type;
  return unionOf(
    membersOf(type).map((member) => {
      if (member.kind !== "literal" || member.value === null || member.value === undefined) return member;
      if (!new Freshness(reader, member).of(initial, scope)) return member;
      if (member.owner) return member.owner.type();
      return typeof member.value === "boolean"
        ? BOOLEAN
        : keyword(typeof member.value as "string" | "number");
    }),
  );
}
