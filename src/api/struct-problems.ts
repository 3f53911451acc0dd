/** What is wrong with the options of `defineStruct`, as sentences for the compiler's message. */
import type { BuildName, OtherMethods, PlainSetters, Text } from "./struct-fields";
import type {
  AcceptedBy,
  Contradicted,
  FieldRules,
  Fixed,
  HasAny,
  OrEmpty,
  OwnRules,
  StructOptions,
} from "./struct-options";
import type { Given, IsUnion, Listed, Returned } from "./util";

type Clashing<Rules, Rule = Contradicted<Rules> & keyof Rules> = Rule extends string
  ? HasAny<Rules, Rule> extends true
    ? Rule
    : never
  : never;

type FieldProblems<
  T,
  Options,
  K extends keyof T,
  Rules = OwnRules<Options, K>,
  Name extends string = Text<K>,
> =
  | `there is no rule ${Exclude<keyof Rules, keyof FieldRules<T, 0>> & string} for ${Name}`
  | `${Clashing<Rules>} does not go with the other rules for ${Name}`
  | ([HasAny<Rules, "all">, HasAny<Rules, "repeat"> | HasAny<Options, "on">] extends [true, false]
      ? `all needs repeat for ${Name}`
      : never)
  | ([Returned<Given<Rules, "into">>] extends [AcceptedBy<Required<T>[K], Rules>]
      ? never
      : `into does not return the type of ${Name}`)
  | ([Returned<Given<Rules, "collect">>] extends [Required<T>[K]]
      ? never
      : `collect does not return the type of ${Name}`);

type Collisions<T, Options, Others = OtherMethods<T, Options>, Plain = keyof PlainSetters<T, Options>> =
  | Extract<keyof Others, Plain>
  | Extract<keyof Others | Plain, BuildName<Options> | "tryBuild">
  | { [Name in keyof Others]: true extends IsUnion<Others[Name]> ? Name : never }[keyof Others];

export type StructProblems<
  T,
  Options,
  Written = keyof OrEmpty<Given<Options, "fields">>,
  Shared = keyof OrEmpty<Returned<Given<Options, "defaults">>>,
> =
  StructOptions<T> extends Options
    ? never
    : | `there is no option ${Exclude<keyof Options, keyof StructOptions<T>> & string}`
      | `there is no field ${Exclude<Written | Shared, keyof T> & string}`
      | `instance does not set ${Text<Extract<Fixed<T, Options>, Shared | Listed<Options, "start"> | Listed<Options, "new">>>}, unless fields names it`
      // What `on` does to a field whose type is a type parameter is not known here.
      | (HasAny<Options, "on"> extends true ? never : `two methods are named ${Text<Collisions<T, Options>>}`)
      | (Written extends keyof T ? FieldProblems<T, Options, Written> : never);
