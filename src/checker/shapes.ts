import { byMention, NO_MENTIONS, type Mentions } from "../plan/enums/variant-order";
import type { Reader } from "../read/context";
import { arityOfList } from "../read/facts/arity";
import { isInstalled } from "../read/modules/files";
import {
  unionOf,
  withoutUndefined,
  type Arity,
  type Field,
  type Shape,
  type Type,
} from "../read/types/model";
import { Unreadable } from "../read/unreadable";
import type { Declared, Program, TsNode, TsSignature, TsSymbol, TsType } from "./api";
import { isLibrary } from "./project";

/** These two have the same values in every version, but not every version exports them. */
const CheckFlags = { Readonly: 1 << 3, Mapped: 1 << 18 };

/** How the compiler names a key that is a symbol, or `#private`. */
const INTERNAL_NAME = /^(?:__|\xFE|\uFFFD)([@#])/;

export const ARRAY = /^(?:Readonly)?Array$/;

/** Packages come first, by name: a store outside the project lies differently to each checkout. */
function sortKeyOf(path: string): string {
  return isInstalled(path) ? `0${path.split("/node_modules/").at(-1)}\0${path}` : `1${path}`;
}

export function byPlace(a: Declared | undefined, b: Declared | undefined): number {
  if (!a || !b) return Number(!a) - Number(!b);
  return a.path === b.path ? a.position - b.position : sortKeyOf(a.path) < sortKeyOf(b.path) ? -1 : 1;
}

/** The members of the checker's object types. */
export class Shapes {
  constructor(
    private readonly program: Program,
    private readonly reader: Reader,
    private readonly translate: (type: TsType) => Type,
  ) {}

  of(type: TsType, mentions?: () => Mentions): Shape {
    const { program, reader } = this;
    const properties = new Map(
      program.checker.getPropertiesOfType(type).map((symbol) => [symbol.escapedName, symbol]),
    );
    const fields = new Map<string, Field>();
    let partial = false;
    for (const name of new Set([...this.order(type, mentions), ...properties.keys()])) {
      const symbol = properties.get(name);
      const internal = INTERNAL_NAME.exec(name)?.[1];
      partial ||= internal === "@";
      if (!symbol || internal === "@") continue;
      const isPrivate = internal === "#";
      fields.set(isPrivate ? name.slice(name.lastIndexOf("#")) : symbol.name, this.field(symbol, isPrivate));
    }
    const indexes = program.indexTypesOf(type);
    return {
      fields,
      partial,
      constructs: program.checker.getSignaturesOfType(type, 1).length > 0,
      index: indexes.length > 0 ? reader.lazy(() => unionOf(indexes.map(this.translate))) : undefined,
      arities: program.checker.getSignaturesOfType(type, 0).map((signature) => () => this.arity(signature)),
    };
  }

  /** Whether a value needs a member that a plain array lacks. */
  exceedsArray(type: TsType): boolean {
    const { program } = this;
    const { checker, enums } = program;
    const isOfArray = ({ name }: TsNode): boolean => ARRAY.test(name?.text ?? "");
    const isNeeded = (symbol: TsSymbol): boolean => {
      if (symbol.flags & enums.SymbolFlags.Optional) return false;
      const owner = program.declarationsOf(symbol)[0]?.node().parent;
      return !owner || !isOfArray(owner);
    };
    const isCallable = ([0, 1] as const).some((kind) => checker.getSignaturesOfType(type, kind).length > 0);
    return isCallable || checker.getPropertiesOfType(type).some(isNeeded);
  }

  /** The declaration of a class or interface, as against one of its instantiations. */
  declarationOf(type: TsType): TsType | undefined {
    const { ObjectFlags } = this.program.enums;
    const target = (type.objectFlags ?? 0) & ObjectFlags.Reference ? this.program.targetOf(type) : type;
    return (target.objectFlags ?? 0) & (ObjectFlags.Class | ObjectFlags.Interface) ? target : undefined;
  }

  /** Inherited members first, as the reader has them. A mapped type's own order depends on what was checked before. */
  private order(type: TsType, mentions?: () => Mentions): string[] {
    const { program } = this;
    const { checker, enums } = program;
    if (type.flags & enums.TypeFlags.Intersection)
      return program.partsOf(type).flatMap((part) => this.order(part, mentions));
    const declared = type.flags & enums.TypeFlags.Object ? this.declarationOf(type) : undefined;
    if (declared) this.requireBases(declared);
    const inherited = declared
      ? checker.getBaseTypes(declared).flatMap((base) => this.order(base, mentions))
      : [];
    const own = [...checker.getPropertiesOfType(type)];
    if ((type.objectFlags ?? 0) & enums.ObjectFlags.Mapped) {
      const places = new Map(own.map((symbol) => [symbol, program.declarationsOf(symbol)[0]]));
      // The keys of a `Record` are declared nowhere.
      const loose = own.filter((symbol) => !places.get(symbol)).map(({ name }) => name);
      const byName = byMention(loose, loose.length > 1 && mentions ? mentions() : NO_MENTIONS);
      own.sort((a, b) => byPlace(places.get(a), places.get(b)) || byName(a.name, b.name));
    }
    return [...inherited, ...own.map(({ escapedName }) => escapedName)];
  }

  /** The checker leaves out a base that it cannot find, and with it that base's fields. */
  private requireBases(declared: TsType): void {
    const { program } = this;
    const symbol = program.symbolOf(declared);
    for (const declaration of symbol ? program.declarationsOf(symbol) : []) {
      if (isLibrary(declaration.path)) continue;
      const clause = declaration
        .node()
        .heritageClauses?.find(({ token }) => token === program.enums.SyntaxKind.ExtendsKeyword);
      const bases = [...(clause?.types ?? [])].map((node) => program.checker.getTypeAtLocation(node));
      if (bases.some(({ flags }) => flags & program.enums.TypeFlags.Any))
        throw new Unreadable(`\`${symbol?.name}\` extends a type that \`tsc\` cannot find`);
    }
  }

  private field(symbol: TsSymbol, isPrivate: boolean): Field {
    const { program, reader } = this;
    const { SymbolFlags, ModifierFlags, SyntaxKind } = program.enums;
    const [declaration] = program.declarationsOf(symbol);
    if (declaration && !isLibrary(declaration.path)) reader.noteList(declaration);
    const checkFlags = program.checkFlagsOf(symbol);
    const modifiers = (): number =>
      declaration && !(checkFlags & CheckFlags.Mapped) ? program.modifiersOf(declaration.node()) : 0;
    const isPublic =
      declaration?.kind === SyntaxKind.PropertySignature ||
      declaration?.kind === SyntaxKind.PropertyAssignment;
    const optional = (symbol.flags & SymbolFlags.Optional) !== 0;
    const read = (): Type => this.translate(program.checker.getTypeOfSymbol(symbol));
    return {
      type: reader.lazy(() => (optional ? withoutUndefined(read()) : read())),
      optional,
      hidden:
        isPrivate || (!isPublic && (modifiers() & (ModifierFlags.Private | ModifierFlags.Protected)) !== 0),
      get onPrototype(): boolean {
        if (!(symbol.flags & (SymbolFlags.Method | SymbolFlags.GetAccessor | SymbolFlags.SetAccessor)))
          return false;
        const owner = declaration?.node().parent?.kind;
        return owner === SyntaxKind.ClassDeclaration || owner === SyntaxKind.ClassExpression;
      },
      get readonly(): boolean {
        const accessors = symbol.flags & (SymbolFlags.GetAccessor | SymbolFlags.SetAccessor);
        const isMarked = checkFlags & CheckFlags.Readonly || modifiers() & ModifierFlags.Readonly;
        return Boolean(isMarked) || accessors === SymbolFlags.GetAccessor;
      },
    };
  }

  private arity(signature: TsSignature): Arity {
    const { program } = this;
    const required: boolean[] = [];
    for (const parameter of program.parametersOf(signature)) {
      const node = program.declarationsOf(parameter)[0]?.node();
      const type = (): Type => this.translate(program.checker.getTypeOfSymbol(parameter));
      if (node?.dotDotDotToken || (!node && parameter.name === "args")) return arityOfList(required, type());
      required.push(
        !node?.questionToken && !node?.initializer && !(parameter.flags & program.enums.SymbolFlags.Optional),
      );
    }
    return arityOfList(required);
  }
}
