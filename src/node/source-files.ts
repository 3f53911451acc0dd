/** The files that can hold a macro call. */
export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;
