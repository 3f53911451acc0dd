/** What is wrong with the options of `defineStruct`, as sentences for the compiler's message. */
import type { BuildName, OtherMethods, OtherNames, PlainSetters, Text } from "./struct-fields";
import type {
  AcceptedBy,
  Contradicted,
  FieldRules,
  Fixed,
  HasAny,
  InForce,
  OrEmpty,
  OwnRules,
  StructOptions,
} from "./struct-options";
import type { Given, Listed, Returned } from "./util";

type FieldProblems<
  T,
  Options,
  K extends keyof T,
  Rules = OwnRules<Options, K>,
  Name extends string = Text<K>,
> =
  | `there is no rule ${Exclude<keyof Rules, keyof FieldRules<T, 0>> & string} for ${Name}`
  | `${Text<Contradicted<Rules> & InForce<Rules>>} does not go with the other rules for ${Name}`
  | ([HasAny<Rules, "all">, HasAny<Rules, "repeat"> | HasAny<Options, "on">] extends [true, false]
      ? `all needs repeat for ${Name}`
      : never)
  | ([Returned<Given<Rules, "into">>] extends [AcceptedBy<Required<T>[K], Rules>]
      ? never
      : `into does not return the type of ${Name}`)
  | ([Returned<Given<Rules, "collect">>] extends [Required<T>[K]]
      ? never
      : `collect does not return the type of ${Name}`);

/** The names that more than one of `Method` and the plain setters have. */
type Repeats<T, Options, Method, All = Method> = Method extends [infer Name, ...unknown[]]
  ? Name & (PlainSetters<T, Options> | OtherNames<T, Options, Exclude<All, Method>>)
  : never;

/** The search for collisions takes time, so it is made only where one of these rules has named a method. */
type NamesMethods<Options, K> = true extends (
  K extends unknown ? HasAny<OwnRules<Options, K>, "all" | "getter" | "rename"> : never
)
  ? true
  : false;

type Collisions<T, Options> =
  | Repeats<
      T,
      Options,
      Exclude<OtherMethods<T, Options>, [unknown, "maybe", unknown]>,
      OtherMethods<T, Options>
    >
  | ((OtherNames<T, Options> | PlainSetters<T, Options>) & (BuildName<Options> | "tryBuild"));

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
      | ([HasAny<Options, "on">, NamesMethods<Options, Written>] extends [false, true]
          ? `two methods are named ${Text<Collisions<T, Options>>}`
          : never)
      | (Written extends keyof T ? FieldProblems<T, Options, Written> : never);
