import { listOf, macroError } from "../../errors";
import { aritiesOf } from "../../read/facts/arity";
import type { Variant } from "../../read/facts/layout";
import { payloadTypes } from "../../read/facts/payloads";
import { literalOf, unwrap, type Node } from "../../read/syntax/ast";
import { apparent, membersOf, type Field, type ObjectType } from "../../read/types/model";
import { fieldOf, isCallable, shapeOf } from "../../read/types/shapes";
import { orUndefined } from "../../read/unreadable";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression, Method, Statement, Variable } from "../nodes";
import { asString, badValue, optionsOf, type Option } from "../options";
import type { Arm, Evaluation } from "../site";
import { accessTo } from "./payload";
import type { Union } from "./subject";

export interface SharedField {
  readonly name: string;
  readonly place: Node;
  /** What the field is called in each variant, where that is not the same for all. */
  readonly nameIn: (variant: Variant | undefined) => string;
  readonly varies: boolean;
  readonly readonly: boolean;
}

/** The payload's members of this name, one for each of its types; undefined where they cannot be read. */
function membersNamed(
  context: Context,
  variant: Variant,
  name: string,
  place: Node,
): { found: (Field | undefined)[]; known: string[] } | undefined {
  const { reader } = context;
  if (variant.tagOnly) throw macroError("no-payload", place, name, variant.tag);
  return orUndefined(() => {
    const types = payloadTypes(reader, variant).flatMap((type) => membersOf(apparent(type)));
    // The members of primitives, arrays and built-in classes are for `tsc` to check.
    const objects = types.filter(
      (type): type is ObjectType => type.kind === "object" && !type.builtIn && !isCallable(reader, type),
    );
    const found = objects
      .map((type) => fieldOf(reader, type, name))
      .map((field) => (field?.hidden ? undefined : field));
    return name in Object.prototype && found.includes(undefined)
      ? undefined
      : { found, known: objects.flatMap((type) => [...shapeOf(reader, type).fields.keys()]) };
  });
}

export function checkMethod(context: Context, union: Union, name: string, place: Node): void {
  for (const variant of union.variants) {
    const isData = (field: Field): boolean =>
      orUndefined(() =>
        membersOf(field.type()).some(
          (type) => type.kind === "literal" || (type.kind === "keyword" && type.name !== "any"),
        ),
      ) === true;
    if (
      membersNamed(context, variant, name, place)?.found.some(
        (field) => !field || field.optional === true || isData(field),
      )
    ) {
      throw macroError("missing-method", place, name, variant.tag);
    }
  }
}

export function readSharedField(
  context: Context,
  union: Union,
  option: Option,
  tagName: (key: Node) => string | undefined,
): SharedField {
  const isMap = unwrap(option.value).type === "ObjectExpression";
  if (!isMap && literalOf(option.value)?.value !== true)
    throw badValue(option, "`true`, or a map from tags to field names");
  const renames = isMap
    ? optionsOf(option.value, `The names of ${listOf([option.name])}`, undefined, tagName)
    : new Map<string, Option>();
  const tags = union.variants.map(({ tag }) => tag);
  for (const { name, key } of renames.values())
    if (name !== "_" && !tags.map(String).includes(name)) throw macroError("unknown-arm", key, name, tags);
  const renameFor = (variant: Variant | undefined): Option | undefined =>
    (variant && renames.get(String(variant.tag))) ?? renames.get("_");
  const nameIn = (variant: Variant | undefined): string => {
    const rename = renameFor(variant);
    return rename ? asString(rename) : option.name;
  };
  const fields = union.variants.flatMap((variant) => {
    const place = renameFor(variant)?.value ?? option.key;
    const members = membersNamed(context, variant, nameIn(variant), place);
    if (members?.found.includes(undefined))
      throw macroError(
        "unknown-field",
        place,
        nameIn(variant),
        members.known,
        `the variant ${listOf([variant.tag])}`,
      );
    return members?.found ?? [];
  });
  return {
    name: option.name,
    place: option.key,
    nameIn,
    varies: isMap,
    readonly: fields.some((field) => field?.readonly),
  };
}

