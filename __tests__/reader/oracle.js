const { readFileSync } = require("node:fs");
const ts = require("typescript");
const { nodeDisk } = require("../../dist/src/node/disk");
const { readUnion } = require("../../dist/src/read/facts/union");
const { findMacroUses } = require("../../dist/src/read/macro-uses");
const { Files } = require("../../dist/src/read/modules/files");
const { TypeReader } = require("../../dist/src/read/reader");
const { SourceFile } = require("../../dist/src/read/syntax/source-file");

const TAG_FIELDS = ["kind", "type", "tag", "_tag", "case", "$case", "oneofKind", "__typename"];
const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  allowJs: true,
  checkJs: true,
  noEmit: true,
  types: [],
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
};

/** TypeScript's checker, asked what the documented rules make of a type. It shares no code with the reader. */
class Oracle {
  constructor(files) {
    this.program = ts.createProgram(files, OPTIONS);
    this.checker = this.program.getTypeChecker();
  }

  literals(type) {
    const values = (type.isUnion() ? type.types : [type]).map((member) => {
      if (member.flags & ts.TypeFlags.Undefined) return [undefined];
      if (member.flags & ts.TypeFlags.BooleanLiteral) return [this.checker.typeToString(member) === "true"];
      return member.isStringLiteral() || member.isNumberLiteral() ? [member.value] : undefined;
    });
    return values.includes(undefined) ? undefined : values.flat();
  }

  members(declared) {
    const type = this.checker.getBaseConstraintOfType(declared) ?? declared;
    const isObject = (member) =>
      member.isIntersection() ? member.types.every(isObject) : member.flags & ts.TypeFlags.Object;
    const isNever = (member) =>
      member.isIntersection() && this.checker.isTypeAssignableTo(member, this.checker.getNeverType());
    return (type.isUnion() ? type.types : [type]).filter(
      (member) =>
        isObject(member) &&
        !isNever(member) &&
        !this.checker.isArrayType(member) &&
        member.getCallSignatures().length === 0,
    );
  }

  tagsOf(member, key) {
    const symbol = member.getProperty(String(key));
    return symbol && this.literals(this.checker.getTypeOfSymbol(symbol));
  }

  payloadOf(member) {
    if (this.checker.isTupleType(member)) return member.getProperty("1") ? 1 : undefined;
    const own = TAG_FIELDS.find((name) => this.tagsOf(member, name));
    const [only, other] = own ? this.tagsOf(member, own).map((value) => [value]) : [];
    const named =
      !other && typeof only?.[0] === "string"
        ? [only[0], only[0].charAt(0).toLowerCase() + only[0].slice(1)]
        : [];
    return [...named.filter((name) => name !== own), "value", "payload"].find((name) =>
      member.getProperties().some((property) => property.name === name),
    );
  }

  /** Whether some field with a literal type, in every member, tells at least two apart. */
  isDiscriminated(type) {
    const members = this.members(type);
    return (
      members.length > 1 &&
      members[0].getProperties().some(({ name }) => {
        const tags = members.map((member) => this.tagsOf(member, name));
        return tags.every(Boolean) && new Set(tags.map(String)).size > 1;
      })
    );
  }

  /** "tag -> payload" for each variant, by the given tag field. */
  variants(type, tagKey, withPayloads) {
    const rows = this.members(type).flatMap((member) =>
      (this.tagsOf(member, tagKey) ?? ["(not a tag)"]).map((tag) =>
        row(tag, withPayloads ? this.payloadOf(member) : undefined),
      ),
    );
    return [...new Set(rows)].sort();
  }

  /** Whether the rules make the payload ambiguous: a wrapping variant beside a direct one, or one tag held two ways. */
  hasAmbiguousPayload(type, tagKey) {
    const members = this.members(type);
    const ownTag = (member) => TAG_FIELDS.find((name) => this.tagsOf(member, name));
    const isDirect = (member) =>
      this.payloadOf(member) === undefined &&
      !this.checker.isTupleType(member) &&
      member.getProperties().some(({ name }) => name !== tagKey && name !== ownTag(member));
    const isMixed = members.some(isDirect) && members.some((member) => this.payloadOf(member) !== undefined);
    return isMixed || this.variants(type, tagKey, true).length > this.variants(type, tagKey, false).length;
  }

  /** The types of the first arguments of the `asDyn` calls in a file, in order. */
  subjects(file) {
    const found = [];
    const visit = (node) => {
      if (ts.isCallExpression(node) && node.expression.getText() === "asDyn") found.push(node.arguments[0]);
      ts.forEachChild(node, visit);
    };
    visit(this.program.getSourceFile(file));
    return found
      .sort((a, b) => a.pos - b.pos)
      .map((node) => ({
        text: node.parent.parent.getText().slice(0, 100),
        type: this.checker.getTypeAtLocation(node),
      }));
  }
}

const row = (tag, payload) => `${JSON.stringify(tag)} -> ${payload ?? "itself"}`;

function isMixed(read) {
  try {
    return read().mixture !== undefined;
  } catch (error) {
    if (error.code !== "ambiguous-payload") throw error;
    return true;
  }
}

/** Reads each `asDyn` subject of a file, and says of each whether the reader is right, wrong, or refuses. */
function judge(oracle, file) {
  const reader = new TypeReader(new Files(nodeDisk, new SourceFile(file, readFileSync(file, "utf8"))));
  const calls = findMacroUses(reader).uses.filter(({ macro }) => macro === "asDyn");
  return oracle.subjects(file).map(({ text, type }, index) => {
    const [subject] = calls[index].call.arguments;
    const read = (options) =>
      readUnion(reader, reader.value(subject, reader.scopes.at(subject)), options, subject, "any");
    reader.resetBudget();
    try {
      const whole = read({ payload: false });
      const isAmbiguous = oracle.hasAmbiguousPayload(type, whole.tagKey);
      if (isAmbiguous !== isMixed(() => read({})))
        return { text, verdict: "wrong", detail: `ambiguous: ${isAmbiguous}` };
      const facts = isAmbiguous ? whole : read({});
      const [ours, theirs] = [
        facts.variants.map(({ tag, payload }) => row(tag, payload)).sort(),
        oracle.variants(type, facts.tagKey, !isAmbiguous),
      ];
      return String(ours) === String(theirs)
        ? { text, verdict: "right" }
        : { text, verdict: "wrong", detail: `${ours} against ${theirs}`.slice(0, 400) };
    } catch (error) {
      if (!error.code) throw error;
      return { text, verdict: "refused", detail: error.message };
    }
  });
}

module.exports = { judge, Oracle, ts };
