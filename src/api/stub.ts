import { runTimeMessage } from "../errors";

/** What a macro is at run time, in a file that no transform has seen. */
export function stub(macro: string): () => never {
  return (): never => {
    throw new Error(runTimeMessage("no-transform", macro));
  };
}
