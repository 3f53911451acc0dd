/** The names of tags. A type cannot tell what an enum's members are called, so `Members` is the enum as a value. */
import type { NameOf, Tag } from "./enum";
import type { Same } from "./util";

type Named<Members> = Extract<keyof Members, string>;

/** The keys of `Members` that stand for one of `Tags`. */
export type MemberNames<Tags, Members, Key = Named<Members>> = Key extends keyof Members
  ? (Members[Key] extends Tag ? NameOf<Members[Key]> : Members) extends NameOf<Tags>
    ? Key
    : never
  : never;

/** The name of the tag that `Name` stands for. */
export type TagNamed<Name, Members> = Name extends keyof Members ? NameOf<Members[Name]> : Name;

/** `Table`, which is by tag, with each entry also under the name of its member. */
export type WithMembers<Table, Members> = unknown extends Members
  ? Table
  : Table & {
      [Key in MemberNames<keyof Table, Members>]: Table[NameOf<Members[Key & keyof Members]> & keyof Table];
    };

type IsEnumMember<Each> = Each extends string
  ? `${Each}` extends Each
    ? false
    : true
  : NameOf<Each> extends `${infer Plain extends number}`
    ? Same<Plain, Each> extends true
      ? false
      : true
    : false;

/** What `name` gives. */
export type NameGiven<Each, Members> = Each extends unknown
  ? [MemberNames<Each, Members>] extends [never]
    ? IsEnumMember<Each> extends true
      ? string
      : NameOf<Each>
    : MemberNames<Each, Members>
  : never;
