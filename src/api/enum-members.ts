/** The methods and fields that `defineEnum` forwards. */
import type { Layout, NameOf, PayloadOf, TagOf } from "./enum";
import type { Flatten, Given, Listed, Same } from "./util";

export type FieldNames<Options> = [Given<Options, "fields">] extends [never]
  ? never
  : keyof Given<Options, "fields"> & string;
type Renames<Options, Name> = {
  [Key in keyof Given<Given<Options, "fields">, Name> as NameOf<Key>]: Given<
    Given<Options, "fields">,
    Name
  >[Key];
};
export type NameIn<V, Options extends Layout, Name, Names = Renames<Options, Name>> =
  NameOf<TagOf<V, Options>> extends keyof Names
    ? Names[NameOf<TagOf<V, Options>>]
    : "_" extends keyof Names
      ? Names["_"]
      : Name;

/** The field of each variant's payload, as an object type with that one key. */
export type FieldSlots<T, Options extends Layout, Name> = T extends unknown
  ? Pick<PayloadOf<T, Options>, NameIn<T, Options, Name> & keyof PayloadOf<T, Options>>
  : never;
export type Read<Slots> = Slots extends unknown ? Slots[keyof Slots] : never;
export type Written<Slots> = (Slots extends unknown ? (value: Slots[keyof Slots]) => void : never) extends (
  value: infer All,
) => void
  ? All
  : never;
type IsReadonly<Slots> = Slots extends unknown
  ? Same<{ [K in keyof Slots]: 0 }, { readonly [K in keyof Slots]: 0 }>
  : never;
export type WritableNames<T, Options extends Layout, Name = FieldNames<Options>> = Name extends string
  ? true extends IsReadonly<FieldSlots<T, Options, Name>>
    ? never
    : Name
  : never;

export type MethodOf<T, Options extends Layout, Name> = PayloadOf<T, Options>[Name &
  keyof PayloadOf<T, Options>];

/** What `wrap` gives: the methods and fields, with the union inside. */
export type Wrapped<T, Options extends Layout> = Flatten<
  { readonly [Name in Listed<Options, "methods"> & string]: MethodOf<T, Options, Name> } & {
    readonly [Name in Exclude<FieldNames<Options>, WritableNames<T, Options>>]: Read<
      FieldSlots<T, Options, Name>
    >;
  } & { [Name in WritableNames<T, Options>]: Read<FieldSlots<T, Options, Name>> }
>;
