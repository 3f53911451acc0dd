export { builder, type Builder, type Built, type MissingField, type RepeatedField } from "./builder";
export { cascade, type Cascade } from "./cascade";
export { defineEnum, type EnumCompanion } from "./define-enum";
export { defineStruct, type BuilderOf, type StructCompanion } from "./define-struct";
export {
  asDyn,
  forwardCall,
  match,
  type Arms,
  type DispatchOptions,
  type ForwardCall,
  type MissingArm,
  type UnknownArm,
} from "./dispatch";
export type { Enum, GiveEnumItsSecondArgument, Layout, NotAVariant, PayloadOf, TagOf } from "./enum";
export type { Wrapped } from "./enum-members";
export type { EnumDerive, EnumOptions } from "./enum-options";
export { isLoaded, type Loaded, type RelationPath, type UnknownRelation } from "./loaded";
export type { BuildOutcome, StructBuilder, TooFewItems, TooManyItems } from "./struct-builder";
export type { FieldRules, StructOptions } from "./struct-options";
export type { StructResult } from "./struct-result";
export type { Empty, Invalid } from "./util";
