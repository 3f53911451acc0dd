import type * as t from "@babel/types";
import { findMacroUses, type MacroImport } from "../../read/macro-uses";
import {
  boundIdentifiers,
  endOf,
  isFunction,
  startOf,
  typeArgumentsOf,
  unwrap,
  type Node,
} from "../../read/syntax/ast";
import type { Context } from "../context";
import * as js from "../js";
import type { Edit, Expression, Plan } from "../nodes";
import type { InlineCallback, Site, Typing } from "../site";
import { dispatchArguments, hasKnownKeys, hasRepeatableKeys, hidesConstants } from "./arguments";
import { infersFields, typedFold } from "./builders";
import { keepTypesInline, passesWithAnyPayload, unreadBindings } from "./callbacks";
import { typeImports } from "./imports";
import { inlinedForwarding, inlinedMatch } from "./inlined";
import { feedsBackInLoop, isInBodyOrLoop, useOf, type Use } from "./places";
import { usedHelpers } from "./used-helpers";
import { Vocabulary } from "./vocabulary";
import { wholeCall, wholeCascade, wholeDefinition } from "./whole";

/** The parameters of the function that stands in for a macro. */
const PARAMETERS: Readonly<Record<string, readonly string[]>> = {
  match: ["subject", "arms"],
  forwardCall: ["subject", "callback"],
  builder: [],
};

/** Inlines a call where assertions can give every part its type, and otherwise keeps its arguments whole. */
class FileTyping implements Typing {
  private readonly words: Vocabulary;
  private readonly macros: ReadonlyMap<Node, string>;
  private readonly whole = new Map<Node, boolean>();

  constructor(
    private readonly context: Context,
    private readonly imports: readonly MacroImport[],
  ) {
    this.words = new Vocabulary(context, imports);
    this.macros = new Map(findMacroUses(context.reader).uses.map(({ call, macro }) => [call, macro]));
  }

  typed(site: Site, macro: string, call: t.CallExpression): Site {
    const { context, words } = this;
    const { arguments: args } = site.node as t.CallExpression;
    if (macro.startsWith("define"))
      return args.every((node) => hasKnownKeys(context, node))
        ? wholeDefinition(context, words, site, macro, call)
        : site;
    if (macro === "cascade") return context.keepsWhole(call) ? wholeCascade(context, site) : site;
    if (macro === "builder" && site.node !== call) return typedFold(context, words, site, call);
    const written = dispatchArguments(macro, call);
    if (macro === "builder" || context.keepsWhole(call)) {
      const arms = macro === "match" ? args[1] : undefined;
      // The function would have to evaluate such a key a second time.
      if (site.node !== call || (arms && !hasKnownKeys(context, arms))) return site;
      return wholeCall(context, words, site, macro, PARAMETERS[macro] ?? ["subject"]);
    }
    if (macro === "match") return inlinedMatch(words, site, written);
    return inlinedForwarding(words, site, call, written, () => this.mayCopy(site.copies?.().copied as Node));
  }

  keepsWhole(call: Node): boolean {
    let keeps = this.whole.get(call);
    if (keeps === undefined) this.whole.set(call, (keeps = !this.canInline(call as t.CallExpression)));
    return keeps;
  }

  mayCopy(copied: Node): boolean {
    // Only the first copy would have the error that the comment expects.
    if (this.context.reader.entry.text.slice(startOf(copied), endOf(copied)).includes("@ts-expect-error"))
      return false;
    if (!isFunction(copied)) return passesWithAnyPayload(copied, (node) => this.macros.has(node));
    const names = copied.params.flatMap(boundIdentifiers).map(({ name }) => name);
    const isPayload = (node: Node): boolean => node.type === "Identifier" && names.includes(node.name);
    return this.context.sites.sitesIn(copied).length === 0 && passesWithAnyPayload(copied.body, isPayload);
  }

  mayHoist(site: Site): boolean {
    return !site.branching || this.infersFromArms(site);
  }

  infersFromArms(site: Site): boolean {
    return site.branching !== undefined && this.useOf(site.node) === "inferred";
  }

  nothing({ node }: InlineCallback): Expression {
    // The arms of `match` are expected to return a type that `undefined` is part of.
    const isArm = this.macros.get(this.context.parentOf(node) as Node) !== "forwardCall";
    return isArm ? js.UNDEFINED : js.asserted(js.UNDEFINED, [" as void"]);
  }

  mentions(callback: InlineCallback): Expression[] {
    return unreadBindings(this.context, callback).map((name) => js.unary("void", js.hole(name)));
  }

  ending(edits: readonly Edit[]): Pick<Plan, "helpers" | "imports" | "types"> {
    const { kept, added } = typeImports(this.context, this.imports);
    const helpers = usedHelpers(this.context.helpers, edits);
    return { helpers, imports: kept, types: [...added, ...this.words.declarations()] };
  }

  private useOf(node: Node): Use {
    return useOf(this.context, node, (call) => /^(match|forwardCall)$/.test(this.macros.get(call) ?? ""));
  }

  private canInline(call: t.CallExpression): boolean {
    const { context } = this;
    const macro = this.macros.get(call);
    if (macro === "builder") return !infersFields(context, call);
    // The rules of a definition get their types from its options, and a type guard narrows only as a call.
    if (macro === undefined || macro === "isLoaded" || typeArgumentsOf(call).length > 0) return false;
    const written = dispatchArguments(macro, call);
    const { subject, callbacks } = written;
    if (!subject || !isInBodyOrLoop(context, call)) return false;
    const use = this.useOf(call);
    if (macro === "cascade") {
      const receiver = unwrap(subject);
      return (
        (use === "inferred" || use === "discarded") &&
        (receiver !== subject || receiver.type !== "ArrayExpression")
      );
    }
    return (
      call.arguments.slice(1).every((node) => hasRepeatableKeys(context, node)) &&
      !hidesConstants(context, written) &&
      !feedsBackInLoop(context, subject) &&
      keepTypesInline(context, call, callbacks, use)
    );
  }
}

export const typing = (context: Context, imports: readonly MacroImport[]): Typing =>
  new FileTyping(context, imports);
