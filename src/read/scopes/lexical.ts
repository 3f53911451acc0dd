import type * as t from "@babel/types";
import { isClass, isFunction, startOf, typeParametersOf, walk, type Node } from "../syntax/ast";
import { docTagsOf } from "../syntax/doc-comments";
import { docTypeParameters } from "../syntax/jsdoc";
import type { SourceFile } from "../syntax/source-file";
import { orUndefined } from "../unreadable";
import { Assignments } from "./assignments";
import { expandedScope, openNamespace } from "./block";
import { entriesOf, namespaceName, variablesIn, type Declaration, type Scope } from "./declarations";
import { enumScope } from "./enum-scope";
import { isNamespaceBody, lookUp } from "./lookup";

const OPENS_SCOPE = new Set([
  "BlockStatement",
  "StaticBlock",
  "SwitchStatement",
  "ForStatement",
  "ForInStatement",
  "ForOfStatement",
  "CatchClause",
  "TSModuleDeclaration",
  "TSEnumDeclaration",
]);

const NONE: readonly Declaration[] = [];

/** The scopes inside the functions and blocks of the file that is being expanded. */
export class LexicalScopes {
  /** By the node that opens each. */
  private readonly scopes = new Map<Node, Scope>();
  private readonly byNode = new Map<Node, Scope>();
  private readonly assignments: Assignments;
  private readonly outermost: Scope;

  constructor(private readonly file: SourceFile) {
    this.assignments = new Assignments(file);
    this.outermost = expandedScope(file);
  }

  /** The scope in which the names in `node` are looked up. */
  at(node: Node): Scope {
    let scope = this.byNode.get(node);
    if (scope) return scope;
    // A loop, since scopes can nest deeper than the plugin's stack.
    const unknown: Node[] = [];
    for (
      let owner = this.ownerOf(node);
      owner && !(scope = this.scopes.get(owner));
      owner = this.ownerOf(owner)
    )
      unknown.push(owner);
    scope ??= this.outermost;
    for (let owner = unknown.pop(); owner; owner = unknown.pop())
      this.scopes.set(owner, (scope = this.open(owner, scope)));
    // A node that is not linked yet may be later.
    if (this.file.parentOf(node)) this.byNode.set(node, scope);
    return scope;
  }

  /** The nearest node around this one whose scope it is in. */
  private ownerOf(node: Node): Node | undefined {
    let child = node;
    // A method's decorators, and those of its parameters, are evaluated outside it.
    let isDecorating = false;
    for (let parent = this.file.parentOf(child); parent; child = parent, parent = this.file.parentOf(child)) {
      isDecorating ||= child.type === "Decorator";
      if (!OPENS_SCOPE.has(parent.type) && !isFunction(parent) && !isClass(parent)) continue;
      const isOutside =
        ("discriminant" in parent && parent.discriminant === child) ||
        ("key" in parent && parent.key === child) ||
        ("id" in parent && parent.id === child && parent.type.startsWith("TS")) ||
        (isDecorating && !isClass(parent));
      if (!isOutside) return parent;
      isDecorating = false;
    }
    return undefined;
  }

  /** The declaration that a variable's name refers to at `node`; undefined for a global. */
  bindingOf(name: string, node: Node): Declaration | undefined {
    const found = lookUp(name, this.at(node), "value");
    // A namespace or an imported type can share its name with a variable.
    return found.find(({ kind }) => kind !== "namespace" && kind !== "alias") ?? found[0];
  }

  /** Whether a call of the name may be compiled to a method call, as that of a namespace's export is. */
  isNamespaceMember(identifier: t.Identifier): boolean {
    const scope = this.bindingOf(identifier.name, identifier)?.scope;
    return scope !== undefined && isNamespaceBody(scope);
  }

