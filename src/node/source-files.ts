/** The scripts that can hold a macro call. */
export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

/** The files that hold scripts among their markup. */
export const COMPONENT_FILE = /\.(vue|svelte)$/;

/** The file behind a module's id, which may have a query. */
export const fileOf = (id: string): string => id.replace(/\?.*/, "");