const SELF: Variable = { name: "self" };

/** A larger `switch` is not inlined into its caller, and V8 then cannot inline a call that spreads its arguments. */
const INLINED_VARIANTS = 16;

/** The functions of `methods` and `fields`: a `switch` each, so that every variant has its own call site. */
export class Forwarder {
  constructor(
    private readonly context: Context,
    private readonly union: Union,
    private readonly at: Evaluation,
    private readonly place: Node,
  ) {}

  method(name: string): Expression {
    const count = this.union.variants.length > INLINED_VARIANTS ? this.fixedArity(name) : undefined;
    const parameters = Array.from({ length: count ?? 0 }, (_, index) => ({ name: `arg${index}` }));
    const rest = count === undefined ? { name: "args" } : undefined;
    const args = rest ? [js.spread(js.read(rest))] : parameters.map(js.read);
    return js.arrow(
      [SELF, ...parameters],
      this.switching(false, (payload) => js.invoke(payload, name, ...args)),
      rest,
    );
  }

  getter(field: SharedField): Expression {
    return js.arrow(
      [SELF],
      this.switching(field.varies, (payload, variant) => js.member(payload, field.nameIn(variant))),
    );
  }

  setter(field: SharedField): Expression {
    const value = { name: "value" };
    const set = (payload: Expression, variant: Variant | undefined): Expression =>
      js.unary("void", js.assign(js.member(payload, field.nameIn(variant)), js.read(value)));
    return js.arrow([SELF, value], this.switching(field.varies, set));
  }

  /** The number of arguments that the method always takes, unless an edit to another file could change it. */
  private fixedArity(name: string): number | undefined {
    const { context, union, place } = this;
    const arityOf = (field: Field | undefined): number | undefined => {
      const [arity, overload] = field ? aritiesOf(context.reader, field.type()) : [];
      return arity && !overload && arity.least === arity.most ? arity.most : undefined;
    };
    const arities = (variant: Variant): (number | undefined)[] => {
      const found = membersNamed(context, variant, name, place)?.found;
      return found?.length ? found.map(arityOf) : [undefined];
    };
    const read = orUndefined(() => context.reader.traced(() => new Set(union.variants.flatMap(arities))));
    return read?.result.size === 1 && !read.provenance.otherFile && !union.open
      ? [...read.result][0]
      : undefined;
  }

  private switching(
    allCases: boolean,
    use: (payload: Expression, variant: Variant | undefined) => Expression,
  ): Statement[] {
    const armFor = (payload: Expression, variant: Variant | undefined): Arm => ({
      kind: "value",
      value: () => use(payload, variant),
    });
    return this.at.returning(
      accessTo(this.context, this.union, js.read(SELF), this.place).dispatch(
        armFor,
        allCases && this.union.open,
      ),
    );
  }
}

export interface WrapperParts {
  readonly methods: readonly string[];
  readonly fields: readonly { readonly name: string; readonly setter: string | undefined }[];
  /** The property that holds the wrapped value. */
  readonly slot: string;
}

/** The class behind `wrap`, whose members call the functions of `companion`. */
export function wrapperClass(companion: Expression, { methods, fields, slot }: WrapperParts): Expression {
  const [value, rest] = [{ name: "value" }, { name: "args" }];
  const inner = js.member(js.THIS, slot);
  const members: Method[] = [
    {
      role: "constructor",
      key: "constructor",
      parameters: [value],
      body: [js.run(js.assign(inner, js.read(value)))],
    },
    ...methods.map((key): Method => ({
      role: "method",
      key,
      parameters: [],
      rest,
      body: [js.give(js.invoke(companion, key, inner, js.spread(js.read(rest))))],
    })),
    ...fields.flatMap(({ name: key, setter }): Method[] => [
      { role: "get", key, parameters: [], body: [js.give(js.invoke(companion, key, inner))] },
      ...(setter === undefined
        ? []
        : [
            {
              role: "set" as const,
              key,
              parameters: [value],
              body: [js.run(js.invoke(companion, setter, inner, js.read(value)))],
            },
          ]),
    ]),
  ];
  return { kind: "class", methods: members };
}
