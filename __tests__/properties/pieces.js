const { walk } = require("../../dist/src/read/syntax/ast");
const { parseProgram, ParseFailure } = require("../../dist/src/read/syntax/parse");
const { SourceFile } = require("../../dist/src/read/syntax/source-file");

/** What the quick parser leaves out, since the engine never reads it. */
const UNREAD = new Set(["loc", "range", "method", "raw", "rawValue", "expressionValue", "trailingComma"]);
/** These are there or not by the plugin that read them, and mean the same either way. */
const DEFAULTS = { __proto__: null, computed: false, importKind: "value", exportKind: "value" };

function fieldsOf(value, owner) {
  const isUnread = (key) =>
    (UNREAD.has(key) && (key !== "raw" || owner === "extra")) ||
    (key === "shorthand" && owner === "extra") ||
    (key === "value" &&
      (value.type === "JSXText" || (owner === "JSXAttribute" && value.type === "StringLiteral")));
  const isEmpty = (key) =>
    value[key] === undefined ||
    value[key] === DEFAULTS[key] ||
    (key === "extra" && !value.extra.parenthesized);
  return Object.keys(value).filter((key) => !isUnread(key) && !isEmpty(key));
}

const holdsNodes = (value) => [value].flat().some((item) => item?.type !== undefined);

/** The first difference between two trees. The order of the children that hold code counts, as it is the order of a walk. */
function difference(actual, expected) {
  const pending = [[actual, expected, "", "the file"]];
  for (const [ours, theirs, key, place] of pending) {
    if (typeof ours !== "object" || typeof theirs !== "object" || !ours || !theirs) {
      if (!Object.is(ours, theirs))
        return `${key} of ${place} is ${ours?.type ?? ours}, not ${theirs?.type ?? theirs}`;
      continue;
    }
    const inner = theirs.type ? `${theirs.type} at ${theirs.start}` : place;
    const [keys, wanted] = [ours, theirs].map((value) => fieldsOf(value, key));
    const [order, wantedOrder] = [keys, wanted].map((list) =>
      list.filter((name) => !/^(returnType|typeParameters)$/.test(name) && holdsNodes(theirs[name])),
    );
    if (String(order) !== String(wantedOrder))
      return `${inner} has the children ${order}, not ${wantedOrder}`;
    for (const name of new Set([...wanted, ...keys]))
      pending.push([ours[name], theirs[name], theirs.type === "JSXAttribute" ? theirs.type : name, inner]);
  }
  return undefined;
}

function orFailure(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof ParseFailure) return undefined;
    throw error;
  }
}

/** The statements with every piece opened, and how many nodes came from each parser. */
function parseInPieces(file) {
  const statements = file.chunks.flatMap((chunk) => file.statementsOf(chunk));
  const counts = { quick: 0, full: 0 };
  for (const statement of statements) walk(statement, (node) => void counts[node.loc ? "full" : "quick"]++);
  return { statements, ...counts };
}

/**
 * Throws unless the file parsed in pieces is the file parsed whole, positions included. Comments are read
 * from the gaps between those positions. Gives the counts of nodes, or nothing for a file with a mistake.
 */
function checkPieces(path, text) {
  const file = new SourceFile(path, text);
  const whole = orFailure(() => parseProgram(text, 0, file.dialect));
  const pieced = orFailure(() => parseInPieces(file));
  if (!whole) return undefined;
  const found = pieced ? difference(pieced.statements, whole.body) : "its pieces do not parse";
  if (found) throw new Error(`${path}: ${found}`);
  return pieced;
}

module.exports = { checkPieces };
