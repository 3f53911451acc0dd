import type * as t from "@babel/types";
import { macroError } from "../../errors";
import { contains, type Node } from "../../read/syntax/ast";
import { asFunctionValue } from "../callback";
import { methodCallOn } from "../calls";
import type { Context, Definition } from "../context";
import { byPosition, callRule, droppable, NameTable } from "../definitions";
import * as js from "../js";
import { isInList, type Expression, type Property, type Variable } from "../nodes";
import type { Evaluation, Site } from "../site";
import { failure, isMessage, messageHead } from "./assemble";
import { BuilderClass } from "./builder-class";
import { chainAfter, hasSpread, problemIn, stepsOf, unsetRead, type Step } from "./chain";
import { EntryPoints } from "./entry-points";
import { Fold } from "./fold";
import { takesTuple } from "./into-arguments";
import { hasPipe, isExported, mayBePiped, usesOf } from "./pipe";
import { StructDefinition } from "./read-struct";
import { isBounded, isPlainData } from "./struct";

/** The name in `const Name = call`, where that is a statement of its own. */
function constantName(context: Context, call: Node): t.Identifier | undefined {
  const declarator = context.parentOf(call);
  if (declarator?.type !== "VariableDeclarator" || declarator.id.type !== "Identifier") return undefined;
  const declaration = context.parentOf(declarator) as t.VariableDeclaration;
  const around = context.parentOf(declaration);
  return declaration.kind === "const" && (isInList(around) || around?.type === "ExportNamedDeclaration")
    ? declarator.id
    : undefined;
}

export class DefinedStruct implements Site {
  readonly operands = [];
  readonly node: t.CallExpression;
  private readonly definition: StructDefinition;
  private readonly generated: BuilderClass;
  private readonly members: Property[] = [];
  private readonly check: Variable | undefined;
  /** A folded chain calls the rules too, so they have to be declared beside the struct, not inside it. */
  private sharesRules = false;

  constructor(
    private readonly context: Context,
    written: Definition,
  ) {
    const node = (this.node = written.call);
    const definition = (this.definition = new StructDefinition(context, written));
    const { struct, options, derives } = definition;
    this.generated = new BuilderClass(context, struct, definition.setters.unused("_"), node);
    this.check = struct.validate && context.fresh(`check${struct.name}`);
    const entries = new EntryPoints(context, definition, this.generated.slots);
    const names = new NameTable("Change `names.builder`.");
    const add = (name: string, purpose: string, place: Node, value: Expression): number =>
      this.members.push(js.property(names.claim(name, purpose, place), value));
    add(definition.builder, "the function that starts a chain", node, entries.start(node));
    const listed = options.get("new");
    if (listed) add("new", "the option `new`", listed.key, entries.new(listed));
    for (const [derive, place] of derives) add(derive, `"${derive}"`, place, entries[derive](place));
  }

  /** The places in this file where a chain may start. */
  references(): Node[] {
    const id = constantName(this.context, this.node);
    return id ? usesOf(this.context, id) : [];
  }

  /** Checks the chain that starts at `reference`, and gives its site if it folds. */
  chainAt(reference: Node): Site | undefined {
    const { context, definition } = this;
    const { struct } = definition;
    const start = methodCallOn(context, reference);
    if (start?.name !== definition.builder) return undefined;
    const getters = struct.fields.flatMap(({ getter }) => getter ?? []);
    const stops = ["tryBuild", ...getters, ...(hasPipe(struct) ? ["pipe"] : [])];
    const chain = chainAfter(context, start.call, struct.build, stops);
    const opening = this.openingSteps(start.call);
    const steps = [...(opening ?? []), ...stepsOf(struct, chain)];
    const problem =
      problemIn(struct, steps, opening && chain.end) ?? (opening && unsetRead(struct, steps, chain));
    // A mutable builder may repeat a setter, and finds its problems at run time.
    if (problem && !struct.mutable) throw problem;
    const needsTuple = opening?.some(({ field }) => field.into && takesTuple(context, field.into));
    if (
      problem ||
      !opening ||
      needsTuple ||
      !chain.end ||
      chain.end.call.arguments.length > 0 ||
      steps.some(hasSpread) ||
      // Only the generated builder counts the items of an iterable.
      steps.some(({ all, field }) => all && field.repeat && isBounded(field.repeat)) ||
      !this.canFold(reference)
    )
      return undefined;
    this.sharesRules = true;
    return new Fold(context, chain.end.call, struct, steps, this.check);
  }

