/** The specifiers that macros are imported from. The group is the one macro of a single-macro entry. */
export const MACRO_MODULE = /^enum-forward\/(?:(forwardCall|builder)\.)?macro$/;

export const PACKAGE_PREFIX = "enum-forward/";

/** A cheap test that every file with a macro passes. */
export const MACRO_MENTION = /enum-forward\/(?:\w+\.)?macro/;

export const mentionsMacros = (text: string): boolean =>
  text.includes(PACKAGE_PREFIX) && MACRO_MENTION.test(text);
