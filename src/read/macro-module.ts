/** The specifiers that macros are imported from. The group is the one macro of a single-macro entry. */
export const MACRO_MODULE = /^enum-forward\/(?:(forwardCall|builder)\.)?macro$/;

export const PACKAGE_PREFIX = "enum-forward/";

/** A cheap test that every file with a macro passes. */
export const MACRO_MENTION = /enum-forward\/(?:\w+\.)?macro/;

export const mentionsMacros = (text: string): boolean =>
  text.includes(PACKAGE_PREFIX) && MACRO_MENTION.test(text);

/** The library whose chains are compiled, and the entry that asks for that in one file. */
export const PATTERN_LIBRARY = "ts-pattern";
export const PATTERN_MACRO = "enum-forward/pattern.macro";

export interface PatternOptions {
  /** Compiles the chains of every file that imports ts-pattern. */
  readonly tsPattern?: boolean;
}

/** A cheap test that every file with work for the engine passes. */
export const workPattern = ({ tsPattern }: PatternOptions): RegExp =>
  tsPattern ? new RegExp(`${MACRO_MENTION.source}|${PATTERN_LIBRARY}`) : MACRO_MENTION;

interface Bytes {
  includes(text: string): boolean;
  toString(): string;
}

/** It takes bytes too, and decodes them only where they name the package. */
export function hasWork(source: string | Bytes, { tsPattern }: PatternOptions): boolean {
  if (tsPattern === true && source.includes(PATTERN_LIBRARY)) return true;
  return source.includes(PACKAGE_PREFIX) && MACRO_MENTION.test(source.toString());
}
