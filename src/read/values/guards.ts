import type * as t from "@babel/types";
import type { Reader } from "../context";
import type { Scope } from "../scopes/declarations";
import { isCall, isMember, literalOf, startOf, staticName, typeArgumentsOf, type Node } from "../syntax/ast";
import type { SourceFile } from "../syntax/source-file";
import { lazyArguments } from "../types/named";
import { orUndefined } from "../unreadable";
import { earlierUses, topLevelStatement, type UseFilter } from "./earlier-uses";
import { guardOf, isPartOfCallee, POSSIBLE, type Guard, type GuardKind } from "./predicates";
import type { Call } from "./signatures";

/** A variable and the members read from it. An undefined step is a key that is not written out. */
interface Reference {
  readonly node: Node;
  readonly steps: readonly (string | undefined)[];
}

/** `tsc` follows a condition through this many constants. */
const ALIAS_DEPTH = 5;

/** Whether `tsc` takes `parent` for the same reference as `child`. */
function passesOn(parent: Node, child: Node): boolean {
  if (parent.type === "SequenceExpression") return parent.expressions.at(-1) === child;
  if (parent.type === "AssignmentExpression") return parent.left === child;
  return parent.type === "TSNonNullExpression" || parent.type === "TSSatisfiesExpression";
}

function referenceFrom(file: SourceFile, root: Node): Reference {
  const steps: (string | undefined)[] = [];
  let node = root;
  for (let up = file.parentOf(node); up; node = up, up = file.parentOf(up)) {
    if (isMember(up) && up.object === node) steps.push(staticName(up.property, up.computed));
    else if (up.type === "TSQualifiedName") steps.push(up.right.name);
    else if (!passesOn(up, node)) break;
  }
  return { node, steps };
}

/** A call or an operator that may be a guard, with the members that lead to what it would narrow. */
interface Candidate {
  readonly guard: Call | t.BinaryExpression;
  readonly steps: Reference["steps"];
}

function candidateAt(file: SourceFile, use: Node): Candidate | undefined {
  const { node, steps } = referenceFrom(file, use);
  const guard = file.parentOf(node);
  if (guard?.type === "BinaryExpression") {
    const narrowed = guard.operator === "in" ? guard.right : guard.operator === "instanceof" && guard.left;
    return narrowed === node ? { guard, steps } : undefined;
  }
  if (!guard || !isCall(guard)) return undefined;
  if (guard.callee !== node) return { guard, steps };
  return steps.length > 0 ? { guard, steps: steps.slice(0, -1) } : undefined;
}

const CANDIDATES: UseFilter = { name: "guarding", test: (file, use) => candidateAt(file, use) !== undefined };

class Guards {
  constructor(
    private readonly reader: Reader,
    private readonly scope: Scope,
  ) {}

  in({ guard }: Candidate): Guard {
    if (!isCall(guard)) return this.isTested(guard, 0) ? POSSIBLE : undefined;
    const asserted = this.isStatement(guard) ? this.ofCall(guard, "assertion") : undefined;
    return asserted ?? (this.isTested(guard, 0) ? this.ofCall(guard, "test") : undefined);
  }

  private ofCall(call: Call, kind: GuardKind): Guard {
    const { reader, scope } = this;
    return guardOf(reader, call.callee, scope.file === reader.entry ? reader.scopes.at(call) : scope, kind);
  }

  private isStatement(call: Node): boolean {
    const parent = this.scope.file.parentOf(call);
    return parent?.type === "ExpressionStatement" || parent?.type === "SequenceExpression";
  }

  /** Whether the value of `node` decides which code runs next. */
  private isTested(node: Node, depth: number): boolean {
    const { file } = this.scope;
    const parent = file.parentOf(node);
    if (!parent) return false;
    if ("test" in parent) return parent.test === node;
    if (isCall(parent)) return this.isStatement(parent) && this.ofCall(parent, "assertion") !== undefined;
    switch (parent.type) {
      case "LogicalExpression":
        return parent.left === node || this.isTested(parent, depth);
      case "UnaryExpression":
        return parent.operator === "!" && this.isTested(parent, depth);
      case "BinaryExpression":
        return /^[=!]==?$/.test(parent.operator) && this.isTested(parent, depth);
      case "AssignmentExpression":
      case "SequenceExpression":
      case "TSNonNullExpression":
      case "TSSatisfiesExpression":
        return this.isTested(parent, depth);
      case "VariableDeclarator":
        return parent.id.type === "Identifier" && this.isAliasTested(parent.id, depth + 1);
      default:
        return false;
    }
  }

  private isAliasTested(alias: t.Identifier, depth: number): boolean {
    if (depth > ALIAS_DEPTH) return false;
    const { file } = this.scope;
    const statement = topLevelStatement(file, alias);
    const declaration = file.parentOf(file.parentOf(alias) as Node) as Node;
    // Any later statement could test a constant of the module.
    if (declaration === statement || file.parentOf(declaration)?.type === "ExportNamedDeclaration")
      return true;
    const isTested = (use: Node): boolean => startOf(use) > startOf(alias) && this.isTested(use, depth);
    const search = (): boolean => file.nodesNamed(alias.name, statement).some(isTested);
    return orUndefined(() => this.reader.once(alias, `tested ${depth}`, search)) ?? true;
  }
}

function startsWith(steps: Reference["steps"], prefix: Reference["steps"]): boolean {
  return (
    prefix.length <= steps.length &&
    prefix.every((step, at) => step === undefined || steps[at] === undefined || step === steps[at])
  );
}

/**
 * Notes where a guard may have narrowed the reference that starts at `root` to a subtype, which can have
 * fields that the declared type lacks.
 */
export function noteGuards(reader: Reader, name: string, root: Node, scope: Scope): void {
  const { file } = scope;
  const uses = isPartOfCallee(root) ? [] : earlierUses(reader, name, root, scope, CANDIDATES);
  if (uses.length === 0) return;
  const { node, steps } = referenceFrom(file, root);
  const parent = file.parentOf(node);
  // Destructuring reads members of the reference, which may be the ones that were narrowed.
  const reachesDeeper = parent?.type === "VariableDeclarator" && parent.id.type !== "Identifier";
  const guards = new Guards(reader, scope);
  for (const use of uses) {
    const candidate = candidateAt(file, use) as Candidate;
    if (!startsWith(steps, candidate.steps) && !(reachesDeeper && startsWith(candidate.steps, steps)))
      continue;
    const guard = guards.in(candidate);
    if (!guard) continue;
    const written = candidate.guard;
    const key = written.type === "BinaryExpression" && written.operator === "in" && literalOf(written.left);
    if (key) reader.note({ addedKeys: new Set([String(key.value)]) });
    else noteGuard(reader, guard, file.quote(written));
  }
}

function noteGuard(reader: Reader, guard: Guard, quoted: string): void {
  reader.note({
    doubt: `${quoted} may narrow it to a subtype`,
    guardedAs: new Set(guard),
  });
}

/** `filter` and `find` give the type that their callback guards. */
export function noteFilterGuard(reader: Reader, call: Call, scope: Scope): void {
  const {
    callee,
    arguments: [callback],
  } = call;
  const name = isMember(callee) ? staticName(callee.property, callee.computed) : undefined;
  if (!callback || !/^(?:filter|find|findLast)$/.test(name ?? "")) return;
  const written = lazyArguments(reader, typeArgumentsOf(call), scope);
  const guard = written.length > 0 ? written : guardOf(reader, callback, scope, "test");
  if (guard) noteGuard(reader, guard, scope.file.quote(callback));
}
