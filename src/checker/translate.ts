import type { Mentions } from "../plan/enums/variant-order";
import type { Reader } from "../read/context";
import type { Primitive } from "../read/syntax/ast";
import {
  keyword,
  literal,
  NEVER,
  UNDEFINED,
  unionOf,
  withoutUndefined,
  type Field,
  type Keyword,
  type LazyType,
  type Literal,
  type Shape,
  type Type,
} from "../read/types/model";
import { Unreadable } from "../read/unreadable";
import type { Enums, Program, TsTupleTarget, TsType } from "./api";
import { isLibrary } from "./project";
import { ARRAY, byPlace, Shapes } from "./shapes";

const refined = (name: Keyword["name"]): Keyword => ({ kind: "keyword", name, refined: true });

const SIMPLE: readonly (readonly [keyof Enums["TypeFlags"], Type])[] = [
  ["Any", keyword("any")],
  ["Unknown", keyword("unknown")],
  ["Never", NEVER],
  ["Void", keyword("void")],
  ["Undefined", UNDEFINED],
  ["Null", literal(null)],
  ["NonPrimitive", keyword("object")],
  ["String", keyword("string")],
  ["Number", keyword("number")],
  ["BigInt", keyword("bigint")],
  ["ESSymbol", keyword("symbol")],
  ["UniqueESSymbol", refined("symbol")],
  ["BigIntLiteral", refined("bigint")],
  ["Enum", refined("number")],
];

/** The `any` that stands for something that could not be found. */
export const isErrorType = ({ intrinsicName }: TsType): boolean =>
  intrinsicName === "error" || intrinsicName === "unresolved";

/** Presents the checker's types as the reader's, so that one set of rules serves both. Members wait until they are needed. */
export class Translator {
  private readonly known = new Map<TsType, Type>();
  private readonly mentions = new Map<TsType, () => Mentions>();
  private readonly shapes: Shapes;

  constructor(
    private readonly program: Program,
    private readonly reader: Reader,
  ) {
    this.shapes = new Shapes(program, reader, this.translate);
  }

  readonly translate = (type: TsType): Type => {
    let result = this.known.get(type);
    if (!result) this.known.set(type, (result = this.convert(type)));
    return result;
  };

  /** Two written types can be one for the checker, so the one that was asked for last decides the order. */
  orderFields(type: TsType, mentions: () => Mentions): void {
    this.mentions.set(type, mentions);
  }

  private shape(type: TsType): Shape {
    const mentions = this.mentions.get(type);
    return this.reader.once(mentions ?? type, "members", () => this.shapes.of(type, mentions));
  }

  private is(type: TsType, ...names: (keyof Enums["TypeFlags"])[]): boolean {
    return names.some((name) => type.flags & this.program.enums.TypeFlags[name]);
  }

  private later(type: () => TsType | undefined): LazyType {
    return this.reader.lazy(() => {
      const found = type();
      return found ? this.translate(found) : keyword("unknown");
    });
  }

  private convert(type: TsType): Type {
    if (isErrorType(type)) throw new Unreadable("a part of it is a type that `tsc` cannot find");
    if (this.is(type, "Union")) return this.union(type);
    if (this.is(type, "StringLiteral", "NumberLiteral", "BooleanLiteral")) return this.literal(type);
    const simple = SIMPLE.find(([name]) => this.is(type, name));
    if (simple) return simple[1];
    if (this.is(type, "Object")) return this.object(type);
    const constraint = this.program.checker.getBaseConstraintOfType(type);
    if (constraint === type && this.is(type, "Intersection")) return this.intersection(type);
    if (constraint === type && this.is(type, "TemplateLiteral", "StringMapping"))
      return { ...refined("string"), affixes: type.texts && [type.texts[0] ?? "", type.texts.at(-1) ?? ""] };
    const name = this.program.symbolOf(type)?.name ?? "a generic type";
    return {
      kind: "parameter",
      name,
      constraint: this.later(() => constraint),
      generic: this.isGeneric(type),
    };
  }

  /** Whether a caller can put a subtype here. `Table[K]` only chooses among the table's own types. */
  private isGeneric(type: TsType): boolean {
    const { program } = this;
    if (this.is(type, "Union", "Intersection"))
      return program.partsOf(type).some((part) => this.isGeneric(part));
    if (this.is(type, "IndexedAccess")) return this.isGeneric(program.objectOf(type));
    const isMapped = this.is(type, "Object") && (type.objectFlags ?? 0) & program.enums.ObjectFlags.Mapped;
    if (!isMapped) return this.is(type, "TypeParameter", "Conditional");
    // `Readonly<T>` and `Omit<T, K>` have whatever fields `T` has.
    const [source] = program.aliasArgumentsOf(type);
    return source !== undefined && this.isGeneric(source) && this.hasOpenKeys(type, source);
  }

