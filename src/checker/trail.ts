import type { Mentions } from "../plan/enums/variant-order";
import type { Reader } from "../read/context";
import type { Declaration, Scope } from "../read/scopes/declarations";
import { startOf, walk, type Node } from "../read/syntax/ast";

/** What the declarations in this file that a type or a value leads to have in them. */
export interface Trail extends Mentions {
  /** The specifiers of the imports where it leaves the file. */
  readonly modules: ReadonlySet<string>;
}

interface Step {
  readonly node: Node;
  readonly role: "key" | "module" | "type" | "value";
  readonly scope: Scope;
}

function syntaxOf(declaration: Declaration): Node | undefined {
  if (declaration.kind !== "variable") return "node" in declaration ? declaration.node() : undefined;
  return declaration.owner.type === "VariableDeclarator" ? declaration.owner : declaration.pattern;
}

/** Undefined for a name that refers to nothing in scope. */
function roleOf(node: Node, parent: Node | undefined): Step["role"] | undefined {
  if (!parent) return "value";
  const isComputed = "computed" in parent && parent.computed === true;
  if ("key" in parent && parent.key === node && !isComputed) return "key";
  if ("property" in parent && parent.property === node && !isComputed) return undefined;
  if ("id" in parent && parent.id === node) return parent.type === "TSEnumMember" ? "key" : undefined;
  if (parent.type === "TSQualifiedName" && parent.right === node) return undefined;
  if (parent.type === "TSImportType") return node.type === "StringLiteral" ? "module" : undefined;
  return /^TS(?:TypeReference|ExpressionWithTypeArguments)$/.test(parent.type) ? "type" : "value";
}

/** The names and literals under `root`, the last first. */
function stepsIn(root: Node, scope: Scope): Step[] {
  const steps: Step[] = [];
  walk(root, (node, parent) => {
    const role = /^(?:Identifier|StringLiteral|NumericLiteral)$/.test(node.type) && roleOf(node, parent);
    if (role) steps.push({ node, role, scope });
  });
  return steps.sort((a, b) => startOf(b.node) - startOf(a.node));
}

/** Reads `start` from left to right, and each declaration at the place where it is first named. */
export function trailOf(reader: Reader, start: Node): Trail {
  const values: (string | number)[] = [];
  const keys: string[] = [];
  const modules = new Set<string>();
  const seen = new Set<Node>([start]);
  const pending = stepsIn(start, reader.scopes.at(start));
  const follow = (declaration: Declaration): void => {
    if (declaration.kind === "alias" && declaration.module !== undefined) modules.add(declaration.module);
    const syntax = syntaxOf(declaration);
    if (!syntax || seen.has(syntax)) return;
    seen.add(syntax);
    for (const step of stepsIn(syntax, declaration.scope)) pending.push(step);
  };
  for (let step = pending.pop(); step; step = pending.pop()) {
    const { node, role, scope } = step;
    if (node.type === "Identifier") {
      if (role === "key") keys.push(node.name);
      else reader.symbols.local(node.name, scope, role === "type" ? "type" : "value").forEach(follow);
    } else if (node.type === "StringLiteral" || node.type === "NumericLiteral") {
      if (role === "key") keys.push(String(node.value));
      else if (role === "module") modules.add(String(node.value));
      else values.push(node.value);
    }
  }
  return { values, keys, modules };
}
