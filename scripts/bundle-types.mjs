import { readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import ts from "typescript";

const nameOf = (statement) => (statement.declarationList?.declarations[0] ?? statement).name;

/** Each declaration under a name that is unique among all modules. The public ones keep theirs. */
function uniqueNames(checker, statements, published) {
  const names = new Map(published.map((symbol) => [symbol, symbol.name]));
  const locals = new Set();
  const addLocals = (node) => {
    if (ts.isTypeParameterDeclaration(node)) locals.add(node.name.text);
    ts.forEachChild(node, addLocals);
  };
  statements.forEach(addLocals);
  for (const statement of statements) {
    const symbol = checker.getSymbolAtLocation(nameOf(statement));
    if (names.has(symbol)) continue;
    const taken = new Set(names.values());
    let name = symbol.name;
    for (let count = 2; taken.has(name) || (name !== symbol.name && locals.has(name)); count++)
      name = symbol.name + count;
    names.set(symbol, name);
  }
  return names;
}

/** The statement as an ambient export, with its doc comment, and the names of the others that it needs. */
function declaration(statement, renamed) {
  const { text } = statement.getSourceFile();
  const uses = new Set();
  let offset = statement.modifiers?.end ?? statement.getStart();
  let body = "";
  const visit = (node) => {
    if (ts.isImportTypeNode(node))
      throw new Error(`${node.getText()} cannot be bundled. Annotate its declaration.`);
    const name = ts.isIdentifier(node) ? renamed(node) : undefined;
    if (name === undefined) return ts.forEachChild(node, visit);
    uses.add(name);
    body += text.slice(offset, node.getStart()) + name;
    offset = node.end;
  };
  visit(statement);
  body += text.slice(offset, statement.end);
  const comment = statement.jsDoc ? `${statement.jsDoc.at(-1).getText()}\n` : "";
  // Exported, so that a declaration file can name it, and ambient, so that `noUnused...` passes over it.
  return { text: `${comment}export declare ${body.trimStart()}`, uses: [...uses] };
}

/** Cuts the public types into single declarations, from which `enum-forward build` takes those that a tree needs. */
export function bundleTypes(root) {
  const folder = join(root, "dist/src/api");
  const paths = readdirSync(folder)
    .filter((name) => name.endsWith(".d.ts") && name !== "stub.d.ts")
    .sort()
    .map((name) => join(folder, name));
  const program = ts.createProgram(paths, { noLib: true, types: [], module: ts.ModuleKind.Preserve });
  const checker = program.getTypeChecker();
  const target = (symbol) =>
    symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const files = paths.map((path) => program.getSourceFile(path));
  const index = files.find(({ fileName }) => basename(fileName) === "index.d.ts");
  const published = checker.getExportsOfModule(checker.getSymbolAtLocation(index)).map(target);
  const statements = files.flatMap((file) => file.statements.filter(nameOf));
  const names = uniqueNames(checker, statements, published);
  const renamed = (identifier) => names.get(target(checker.getSymbolAtLocation(identifier)));
  const declarations = statements.map((statement) => ({
    name: renamed(nameOf(statement)),
    ...declaration(statement, renamed),
  }));
  writeFileSync(join(root, "dist/src/cli/build/declarations.json"), JSON.stringify(declarations));
}