  private hasOpenKeys(mapped: TsType, source: TsType): boolean {
    const { checker } = this.program;
    const constraint = checker.getBaseConstraintOfType(source) ?? source;
    const own = checker.getPropertiesOfType(mapped);
    return own.every(({ name }) => checker.getPropertyOfType(constraint, name) !== undefined);
  }

  private union(type: TsType): Type {
    const { program } = this;
    const parts = program.partsOf(type).map((part) => {
      const symbol = this.is(part, "Object") ? program.symbolOf(part) : undefined;
      return { part, place: symbol && program.declarationsOf(symbol)[0] };
    });
    return unionOf(parts.sort((a, b) => byPlace(a.place, b.place)).map(({ part }) => this.translate(part)));
  }

  private literal(type: TsType): Literal {
    const value = this.is(type, "BooleanLiteral")
      ? type.value === true || type.intrinsicName === "true"
      : type.value;
    const member = this.is(type, "EnumLiteral") ? this.program.symbolOf(type) : undefined;
    const path = member && this.program.declarationsOf(member)[0]?.path;
    const owner = path === undefined ? undefined : { name: "enum", path, type: (): Type => result };
    const memberName = member && ((): string => member.name);
    const result: Literal = { kind: "literal", value: value as Primitive, owner, memberName };
    return result;
  }

  private intersection(type: TsType): Type {
    const { checker } = this.program;
    const hasMembers = checker.getPropertiesOfType(type).length > 0;
    if (!hasMembers && checker.isTypeAssignableTo(type, checker.getNeverType())) return NEVER;
    const written = this.program.partsOf(type);
    const parts = written.map(this.translate);
    for (const [at, part] of parts.entries()) {
      if (part.kind === "literal") return refined(typeof part.value === "number" ? "number" : "string");
      if (part.kind === "keyword" && part.name !== "object") return { ...part, refined: true };
      if (part.kind !== "array" && part.kind !== "tuple") continue;
      const needsMore = written.some((other, index) => index !== at && this.shapes.exceedsArray(other));
      return needsMore ? { ...part, refined: true } : part;
    }
    const isClass = parts.some((part) => part.kind === "object" && part.isClass);
    return { kind: "object", isClass, own: () => this.shape(type) };
  }

  private tuple(type: TsType): Type {
    const { checker, enums } = this.program;
    const { elementFlags, readonly } = this.program.targetOf(type) as TsTupleTarget;
    const types = checker.getTypeArguments(type).slice(0, elementFlags.length);
    const variable = elementFlags.findIndex(
      (flags) => !(flags & (enums.ElementFlags.Required | enums.ElementFlags.Optional)),
    );
    const elements = types.slice(0, variable < 0 ? undefined : variable).map((element, at): Field => {
      const optional = elementFlags[at] === enums.ElementFlags.Optional;
      return {
        optional,
        type: () => (optional ? withoutUndefined(this.translate(element)) : this.translate(element)),
      };
    });
    const rest = (): Type => unionOf(types.slice(variable).map(this.translate));
    if (variable < 0) return { kind: "tuple", elements, readonly };
    return { kind: "tuple", elements, readonly, rest, refined: variable < types.length - 1 };
  }

  private object(type: TsType): Type {
    const { program } = this;
    const { checker, enums } = program;
    const isReference = (type.objectFlags ?? 0) & enums.ObjectFlags.Reference;
    if (isReference && checker.isTupleType(type)) return this.tuple(type);
    const declared = this.shapes.declarationOf(type);
    const symbol = declared && program.symbolOf(declared);
    const isClass = symbol !== undefined && (symbol.flags & enums.SymbolFlags.Class) !== 0;
    const builtIn = symbol && program.declarationsOf(symbol).some(({ path }) => isLibrary(path));
    if (declared && checker.getPropertyOfType(type, "length") && checker.isArrayLikeType(type)) {
      const element = this.later(() => program.indexTypesOf(type)[0]);
      const isPlain = builtIn && ARRAY.test(symbol.name);
      const needsMore = !isPlain && (isClass || this.shapes.exceedsArray(type));
      return {
        kind: "array",
        element,
        refined: needsMore,
        readonly: !checker.getPropertyOfType(type, "push"),
      };
    }
    const object: Type = {
      kind: "object",
      name: symbol?.name,
      builtIn,
      isClass,
      typeArguments:
        builtIn && isReference
          ? checker.getTypeArguments(type).map((item) => this.later(() => item))
          : undefined,
      own: () => this.shape(type),
    };
    if (declared || !this.isGeneric(type)) return object;
    return { kind: "parameter", name: "a mapped type", constraint: () => object, generic: true };
  }
}
