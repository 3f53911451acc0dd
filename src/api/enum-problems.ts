/** What makes the options of `defineEnum` a type error. */
import type { ByName, Keyed, Layout, NameOf, PayloadKey, PayloadOf, TagOf } from "./enum";
import type { FieldsBeside, IsTagOnly } from "./enum-constructors";
import type { FieldNames, NameIn, Read, WritableNames } from "./enum-members";
import type { MemberNames, NameGiven, TagNamed } from "./enum-names";
import type { EnumOptions } from "./enum-options";
import type { KeyedProblems } from "./fit";
import type { Empty, Given, IsNever, IsUnion, Listed, Returned } from "./util";

type Names<T, Options extends Layout> = NameOf<TagOf<T, Options>>;
type Asked<Options, Name, Value> = Name extends Listed<Options, "derive"> ? Value : never;

type TagClaims<Options, Name, Tag> = Name extends string
  ? | Asked<Options, "new", [Name, `new ${Tag & string}`]>
    | Asked<Options, "is", [`is${Capitalize<Name>}`, `is ${Tag & string}`]>
    | Asked<Options, "as", [`as${Capitalize<Name>}`, `as ${Tag & string}`]>
  : never;

/** Each generated name, with what it is for. */
type Claims<
  T,
  Options extends Layout,
  Members,
  Each = Names<T, Options>,
  Member = MemberNames<Each, Members>,
> =
  | (Each extends unknown ? TagClaims<Options, Each, Each> : never)
  | (Member extends unknown ? TagClaims<Options, Member, TagNamed<Member, Members>> : never)
  | Asked<Options, "tags", ["tags" | "count", "derive"]>
  | [Extract<Listed<Options, "derive">, "map" | "parse" | "name" | "values" | "wrap">, "derive"]
  | [Listed<Options, "methods">, "methods"]
  | [FieldNames<Options>, "fields"]
  | [`set${Capitalize<WritableNames<T, Options>>}`, "setters"]
  | [Extract<keyof Options, "default" | "from">, "option"];

/** The names that have more than one purpose. */
type Repeated<
  All extends [unknown, unknown],
  Purposes = { [Claim in All as Claim[0] & string]: Claim[1] },
> = {
  [Name in keyof Purposes]: true extends IsUnion<Purposes[Name]> ? Name & string : never;
}[keyof Purposes] &
  string;

type Cased<Text, Options> = Options extends { readonly ignoreCase: true } ? Lowercase<Text & string> : Text;

type Spellings<
  Options,
  Members,
  Tags,
  Member = MemberNames<Tags, Members>,
  Aliases = ByName<Given<Options, "aliases">>,
> =
  | (Tags extends unknown ? [Cased<Tags, Options>, Tags] : never)
  | (Member extends unknown ? [Cased<Member, Options>, TagNamed<Member, Members>] : never)
  | {
      [Name in keyof Aliases]: [Cased<Listed<Aliases, Name>, Options>, TagNamed<Name, Members>];
    }[keyof Aliases];

type ParseProblems<T, Options extends Layout, Members> =
  "parse" extends Listed<Options, "derive">
    ? string extends NameGiven<TagOf<T, Options>, Members>
      ? never
      : | `there is no variant ${Exclude<KeysGiven<Given<Options, "aliases">>, Names<T, Options> | MemberNames<Names<T, Options>, Members>>}`
        | `the spelling ${Repeated<Extract<Spellings<Options, Members, Names<T, Options>>, [unknown, unknown]>>} stands for two tags`
    : `nothing uses ${Extract<keyof Options, "aliases" | "ignoreCase">} without "parse"`;

type FromProblems<V, Options extends Layout, Classes = ByName<Given<Options, "from">>> = V extends unknown
  ? Names<V, Options> extends infer Name extends string
    ? Name extends keyof Classes
      ? true extends IsTagOnly<V, Options> | IsNever<PayloadKey<V, Options>>
        ? `${Name} has no payload to wrap`
        : Empty extends (
              V extends readonly unknown[]
                ? V extends readonly [unknown, unknown, unknown, ...unknown[]]
                  ? V
                  : Empty
                : FieldsBeside<V, Options>
            )
          ? Classes[Name] extends { readonly prototype: PayloadOf<V, Options> }
            ? never
            : `the class of ${Name} does not fit its payload`
          : `${Name} needs more than its payload`
      : never
    : never
  : never;

type MemberProblems<
  V,
  Options extends Layout,
  Method = Listed<Options, "methods">,
  Field = FieldNames<Options>,
> = V extends unknown
  ? IsTagOnly<V, Options> extends true
    ? `${Names<V, Options>} has no payload to forward ${(Method | Field) & string} to`
    : | (Method extends string
          ? PayloadOf<V, Options> extends Record<Method, (...args: never[]) => unknown>
            ? never
            : `${Names<V, Options>} has no method ${Method}`
          : never)
      | (Field extends string
          ? NameIn<V, Options, Field> extends keyof PayloadOf<V, Options>
            ? never
            : `${Names<V, Options>} has no field ${NameIn<V, Options, Field> & string}`
          : never)
  : never;

type KeysGiven<Value> = Value extends object ? NameOf<keyof Value> : never;
type NamedVariants<Options> =
  | KeysGiven<Given<Options, "defaults">>
  | KeysGiven<Given<Options, "from">>
  | NameOf<Given<Options, "default">>
  | Exclude<KeysGiven<Read<Given<Options, "fields">>>, "_">;

type DefaultsProblems<V, Options extends Layout> = V extends unknown
  ? [Returned<Given<Given<Options, "defaults">, Names<V, Options>>>] extends [Partial<PayloadOf<V, Options>>]
    ? never
    : `the defaults of ${Names<V, Options>} do not fit its payload`
  : never;

export type EnumProblems<T, Options extends Layout, Members> =
  EnumOptions<T> extends Options
    ? never
    : | `there is no option ${Exclude<keyof Options, keyof EnumOptions> & string}`
      | `there is no variant ${Exclude<NamedVariants<Options>, Names<T, Options>>}`
      | ([Extract<keyof Options, "methods" | "fields">] extends [never] ? never : MemberProblems<T, Options>)
      | ("defaults" extends keyof Options ? DefaultsProblems<T, Options> : never)
      | ("from" extends keyof Options ? FromProblems<T, Options> : never)
      | ([Extract<keyof Options, "aliases" | "ignoreCase">] extends [never]
          ? never
          : ParseProblems<T, Options, Members>)
      | (Options extends Keyed ? KeyedProblems<T, Options> : never)
      | `the name ${Repeated<Claims<T, Options, Members>>} is generated twice`;
