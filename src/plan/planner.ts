import type * as t from "@babel/types";
import { MacroError } from "../errors";
import { findMacroUses, type MacroImport, type MacroName } from "../read/macro-uses";
import { refuseDeepCalls } from "../read/nesting";
import type { TypeReader } from "../read/reader";
import type { Node } from "../read/syntax/ast";
import type { Type } from "../read/types/model";
import { Unreadable } from "../read/unreadable";
import { definitionAt } from "./calls";
import { cascade } from "./cascade";
import { Context, type Definition } from "./context";
import { defineEnum } from "./enums/define-enum";
import { asDyn, forwardCall } from "./enums/forward-call";
import { match } from "./enums/match";
import { isLoaded } from "./is-loaded";
import type { Plan } from "./nodes";
import { Chains, type ChainOptions } from "./patterns";
import { leading } from "./placement/comments";
import { Lowerer } from "./placement/lowerer";
import type { Site, Typing } from "./site";
import { builder } from "./structs/builder";
import { DefinedStruct } from "./structs/define-struct";
import type { TypeOptions } from "./types";

export interface PlanOptions extends TypeOptions, ChainOptions {
  /** The host takes back no tree that nests deeper than `limits.listNesting`. */
  readonly limitsNesting?: boolean;
  /** Asks for output that type-checks. */
  readonly typing?: (context: Context, imports: readonly MacroImport[]) => Typing;
}

type Macro = (context: Context, call: t.CallExpression) => Site;

const MACROS: Record<MacroName, Macro> = {
  forwardCall,
  match,
  asDyn,
  builder,
  cascade,
  isLoaded,
  defineEnum: (context, call) => defineEnum(context, definitionAt(context, call, "defineEnum")),
  defineStruct: (context, call) => new DefinedStruct(context, definitionAt(context, call, "defineStruct")),
};

/** The library's own calls are exact under coverage, keep their types for `tsc`, and ask nothing of a host's tree. */
function whyChainsStay(
  { selfContained, typing }: Context,
  { leavesChains, auditor }: PlanOptions,
): string | undefined {
  if (selfContained) return "the callbacks of this file have to stay whole";
  return typing || auditor ? "the types of this file are checked" : leavesChains;
}

/** Reads every macro call of a file, and collects the errors instead of stopping at the first. */
export class Planner {
  readonly errors: MacroError[];
  private readonly context: Context;
  private readonly imports: readonly MacroImport[];
  private readonly chains: Chains;
  private readonly pending = new Map<Node, MacroName>();
  private readonly structs: DefinedStruct[] = [];

  constructor(
    private readonly reader: TypeReader,
    selfContained: boolean,
    options: PlanOptions = {},
  ) {
    const context = (this.context = new Context(reader, selfContained, options));
    const { uses, imports, errors } = findMacroUses(reader);
    this.errors = errors;
    this.imports = imports;
    if (reader.entry.dialect.typescript) context.typing = options.typing?.(context, imports);
    reader.macroTypes = {
      result: (call): Type | undefined => this.typeFrom(context.resultTypes, call),
      parameter: (callback): Type | undefined => this.typeFrom(context.parameterTypes, callback),
    };
    for (const { call, macro } of uses) {
      this.pending.set(call, macro);
      const definition: Definition | undefined = macro.startsWith("define")
        ? this.collecting(call, () => definitionAt(context, call, macro), false)
        : undefined;
      if (definition) context.definitions.push(definition);
    }
    for (const { call } of uses) this.read(call);
    for (const struct of this.structs) {
      for (const reference of struct.references())
        this.add(this.collecting(reference, () => struct.chainAt(reference)));
    }
    this.chains = new Chains(context, { ...options, leavesChains: whyChainsStay(context, options) });
    for (const site of this.chains.sites) this.add(site);
    if (options.limitsNesting)
      refuseDeepCalls(reader.entry, [
        ...uses.map(({ call }) => call),
        ...this.chains.sites.map(({ node }) => node),
      ]);
    this.errors.push(...this.chains.errors);
    this.errors.sort((a, b) => a.start - b.start);
  }

  /** Only for a file without errors. */
  plan(): Plan {
    const { context } = this;
    for (const { statement, kept } of this.imports)
      if (statement.type === "VariableDeclaration") context.sites.addRequire(statement, kept);
    const edits = new Lowerer(context).fileEdits();
    const imports = this.imports.flatMap(({ statement, kept }) =>
      statement.type === "VariableDeclaration" ? [] : [{ statement, types: kept }],
    );
    return {
      path: this.reader.entry.path,
      edits,
      imports,
      ...this.chains.ending(),
      helpers: context.helpers,
      ...context.typing?.ending(edits),
      inlined: context.sites.inlined,
      selfContained: context.selfContained,
      parentOf: (node) => context.parentOf(node),
      commentsBefore: (node) => leading(context, node),
    };
  }

  private read(call: t.CallExpression): void {
    const macro = this.pending.get(call);
    if (!macro) return;
    this.pending.delete(call);
    const { context } = this;
    this.reader.resetBudget();
    const site = this.collecting(call, () => context.types.settle(call, () => MACROS[macro](context, call)));
    if (site instanceof DefinedStruct) this.structs.push(site);
    this.add(site && (context.typing?.typed(site, macro, call) ?? site));
  }

  private add(site: Site | undefined): void {
    if (site) this.context.sites.add(site, !this.context.selfContained);
  }

  /** A type that depends on another macro call, which is read first if it has not been. */
  private typeFrom(types: ReadonlyMap<Node, () => Type>, node: Node): Type | undefined {
    let head = node;
    while (!this.pending.has(head) && (head.type === "CallExpression" || head.type === "MemberExpression"))
      head = head.type === "CallExpression" ? head.callee : head.object;
    if (head.type === "CallExpression" && !this.pending.get(head)?.startsWith("define")) this.read(head);
    return types.get(node)?.();
  }

  private collecting<T>(place: Node, read: () => T, report: boolean = true): T | undefined {
    try {
      return read();
    } catch (thrown) {
      const error =
        thrown instanceof Unreadable ? thrown.toMacroError(place, this.reader.entry.quote(place)) : thrown;
      if (!(error instanceof MacroError)) throw error;
      if (report) this.errors.push(error);
      return undefined;
    }
  }
}