  expand(at: Evaluation): Expression {
    const { context, definition, sharesRules } = this;
    const zeros = definition.struct.fields.flatMap(({ fallback }) =>
      typeof fallback === "object" && fallback.zero && !isPlainData(fallback.zero)
        ? [{ variable: fallback.variable, make: js.arrow([], fallback.zero) }]
        : [],
    );
    if (sharesRules) {
      for (const { variable, make } of zeros) at.temporary(make, variable);
      for (const { node, variable } of byPosition(definition.rules))
        at.temporary(asFunctionValue(context, node, at), variable);
      if (this.check) at.temporary(this.checkFunction(), this.check);
    }
    const declarations = [
      ...(sharesRules ? [] : zeros.map(({ variable, make }) => js.constant(variable, make))),
      js.variable(this.generated.name, this.generated.expression({ tryBuild: true, pipe: this.needsPipe() })),
    ];
    return droppable(context, at, sharesRules ? [] : definition.rules, declarations, js.object(this.members));
  }

  /** Whether any builder of the struct can reach a call of `pipe`, in this file or outside it. */
  private needsPipe(): boolean {
    const { context, definition } = this;
    if (!hasPipe(definition.struct)) return false;
    const id = constantName(context, this.node);
    if (id && isExported(context, id)) return true;
    return (id ? this.references() : [this.node]).some((use) => {
      const start = methodCallOn(context, use);
      if (start?.name === undefined) return context.parentOf(use)?.type !== "TSTypeQuery";
      const givesBuilder = start.name === definition.builder || start.name === "from";
      return givesBuilder && mayBePiped(context, definition.struct, start.call);
    });
  }

  /** Not from inside the definition, and not where another macro would copy the shared rules. */
  private canFold(reference: Node): boolean {
    const { context, node } = this;
    if (context.keepsWhole(node) || contains(node, reference)) return false;
    for (let up = context.parentOf(node); up; up = context.parentOf(up))
      if (context.sites.at(up)) return false;
    return true;
  }

  /** The arguments of `builder(...)` as steps; undefined where they are spread. */
  private openingSteps(call: t.CallExpression): Step[] | undefined {
    const fields = this.definition.struct.start ?? [];
    if (call.arguments.some((argument) => argument.type === "SpreadElement")) return undefined;
    const missing = fields
      .slice(call.arguments.length)
      .filter(({ required }) => required)
      .map(({ name }) => name);
    const usage = `${this.definition.builder}(${fields.map(({ name }) => name).join(", ")})`;
    if (missing.length > 0) throw macroError("missing-field", call, missing, `Pass it to \`${usage}\`.`);
    if (call.arguments.length > fields.length)
      throw macroError("bad-call", call, "This call has too many arguments", usage);
    return fields.slice(0, call.arguments.length).map((field, index) => ({
      field,
      args: call.arguments.slice(index, index + 1),
      maybe: !field.required,
      opening: true,
      place: call,
    }));
  }

  private checkFunction(): Expression {
    const { context, node } = this;
    const { struct } = this.definition;
    const [value, message] = [{ name: "value" }, { name: "message" }];
    const error = failure(
      context,
      struct,
      messageHead(struct, "invalid-value"),
      js.array([js.read(message)]),
      node,
    );
    return js.arrow(
      [value],
      [
        js.constant(
          message,
          callRule(struct.validate as NonNullable<typeof struct.validate>, js.read(value)),
        ),
        js.when(isMessage(js.read(message)), js.raise(error)),
        js.give(js.read(value)),
      ],
    );
  }
}
