import type * as t from "@babel/types";
import type { Reader } from "../read/context";
import { isInstalled } from "../read/modules/files";
import {
  isFunction,
  isFunctionLiteral,
  literalOf,
  staticName,
  unwrap,
  walk,
  type Node,
} from "../read/syntax/ast";
import { isOptionalParameter, parametersOf } from "../read/types/members";
import { Unreadable } from "../read/unreadable";
import type { Context } from "./context";
import * as js from "./js";
import type { Expression, Statement } from "./nodes";
import { bodyOf, isConstructor, sourcesOf, writtenMembers, type Member, type Written } from "./written-types";

/** A class, then the classes that it extends. */
function ancestry(reader: Reader, home: Written): Written[] {
  return [home, ...sourcesOf(reader, home).flatMap((base) => ancestry(reader, base))];
}

function initialiserOf({ node }: Member): Node | undefined {
  if (node.type === "TSParameterProperty")
    return node.parameter.type === "AssignmentPattern" ? node.parameter.right : undefined;
  if (node.type !== "ClassProperty" && node.type !== "ClassAccessorProperty") return undefined;
  return node.value ?? undefined;
}

const isGetter = ({ node }: Member): boolean => node.type === "ClassMethod" && node.kind === "get";

/** The right side of `this.name = ...` in a constructor. */
function assignedIn(constructor: t.ClassMethod, name: string): Node | undefined {
  let value: Node | undefined;
  walk(constructor.body, (node) => {
    if (node.type === "AssignmentExpression" && node.left.type === "MemberExpression") {
      const { object, property, computed } = node.left;
      if (object.type === "ThisExpression" && staticName(property, computed) === name) value = node.right;
    }
    return !isFunction(node) || (isFunctionLiteral(node) && node.type === "ArrowFunctionExpression");
  });
  return value;
}

/** What the fields of a class start out as. Plain data is written out, and the rest is read from a new instance. */
export class Initialisers {
  /** They have to run before the values are read. */
  readonly statements: Statement[] = [];
  private readonly instances = new Map<Node, Expression>();
  private readonly members: readonly Member[];

  constructor(
    private readonly context: Context,
    written: Written | undefined,
    private readonly place: Node,
  ) {
    this.members = writtenMembers(context.reader, written);
  }

  /** Undefined where the field has no initial value. */
  of(name: string): Expression | undefined {
    const members = this.members.filter((member) => member.name === name && member.home);
    const [first] = members;
    if (!first?.home) return undefined;
    const classes = ancestry(this.context.reader, first.home);
    const constructors = classes.flatMap(bodyOf).filter(isConstructor);
    const running = constructors.filter(
      (node): node is t.ClassMethod => node.type === "ClassMethod" && node.body.body.length > 0,
    );
    const assigned = running.map((constructor) => assignedIn(constructor, name)).find(Boolean);
    const declared = members.map(initialiserOf).find(Boolean);
    if (!assigned && !declared && !isGetter(first)) return undefined;
    this.requireCurrent(classes);
    const data = this.dataIn(assigned ?? declared);
    if (data && running.length === 0) return data;
    const instance = this.instanceOf(first.home, classes, constructors[0]);
    if (instance) return js.member(instance, name);
    // Such a constructor sets the field from its arguments, which a default has none of.
    if (assigned && !data) return this.dataIn(declared);
    if (data) return data;
    throw new Unreadable("its class computes it, and `new` cannot make that class here without arguments");
  }

  private requireCurrent(classes: readonly Written[]): void {
    const { entry, files } = this.context.reader;
    const other = classes
      .map(({ scope }) => scope.file)
      .find((file) => file !== entry && !isInstalled(file.path));
    if (other)
      throw new Unreadable(
        `it is initialised in ${files.show(other.path)}, and a build cache would miss an edit there`,
      );
  }

  /** A literal, an empty `Map`, `Set` or object, or an array of those. */
  private dataIn(wrapped: Node | null | undefined): Expression | undefined {
    if (!wrapped) return undefined;
    const node = unwrap(wrapped);
    const literal = literalOf(node);
    if (literal)
      return literal.value === 0 && node.type === "UnaryExpression"
        ? js.unary("-", js.literal(0))
        : js.literal(literal.value);
    if (node.type === "ObjectExpression" && node.properties.length === 0) return js.object([]);
    if (node.type === "ArrayExpression") {
      const items = node.elements.flatMap((element) => this.dataIn(element) ?? []);
      return items.length === node.elements.length ? js.array(items) : undefined;
    }
    const name = node.type === "NewExpression" && node.arguments.length === 0 ? node.callee : node;
    if (name.type !== "Identifier" || this.context.reader.scopes.bindingOf(name.name, this.place))
      return undefined;
    if (name === node) return name.name === "undefined" ? js.UNDEFINED : undefined;
    return /^(Map|Set)$/.test(name.name)
      ? js.construct(this.context.global(name.name, this.place))
      : undefined;
  }

  private instanceOf(
    home: Written,
    classes: readonly Written[],
    constructor: Node | undefined,
  ): Expression | undefined {
    const { context, place } = this;
    const node = home.node as t.ClassDeclaration;
    const known = this.instances.get(node);
    if (known) return known;
    const takesNothing = constructor
      ? parametersOf(constructor).every(isOptional) &&
        !/^pr/.test((constructor as t.ClassMethod).accessibility ?? "")
      : !(classes.at(-1)?.node as t.Class).superClass;
    const binding = node.id && context.reader.scopes.bindingOf(node.id.name, place);
    const isInScope = binding?.kind === "class" && binding.node() === node;
    if (!node.id || node.abstract || !takesNothing || !isInScope) return undefined;
    // A writer finds the name through its parent, which only statements with a macro call know so far.
    context.reader.entry.link(node);
    const variable = context.fresh("initial");
    this.statements.push(js.constant(variable, js.construct(js.hole(node.id))));
    this.instances.set(node, js.read(variable));
    return js.read(variable);
  }
}

const isOptional = (parameter: Node): boolean =>
  isOptionalParameter(parameter.type === "TSParameterProperty" ? parameter.parameter : parameter);
