import { forwardCall } from "../src/api/dispatch";
import { babelMacro } from "./adapter";

/** The macro itself, with itself as a named export. */
export = babelMacro("forwardCall", { forwardCall }) as typeof forwardCall & {
  forwardCall: typeof forwardCall;
  default: typeof forwardCall;
};
