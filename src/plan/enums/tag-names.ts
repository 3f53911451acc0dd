import type * as t from "@babel/types";
import { listOf, macroError } from "../../errors";
import type { Variant } from "../../read/facts/layout";
import { fieldAt, memberOf, tagValues } from "../../read/facts/tags";
import { membersOf, type Literal } from "../../read/types/model";
import { listedFields } from "../../read/types/shapes";
import { required } from "../../read/unreadable";
import type { Context } from "../context";
import type { Union } from "./subject";

/** The values of an enum or of an `as const` object, as text, by their names. */
function membersIn(context: Context, written: t.TSType): [name: string, tag: string][] {
  const { reader, types } = context;
  const read = (): [string, string][] =>
    listedFields(reader, types.ofType(written)).flatMap(([name, field]): [string, string][] => {
      const [value, second] = membersOf(field.type());
      const isNumber = String(Number(name)) === name;
      if (value?.kind === "literal" && (second || isNumber)) {
        const reason = `${listOf([name])} in the second type argument ${second ? "has several values" : "is not a name"}`;
        throw macroError("bad-call", written, reason, "defineEnum<Direction, typeof Direction>()({ ... })");
      }
      return value?.kind === "literal" && value.value !== null ? [[name, String(value.value)]] : [];
    });
  return required(written, reader.entry.quote(written), read, "Pass `typeof` an enum.");
}

/** What the variants are called, apart from their tags: the names of an enum's members. */
export class TagNames {
  private readonly listed: readonly [name: string, tag: string][] | undefined;

  /** `members` is the second type argument of `defineEnum`. */
  constructor(
    private readonly context: Context,
    private readonly union: Union,
    members: t.TSType | undefined,
  ) {
    this.listed = members && membersIn(context, members);
  }

  /** The user has listed the names. Those that nobody asked for give way to any other. */
  get areListed(): boolean {
    return this.listed !== undefined;
  }

  /** The names that a variant's functions have, and that `parse` takes, beside its tag. */
  further(variant: Variant): string[] {
    const implied = typeof variant.tag === "number" ? this.memberName(variant) : undefined;
    const names = this.listed ? this.listedFor(variant) : implied === undefined ? [] : [implied];
    return names.filter((name) => name !== String(variant.tag));
  }

  /** What `name` gives. */
  of(variant: Variant): string {
    return this.listedFor(variant)[0] ?? this.memberName(variant) ?? String(variant.tag);
  }

  private listedFor({ tag }: Variant): string[] {
    return (this.listed ?? []).filter(([, value]) => value === String(tag)).map(([name]) => name);
  }

  private memberName({ tag, types }: Variant): string | undefined {
    const { tagKey } = this.union;
    const literals = types.flatMap((type): readonly Literal[] => {
      if (type.kind === "literal") return [type];
      const member = tagKey === undefined ? undefined : memberOf(this.context.reader, type, { tag: tagKey });
      return (member && tagValues(fieldAt(member, tagKey as string))?.literals) ?? [];
    });
    return literals.find(({ value, memberName }) => value === tag && memberName)?.memberName?.();
  }
}
