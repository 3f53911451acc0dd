import type * as t from "@babel/types";
import type { Reader } from "../read/context";
import { isInstalled } from "../read/modules/files";
import { dottedPath, literalOf, unwrap, walk, type Node } from "../read/syntax/ast";
import { isAssignable } from "../read/types/assignable";
import { isOptionalParameter, parametersOf } from "../read/types/members";
import { fieldType, literal, type Field } from "../read/types/model";
import { orUndefined, Unreadable } from "../read/unreadable";
import type { Context } from "./context";
import * as js from "./js";
import type { Expression, Statement } from "./nodes";
import { fieldOfThis } from "./safe-setters";
import {
  bodyOf,
  isConstructor,
  isGetter,
  sourcesOf,
  writtenMembers,
  type Member,
  type Written,
} from "./written-types";

/** Where a class gives a field its value. */
interface Origin {
  readonly owner: Written;
  /** Absent where only an instance shows it. */
  readonly value?: Node;
  /** Its initialiser, which a constructor may replace. */
  readonly declared?: Node;
}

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

const constructorsOf = (classes: readonly Written[]): Node[] => classes.flatMap(bodyOf).filter(isConstructor);

/** The right side of the last `this.name = ...` that a constructor always runs. */
function assignedIn(owner: Written, name: string): Node | undefined {
  return constructorsOf([owner])
    .flatMap((node) => (node.type === "ClassMethod" ? node.body.body : []))
    .map((statement) => (statement.type === "ExpressionStatement" ? statement.expression : statement))
    .filter((node) => node.type === "AssignmentExpression")
    .findLast(({ operator, left }) => operator === "=" && fieldOfThis(left) === name)?.right;
}

function originOf(name: string, members: readonly Member[], classes: readonly Written[]): Origin | undefined {
  const declared = members.map(initialiserOf).find(Boolean);
  for (const [at, owner] of classes.entries()) {
    const own = members.filter((member) => member.owner.node === owner.node);
    const isPassedUp =
      own.some(({ node }) => node.type === "TSParameterProperty") &&
      constructorsOf(classes.slice(0, at)).length > 0;
    if (isPassedUp || own.some(isGetter)) return { owner, declared };
    const value = assignedIn(owner, name) ?? own.map(initialiserOf).find(Boolean);
    if (value) return { owner, value, declared };
  }
  const mixed = classes.find(({ node }) => (node as t.Class).superClass?.type === "CallExpression");
  return mixed && members.length === 0 ? { owner: mixed } : undefined;
}

/** A function that would go on using the instance that it was read from. */
function holdsThis(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === "CallExpression" && node.callee.type === "MemberExpression")
    return dottedPath(node.callee.property)?.[0] === "bind" && node.arguments[0]?.type === "ThisExpression";
  let usesThis = false;
  if (node.type === "ArrowFunctionExpression")
    walk(node, ({ type }) => !(usesThis ||= type === "ThisExpression"));
  return usesThis;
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
    this.members = writtenMembers(context.reader, written).filter(({ isPartial }) => !isPartial);
  }

  /** Undefined where the field has no initial value. `otherwise` stands in where an instance has `undefined`. */
  of(name: string, field: Field, otherwise: () => Expression | undefined): Expression | undefined {
    const { reader } = this.context;
    const members = this.members.filter((member) => member.name === name);
    const home = (members.length > 0 ? members : this.members).find((member) => member.home)?.home;
    const classes = home ? ancestry(reader, home) : [];
    const origin = originOf(name, members, classes);
    if (!home || !origin) return undefined;
    this.requireCurrent(classes);
    const { owner, value, declared } = origin;
    // A later declaration may have narrowed the type, so that the value no longer fits.
    const overridden = ancestry(reader, owner).map(({ node }) => node);
    const isRedeclared = members.some((member) => !overridden.includes(member.owner.node));
    const fitting = (node: Node | undefined): Expression | undefined => {
      const data = (this.fits(node, field) ?? !isRedeclared) ? this.dataIn(node) : undefined;
      return data === js.UNDEFINED ? undefined : data;
    };
    if (isRedeclared || this.dataIn(value)) return fitting(value);
    if (value && holdsThis(value))
      throw new Unreadable("it is a function that is bound to an instance of its class");
    const instance = this.instanceOf(home, classes);
    if (instance) {
      const [read, fallback] = [js.member(instance, name), otherwise()];
      return fallback ? js.choose(js.isUndefined(read), fallback, read) : read;
    }
    // It comes from the constructor's arguments, which a default has none of.
    if (!value || value !== declared) return fitting(declared);
    throw new Unreadable("its class computes it, and `new` cannot make that class here without arguments");
  }

  /** The instance that the values so far are read from, unless there are none or several. */
  soleInstance(): Expression | undefined {
    return this.instances.size === 1 ? [...this.instances.values()][0] : undefined;
  }

  /** Undefined for anything but a literal. */
  private fits(node: Node | undefined, field: Field): boolean | undefined {
    const written = node && literalOf(unwrap(node));
    return (
      written &&
      orUndefined(() => isAssignable(this.context.reader, literal(written.value), fieldType(field)))
    );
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

  /** A literal, an empty object, or an array, `Map` or `Set` of those. */
  private dataIn(wrapped: Node | null | undefined): Expression | undefined {
    if (!wrapped) return undefined;
    const node = unwrap(wrapped);
    const written = literalOf(node);
    if (written)
      return written.value === 0 && node.type === "UnaryExpression"
        ? js.unary("-", js.literal(0))
        : written.value === undefined
          ? js.UNDEFINED
          : js.literal(written.value);
    if (node.type === "ObjectExpression" && node.properties.length === 0) return js.object([]);
    if (node.type === "ArrayExpression") {
      const items = node.elements.flatMap((element) => this.dataIn(element) ?? []);
      return items.length === node.elements.length ? js.array(items) : undefined;
    }
    return this.globalDataIn(node);
  }

  /** `undefined`, or a call that makes a built-in collection of plain data. */
  private globalDataIn(node: Node): Expression | undefined {
    const { context, place } = this;
    const isCall = node.type === "NewExpression" || node.type === "CallExpression";
    const path = dottedPath(isCall ? node.callee : node) ?? [];
    const [global = ""] = path;
    if (context.reader.scopes.bindingOf(global, place)) return undefined;
    if (!isCall) return global === "undefined" ? js.UNDEFINED : undefined;
    const [name, [argument, second]] = [path.join("."), node.arguments];
    if (name === "Array" && !argument) return js.array([]);
    if (name === "Object.create" && argument?.type === "NullLiteral" && !second)
      return js.invoke(context.global("Object", place), "create", js.literal(null));
    if (!/^(Weak)?(Map|Set)$/.test(name)) return undefined;
    const items = argument ? this.dataIn(argument) : undefined;
    return argument && !items
      ? undefined
      : js.construct(context.global(name, place), ...(items ? [items] : []));
  }

  private instanceOf(home: Written, classes: readonly Written[]): Expression | undefined {
    const [constructor] = constructorsOf(classes);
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
