/** Turns an expansion into the body of a function. TypeScript is large, so this loads with the first run. */
import ts from "typescript";
import { failure, type Translation } from "../messages";

function compile(text: string): Translation {
  // A function's body cannot open with `#!`.
  const source = text.replace(/^#!/, "//");
  const { outputText, diagnostics: [first] = [] } = ts.transpileModule(source, {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS, strict: true },
    reportDiagnostics: true,
  });
  return first ? failure(ts.flattenDiagnosticMessageText(first.messageText, "\n")) : { code: outputText };
}

self.onmessage = ({ data }: MessageEvent<string>) => self.postMessage(compile(data));
