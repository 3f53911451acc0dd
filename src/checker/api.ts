/** What TypeScript 5, 6 and 7 have in common, as far as it is needed here. */

export interface TsType {
  readonly flags: number;
  readonly objectFlags?: number;
  readonly value?: unknown;
  readonly intrinsicName?: string;
  readonly texts?: readonly string[];
}

export interface TsTupleTarget extends TsType {
  readonly elementFlags: readonly number[];
  readonly readonly: boolean;
}

export interface TsSymbol {
  readonly name: string;
  readonly escapedName: string;
  readonly flags: number;
}

export type TsSignature = object;

export interface TsNode {
  readonly kind: number;
  readonly pos: number;
  readonly end: number;
  readonly parent?: TsNode;
  readonly text?: string;
  readonly name?: TsNode;
  readonly questionToken?: TsNode;
  readonly dotDotDotToken?: TsNode;
  readonly initializer?: TsNode;
  readonly importClause?: TsNode;
  readonly heritageClauses?: readonly { readonly token: number; readonly types: readonly TsNode[] }[];
  getStart(): number;
  forEachChild<T>(visit: (child: TsNode) => T): T | undefined;
}

export interface TsSourceFile extends TsNode {
  readonly imports?: readonly TsNode[];
}

/** A declaration, whose node is only fetched when it is asked for. */
export interface Declared {
  readonly path: string;
  readonly position: number;
  readonly kind: number;
  node(): TsNode;
}

export interface TsChecker {
  getTypeAtLocation(node: TsNode): TsType;
  getTypeFromTypeNode(node: TsNode): TsType;
  getResolvedSignature(call: TsNode): unknown;
  getSymbolAtLocation(node: TsNode): TsSymbol | undefined;
  getTypeOfSymbol(symbol: TsSymbol): TsType;
  getWidenedType(type: TsType): TsType;
  getBaseConstraintOfType(type: TsType): TsType | undefined;
  getBaseTypes(type: TsType): readonly TsType[];
  getPropertiesOfType(type: TsType): readonly TsSymbol[];
  getPropertyOfType(type: TsType, name: string): TsSymbol | undefined;
  getSignaturesOfType(type: TsType, kind: 0 | 1): readonly TsSignature[];
  getTypeArguments(type: TsType): readonly TsType[];
  getNeverType(): TsType;
  getNullType(): TsType;
  getStringType(): TsType;
  isArrayLikeType(type: TsType): boolean;
  isTupleType(type: TsType): boolean;
  isTypeAssignableTo(source: TsType, target: TsType): boolean;
}

type Flags<Name extends string> = Readonly<Record<Name, number>>;

/** The numbers differ between versions. */
export interface Enums {
  readonly TypeFlags: Flags<
    | "Any"
    | "Unknown"
    | "Never"
    | "Void"
    | "Undefined"
    | "Null"
    | "NonPrimitive"
    | "String"
    | "Number"
    | "BigInt"
    | "ESSymbol"
    | "UniqueESSymbol"
    | "Enum"
    | "EnumLiteral"
    | "StringLiteral"
    | "NumberLiteral"
    | "BigIntLiteral"
    | "BooleanLiteral"
    | "TemplateLiteral"
    | "StringMapping"
    | "Union"
    | "Intersection"
    | "Object"
    | "TypeParameter"
    | "IndexedAccess"
    | "Conditional"
  >;
  readonly ObjectFlags: Flags<"Class" | "Interface" | "Reference" | "Mapped">;
  readonly SymbolFlags: Flags<"Optional" | "Class" | "Method" | "GetAccessor" | "SetAccessor">;
  readonly ModifierFlags: Flags<"Private" | "Protected" | "Readonly">;
  readonly ElementFlags: Flags<"Required" | "Optional">;
  readonly SyntaxKind: Flags<
    | "CallExpression"
    | "ClassDeclaration"
    | "ClassExpression"
    | "ImportDeclaration"
    | "ParenthesizedExpression"
    | "ExtendsKeyword"
    | "PropertySignature"
    | "PropertyAssignment"
  >;
}

/** Where the versions differ: a property in 5 and 6 is a request in 7. */
export interface Accessors {
  partsOf(type: TsType): readonly TsType[];
  targetOf(type: TsType): TsType;
  objectOf(indexedAccess: TsType): TsType;
  symbolOf(type: TsType): TsSymbol | undefined;
  aliasArgumentsOf(type: TsType): readonly TsType[];
  indexTypesOf(type: TsType): readonly TsType[];
  parametersOf(signature: TsSignature): readonly TsSymbol[];
  declarationsOf(symbol: TsSymbol): readonly Declared[];
  modifiersOf(node: TsNode): number;
  checkFlagsOf(symbol: TsSymbol): number;
}

/** One state of a project. */
export interface Program extends Accessors {
  readonly enums: Enums;
  readonly checker: TsChecker;
  readonly fileNames: readonly string[];
  sourceFile(path: string): TsSourceFile | undefined;
  /** The files that the compiler could parse only by guessing. */
  brokenFiles(): readonly string[];
  countErrors(path: string): number;
}

export interface Update {
  /** Files whose text is not what it was. */
  readonly changed: readonly string[];
  /** Files came or went, or settings changed, so imports have to be resolved again. */
  readonly reload?: "files" | "settings";
  /** Text that takes the place of a file's. */
  readonly overlay?: { readonly path: string; readonly text: string };
  /** A file that the tsconfig does not list, and that nothing imports. */
  readonly stranger?: string;
}

export interface Settings {
  readonly directory: string;
  /** Undefined for files in no project. */
  readonly config: string | undefined;
  /** Options, as a tsconfig writes them, that win over the project's. */
  readonly overrides: Readonly<Record<string, unknown>>;
}

/** Hears what a compiler asks of the disk, before the disk answers. */
export interface Observer {
  /** It asks whether a file or a folder is there. */
  seeks(path: string): void;
  /** It reads a file, or lists a folder of `@types`. */
  reads(path: string): void;
}

/** Keeps the program of one project, in one version of TypeScript. */
export interface Compiler {
  /** A compiler has the same observer, or none, in every update. */
  update(update: Update, observer?: Observer): Program;
  close(): void;
}
