/** What the page and its workers tell each other. */

export interface Problem {
  readonly start: number;
  readonly end: number;
  readonly message: string;
}

/** The code that a worker has made of some text, or the reasons why there is none. */
export type Translation =
  | { readonly code: string; readonly problems?: undefined }
  | { readonly code?: undefined; readonly problems: readonly Problem[] };

export interface Line {
  readonly text: string;
  readonly isError: boolean;
}

export type RunEvent =
  { readonly kind: "started" | "finished" | "failed" } | ({ readonly kind: "line" } & Line);

export const failure = (message: string): Translation => ({ problems: [{ start: 0, end: 0, message }] });
