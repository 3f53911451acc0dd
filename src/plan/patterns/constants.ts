/** Patterns that a `const` of the file holds. */
import type * as t from "@babel/types";
import type { LibraryUses } from "../../read/library-uses";
import { MACRO_MODULE } from "../../read/macro-module";
import { referencesTo } from "../../read/macro-uses";
import {
  contains,
  isTypeWrapper,
  namesVariable,
  staticName,
  unwrap,
  walk,
  type Node,
} from "../../read/syntax/ast";
import { usesOwnFunction } from "../callback";
import type { Context } from "../context";

export interface Constant {
  readonly declarator: t.VariableDeclarator;
  readonly init: Node;
  /** The identifiers that stand for it in values. */
  readonly references: readonly Node[];
}

/** What a run of members and calls starts from, and stops at a mention of the library. */
export function rootOf(uses: LibraryUses, wrapped: Node): Node {
  let node = unwrap(wrapped);
  while (!uses.nameOf(node) && (node.type === "CallExpression" || node.type === "MemberExpression"))
    node = unwrap(node.type === "CallExpression" ? node.callee : node.object);
  return node;
}

export class Constants {
  private readonly known = new Map<Node, Constant | undefined>();
  private readonly open = new Set<Constant>();

  constructor(
    private readonly context: Context,
    private readonly uses: LibraryUses,
    /** Code that the engine does not see may use any name of the file. */
    private readonly hasUnseenCode: boolean,
  ) {}

  /** The constant that a name stands for, if it holds a pattern that no code of the file can change. */
  at(identifier: t.Identifier): Constant | undefined {
    const binding = this.context.reader.scopes.bindingOf(identifier.name, identifier);
    const isOwn = binding?.kind === "variable" && binding.scope.file === this.context.reader.entry;
    const isExposed = this.hasUnseenCode || this.context.reader.scopes.isNamespaceMember(identifier);
    return isOwn && binding.constant && !isExposed ? this.of(binding.owner) : undefined;
  }

  isOpen(constant: Constant): boolean {
    return this.open.has(constant);
  }

  /** Runs `read` on a constant's value, in which its own name then stands for no pattern. */
  within<T>(constant: Constant, read: () => T): T {
    this.open.add(constant);
    try {
      return read();
    } finally {
      this.open.delete(constant);
    }
  }

  /** Whether code that a constant holds would mean the same at `place`, and has no macro in it. */
  canMove(code: Node, place: Node): boolean {
    const { scopes } = this.context.reader;
    let canMove = !usesOwnFunction(code);
    walk(code, (node, parent) => {
      if (node.type === "PrivateName") canMove = false;
      if (node.type !== "Identifier" && node.type !== "JSXIdentifier") return;
      if (parent && !namesVariable(node, parent)) return;
      const binding = scopes.bindingOf(node.name, node);
      if (binding?.kind === "variable" && contains(code, binding.identifier)) return;
      const module = binding?.kind === "alias" ? (binding.module ?? "") : "";
      const isMacro = MACRO_MODULE.test(module) || this.uses.hasLocal(node.name) || this.holdsStruct(binding);
      if (isMacro || node.name === "eval" || scopes.bindingOf(node.name, place) !== binding) canMove = false;
    });
    return canMove;
  }

  /** A chain on a struct is a macro too. */
  private holdsStruct(binding: ReturnType<Context["reader"]["scopes"]["bindingOf"]>): boolean {
    const owner = binding?.kind === "variable" ? binding.owner : undefined;
    return owner !== undefined && this.context.definitions.some(({ call }) => contains(owner, call));
  }

  private of(declarator: Node): Constant | undefined {
    if (this.known.has(declarator)) return this.known.get(declarator);
    // A constant that leads back to itself is none.
    this.known.set(declarator, undefined);
    const constant = this.read(declarator);
    this.known.set(declarator, constant);
    return constant;
  }

  private read(declarator: Node): Constant | undefined {
    const { reader } = this.context;
    if (declarator.type !== "VariableDeclarator" || declarator.id.type !== "Identifier" || !declarator.init)
      return undefined;
    const { id } = declarator;
    const init = unwrap(declarator.init);
    const isLiteral = init.type === "ObjectExpression" || init.type === "ArrayExpression";
    const references = referencesTo(reader, new Set([id.name])).filter((node) => {
      const binding = reader.scopes.bindingOf(id.name, node);
      return node !== id && binding?.kind === "variable" && binding.owner === declarator;
    });
    if (!isLiteral && !this.isMatcher(init)) return undefined;
    // Spreading `P.array` marks that very object as variadic, wherever else it stands.
    const isSafe = (node: Node): boolean => (isLiteral ? this.isOnlyMatched(node) : !this.isSpread(node));
    return references.every(isSafe) ? { declarator, init: declarator.init, references } : undefined;
  }

  private isMatcher(node: Node): boolean {
    const root = rootOf(this.uses, node);
    if (this.uses.nameOf(root)) return this.uses.nameOf(root)?.name === "P" && root !== unwrap(node);
    const constant = root.type === "Identifier" && root !== unwrap(node) ? this.at(root) : undefined;
    return constant !== undefined && this.isMatcher(constant.init);
  }

  private isSpread(node: Node): boolean {
    let up = this.context.parentOf(node);
    while (up && isTypeWrapper(up)) up = this.context.parentOf(up);
    return up?.type === "SpreadElement";
  }

  /** Whether a reference hands the object to nothing but the library, as a pattern, or to other modules. */
  private isOnlyMatched(node: Node): boolean {
    const up = this.context.parentOf(node) as Node;
    const isHeld =
      up.type === "ObjectProperty" ? up.value === node : /^(?:Object|Array)Expression$/.test(up.type);
    if (isHeld || isTypeWrapper(up)) return this.isOnlyMatched(up);
    if (up.type === "VariableDeclarator") return this.of(up) !== undefined;
    if (up.type !== "CallExpression") return up.type === "ExportSpecifier";
    const index = (up.arguments as Node[]).indexOf(node);
    const callee = unwrap(up.callee);
    const root = this.uses.nameOf(rootOf(this.uses, callee))?.name;
    if (root === "isMatching") return index === 0 && this.uses.nameOf(callee) !== undefined;
    if (root !== "match") return index >= 0 && this.isMatcher(up);
    return (
      index >= 0 &&
      callee.type === "MemberExpression" &&
      staticName(callee.property, callee.computed) === "with"
    );
  }
}
