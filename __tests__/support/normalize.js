const { generate } = require("@babel/generator");
const { parse } = require("@babel/parser");
const traverse = require("@babel/traverse").default;

/** The code without comments or formatting, and with each binding and label named by its order of appearance. */
function normalize(code) {
  const file = parse(code, { sourceType: "module", attachComment: false });
  const names = new Map();
  const renamed = [];
  const nameOf = (key) => names.get(key) ?? names.set(key, `v${names.size}`).get(key);
  traverse(file, {
    enter({ node }) {
      delete node.extra;
      if (node.type === "ObjectProperty") node.shorthand = false;
    },
    Identifier(path) {
      const isVariable = path.isReferencedIdentifier() || path.isBindingIdentifier();
      const binding =
        path.key === "label"
          ? path.node.name
          : isVariable && path.scope.getBinding(path.node.name)?.identifier;
      if (binding) renamed.push([path.node, nameOf(binding)]);
    },
    ExportNamedDeclaration(path) {
      if (!path.node.declaration && path.node.specifiers.length === 0) path.remove();
    },
    EmptyStatement(path) {
      if (path.inList) path.remove();
    },
  });
  for (const [node, name] of renamed) node.name = name;
  return generate(file).code;
}

module.exports = { normalize };
