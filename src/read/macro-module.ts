/** The specifiers that macros are imported from. The group is the one macro of a single-macro entry. */
export const MACRO_MODULE = /^enum-forward\/(?:(forwardCall|builder)\.)?macro$/;

/** A cheap test that every file with a macro passes. */
export const MACRO_MENTION = /enum-forward\/(?:\w+\.)?macro/;

export const mentionsMacros = (text: string): boolean =>
  text.includes("enum-forward/") && MACRO_MENTION.test(text);
