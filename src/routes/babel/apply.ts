import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { PATTERN_LIBRARY } from "../../read/macro-module";
import { isFunction, slotOf, walk, type Node } from "../../read/syntax/ast";
import type { BabelChanges, LibraryChange, Replacement } from "../../write/babel-changes";
import { blockOf } from "../../write/babel-copier";

type Scope = NodePath["scope"];
type Block = NodePath<t.BlockStatement | t.Program>;

/** Babel's paths, found by going down from the program. It keeps each list, which Babel only gives whole. */
class Paths {
  private readonly known = new Map<Node, NodePath>();

  constructor(program: NodePath<t.Program>) {
    this.known.set(program.node, program);
  }

  /** `line` goes from a node up to the program. */
  of(line: readonly Node[]): NodePath {
    for (let at = line.findIndex((node) => this.known.has(node)); at > 0; at--) {
      const parent = this.known.get(line[at] as Node) as NodePath;
      const { key } = slotOf(parent.node, line[at - 1] as Node);
      const children = parent.get(key) as NodePath | NodePath[];
      for (const child of [children].flat()) this.known.set(child.node, child);
    }
    return this.known.get(line[0] as Node) as NodePath;
  }
}

/**
 * The new statements, in which one copy of each function is the very node that it was copied from.
 * A plugin that ran earlier may know it by its identity, as Fast Refresh does one that calls a hook.
 */
function keepingIdentities({ by, functions }: Replacement): t.Statement[] {
  const holder = blockOf([...by]);
  const copies = new Map<t.Function, [t.Function, Node]>();
  if (functions.size > 0)
    walk(holder, (node, parent) => {
      const original = isFunction(node) && functions.get(node.body);
      if (original && parent && !copies.has(original)) copies.set(original, [node, parent]);
    });
  // Inner functions first, since an outer one hands its fields over.
  for (const [original, [copy, parent]] of [...copies].reverse()) {
    const { key, index } = slotOf(parent, copy);
    const fields = parent as unknown as Record<string, Node | Node[]>;
    if (index < 0) fields[key] = original;
    else (fields[key] as Node[])[index] = original;
    Object.assign(original, copy);
  }
  return holder.body;
}

/** Takes the uses in replaced statements out of the bindings of the scopes around `blocks`. */
function forgetUses(blocks: Iterable<Block>, replaced: ReadonlySet<NodePath>): void {
  const scopes = new Set<Scope>();
  for (const block of blocks)
    for (let scope: Scope | undefined = block.scope.parent; scope; scope = scope.parent) scopes.add(scope);
  const remains = (use: NodePath): boolean => !use.find((path) => replaced.has(path));
  for (const scope of scopes) {
    for (const binding of Object.values(scope.bindings)) {
      binding.constantViolations = binding.constantViolations.filter(remains);
      binding.referencePaths = binding.referencePaths.filter(remains);
      binding.references = binding.referencePaths.length;
      binding.referenced = binding.references > 0;
    }
  }
}

/** Gives the blocks that have changed. */
function replaceStatements(program: NodePath<t.Program>, replacements: readonly Replacement[]): Block[] {
  const paths = new Paths(program);
  const byStatement = new Map(replacements.map((replacement) => [replacement.statement, replacement]));
  const replaced = new Set(
    replacements.map(({ statement, ancestors }) => paths.of([statement, ...ancestors])),
  );
  const blocks = new Set(replacements.map(({ ancestors }) => paths.of(ancestors) as Block));
  forgetUses(blocks, replaced);
  // A function declaration stays in its list and so keeps its scope, which an older Babel would not empty.
  for (const path of replaced) if (path.isFunction()) path.scope.bindings = Object.create(null) as never;
  for (const { node: block } of blocks) {
    const body = block.body.flatMap((statement) => {
      const replacement = byStatement.get(statement);
      if (!replacement) return statement;
      const [first] = replacement.by;
      // It may have been handed the comments of an import since it was copied.
      if (first && block.type === "Program") first.leadingComments = statement.leadingComments;
      return keepingIdentities(replacement);
    });
    block.body.splice(0, Infinity, ...body);
  }
  return [...blocks];
}

function declareHelpers(program: NodePath<t.Program>, count: number): void {
  const helpers = count > 0 ? program.get("body").slice(-count) : [];
  for (const helper of helpers) program.scope.registerDeclaration(helper);
  // Each was crawled as its path was made, before the others were declared.
  for (const helper of helpers) if (helper.isFunction()) helper.scope.crawl();
}

function changeImport(program: NodePath<t.Program>, { statement, dropped, added }: LibraryChange): void {
  const path = program.get("body").find(({ node }) => node === statement) as NodePath<t.ImportDeclaration>;
  for (const inserted of added ? path.insertBefore(added) : []) program.scope.registerDeclaration(inserted);
  path.node.source = { type: "StringLiteral", value: PATTERN_LIBRARY };
  const specifiers = path.get("specifiers");
  if (dropped.length > 0 && dropped.length === specifiers.length) return path.remove();
  for (const specifier of specifiers) if (dropped.includes(specifier.node.local.name)) specifier.remove();
}

/** Makes the changes. Later plugins and other macros find their references through scopes, so those that change are crawled again. */
export function applyChanges(program: NodePath<t.Program>, changes: BabelChanges): void {
  for (const comment of changes.dropped) comment.ignore = true;
  const emptied = changes.replacements.filter(
    ({ ancestors, by }) => ancestors.length === 1 && by.length === 0,
  );
  const replacements = changes.replacements.filter((replacement) => !emptied.includes(replacement));
  const removed = new Set([...changes.removed, ...emptied.map(({ statement }) => statement)]);
  // `remove` hands a statement's comments to its neighbours, so it goes first.
  for (const statement of program.get("body")) if (removed.has(statement.node)) statement.remove();
  for (const change of changes.library) changeImport(program, change);
  const blocks = replaceStatements(program, replacements);
  program.node.body.push(...changes.appended);
  if (!blocks.includes(program)) declareHelpers(program, changes.appended.length);
  // Inner scopes first, as an older Babel empties only the one that it is asked to crawl.
  const depths = new Map(blocks.map((block) => [block, block.getAncestry().length]));
  for (const [block] of [...depths].sort(([, a], [, b]) => b - a)) block.scope.crawl();
}