  /** Whether no code can give the variable another value. */
  isConstant(identifier: t.Identifier): boolean {
    const binding = this.bindingOf(identifier.name, identifier);
    if (!binding) return identifier.name === "undefined";
    if (binding.kind === "alias") return false;
    if (binding.kind === "variable" && binding.constant) return true;
    // A local is only visible inside one top-level statement, so that is all there is to search.
    const isLocal = binding.scope.parent !== undefined && !("exported" in binding.scope);
    if (!isLocal) return binding.kind !== "variable" && !this.assignments.isInFile(identifier.name);
    const isVar =
      binding.kind === "variable" &&
      (this.file.parentOf(binding.owner) as t.VariableDeclaration | undefined)?.kind === "var";
    return !isVar && !this.assignments.isAround(identifier);
  }

  private open(node: Node, parent: Scope): Scope {
    if (node.type === "TSModuleDeclaration") return namespaceScope(node, parent);
    if (node.type === "TSEnumDeclaration") return enumScope(node, parent);
    let byName: Map<string, Declaration[]> | undefined;
    const scope: Scope = {
      file: this.file,
      parent,
      own: (name) => (byName ??= groupByName(this.declarationsIn(node, scope))).get(name) ?? NONE,
    };
    return scope;
  }

  private declarationsIn(node: Node, scope: Scope): Declaration[] {
    const inStatements = (statements: readonly (Node | null | undefined)[]): Declaration[] => {
      const found: Declaration[] = [];
      for (const statement of statements) {
        if (!statement || statement.type.endsWith("Statement")) continue;
        for (const entry of entriesOf(statement, scope, (inner) => openNamespace(inner, scope, false)))
          found.push(entry.declaration);
      }
      return found;
    };
    switch (node.type) {
      case "BlockStatement":
      case "StaticBlock": {
        const parent = this.file.parentOf(node);
        const hoists = node.type === "StaticBlock" || (parent !== undefined && isFunction(parent));
        return inStatements([...node.body, ...(hoists ? this.nestedVars(node) : [])]);
      }
      case "SwitchStatement":
        return inStatements(node.cases.flatMap((arm) => arm.consequent));
      case "ForStatement":
        return inStatements([node.init]);
      case "ForInStatement":
      case "ForOfStatement":
        return inStatements([node.left]);
      case "CatchClause":
        return node.param ? variablesIn(node.param, node, scope, false, 0) : [];
      default:
        return this.signatureDeclarations(node, scope);
    }
  }

  private signatureDeclarations(node: Node, scope: Scope): Declaration[] {
    const documented = orUndefined(() => docTypeParameters(docTagsOf(node, this.file))) ?? [];
    const declarations: Declaration[] = [...typeParametersOf(node), ...documented].map((parameter) => {
      return { kind: "typeParameter", name: parameter.name, scope, node: () => parameter };
    });
    if (isFunction(node)) {
      declarations.push(
        ...node.params.flatMap((pattern) => variablesIn(pattern, node, scope, false, startOf(pattern))),
      );
    }
    if ((node.type === "FunctionExpression" || node.type === "ClassExpression") && node.id) {
      const { name } = node.id;
      const kind = node.type === "ClassExpression" ? "class" : "function";
      if (!declarations.some((other) => other.name === name))
        declarations.push({ kind, name, scope, node: () => node });
    }
    return declarations;
  }

  private nestedVars(body: Node): Node[] {
    const found: Node[] = [];
    const mentions = this.file.mentions.of("var");
    if (!mentions.isIn(body)) return found;
    walk(body, (node, parent) => {
      if (node.type === "VariableDeclaration" && node.kind === "var" && parent !== body) found.push(node);
      return !isFunction(node) && mentions.isIn(node);
    });
    return found;
  }
}

/** The same body that a name from outside leads into. */
function namespaceScope(node: t.TSModuleDeclaration, parent: Scope): Scope {
  for (const declaration of parent.own(namespaceName(node))) {
    if (declaration.kind === "namespace" && declaration.syntax === node) return declaration.body();
  }
  return openNamespace(node, parent, false);
}

function groupByName(declarations: readonly Declaration[]): Map<string, Declaration[]> {
  const byName = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    const known = byName.get(declaration.name);
    if (known) known.push(declaration);
    else byName.set(declaration.name, [declaration]);
  }
  return byName;
}
