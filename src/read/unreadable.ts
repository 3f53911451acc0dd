import { macroError, type MacroError, type Place } from "../errors";

type Cause = "unknown-type" | "outside-sandbox" | "too-large";

/** The reader's one way to say "I do not know". A caller may do without the type, but never guesses it. */
export class Unreadable extends Error {
  constructor(
    readonly reason: string,
    readonly code: Cause = "unknown-type",
  ) {
    super(reason);
  }

  toMacroError(place: Place, what: string, fix?: string): MacroError {
    return this.code === "unknown-type"
      ? macroError(this.code, place, what, this.reason, fix)
      : macroError(this.code, place, this.reason);
  }
}

/** Gives the refusal as a value, for callers that have another way to go on. */
export function attempt<T>(read: () => T): T | Unreadable {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) return error;
    throw error;
  }
}

export function orUndefined<T>(read: () => T): T | undefined {
  const result = attempt(read);
  return result instanceof Unreadable ? undefined : result;
}

/** Turns a refusal into a build error that points at the user's code. */
export function required<T>(place: Place, what: string, read: () => T, fix?: string): T {
  const result = attempt(read);
  if (result instanceof Unreadable) throw result.toMacroError(place, what, fix);
  return result;
}

export function untyped(member: string): never {
  throw new Unreadable(`the member \`${member}\` has no declared type`);
}
