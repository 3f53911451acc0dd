import { macroError } from "../../errors";
import { IN_A_SCRIPT } from "../../node/modules";

/** Turbopack has no hook for imports. It runs this for the macros' stub, and prints the imports that led there. */
function refuseStub(): never {
  const { message } = macroError("not-expanded", {}, "A file in the import trace", IN_A_SCRIPT);
  throw Object.assign(new Error(message), { stack: message });
}

export = refuseStub;
