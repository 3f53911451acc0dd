// Finds each `switch` on a union, and says what the documented rules make of it. It shares no code with the engine.
import ts from "typescript";

const TAG_FIELDS = ["kind", "type", "tag", "_tag", "case", "$case", "oneofKind", "__typename"];
const NULLISH = ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void;

class Survey {
  constructor(checker) {
    this.checker = checker;
  }

  members(declared) {
    const { checker } = this;
    const type = checker.getBaseConstraintOfType(declared) ?? declared;
    const isNever = (member) => checker.isTypeAssignableTo(member, checker.getNeverType());
    return (type.isUnion() ? type.types : [type]).filter((member) => !isNever(member));
  }

  /** The literal values of a type, and whether it has others. */
  values(type) {
    const valueOf = (member) => {
      if (member.flags & ts.TypeFlags.Null) return [null];
      if (member.flags & ts.TypeFlags.Undefined) return [undefined];
      if (member.flags & ts.TypeFlags.BooleanLiteral) return [member.intrinsicName === "true"];
      return member.isStringLiteral() || member.isNumberLiteral() ? [member.value] : [];
    };
    const members = this.members(type);
    const literals = members.flatMap(valueOf);
    return { literals, open: literals.length < members.length };
  }

  field(member, name) {
    const symbol = this.checker.getPropertyOfType(member, name);
    return symbol ? this.values(this.checker.getTypeOfSymbol(symbol)) : { literals: [], open: true };
  }

  publicNames(member) {
    const isHidden = ({ valueDeclaration: node }) =>
      node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
    return member.getProperties().flatMap((symbol) => (isHidden(symbol) ? [] : [symbol.name]));
  }

  payloadKey(member, key) {
    if (this.checker.isTupleType(member)) return member.getProperty("1") && "1";
    const { literals, open } = this.field(member, key);
    const only = literals.length === 1 && !open && typeof literals[0] === "string" ? literals[0] : undefined;
    const named = only === undefined ? [] : [only, only.charAt(0).toLowerCase() + only.slice(1)];
    const names = this.publicNames(member);
    return [...named, "value", "payload"].find((name) => name !== key && names.includes(name));
  }

  /** A value for each tag of a member, with the arm that has to get it and what that arm has to get. */
  samples(member, key) {
    const fields = this.publicNames(member).map((name) => {
      const { literals, open } = this.field(member, name);
      return [name, open || literals.length === 0 ? { field: name } : literals[0]];
    });
    const payload = this.payloadKey(member, key);
    return this.field(member, key).literals.map((tag) => {
      const value = { ...Object.fromEntries(fields), [key]: tag };
      return { arm: String(tag), value, payload: payload === undefined ? value : value[payload] };
    });
  }

  ofObjects(subject, key) {
    const all = this.members(this.checker.getTypeAtLocation(subject));
    const members = all.filter((member) => !(member.flags & NULLISH));
    if (members.length < 2 || members.some((member) => member.flags & ts.TypeFlags.Primitive))
      return undefined;
    const samples = members.flatMap((member) => this.samples(member, key));
    if (new Set(samples.map(({ arm }) => arm)).size < 2) return undefined;
    const usualTag = (member) => TAG_FIELDS.find((name) => this.field(member, name).literals.length > 0);
    const isUsual = members.every((member) => usualTag(member) === key);
    const hasRest = members.length < all.length || members.some((member) => this.field(member, key).open);
    return { subject, samples, hasRest, tag: isUsual ? undefined : key };
  }

  ofLiterals(subject) {
    const { literals, open } = this.values(this.checker.getTypeAtLocation(subject));
    if (literals.filter((value) => value !== null && value !== undefined).length < 2) return undefined;
    return {
      subject,
      hasRest: open,
      samples: literals.map((value) => ({ arm: String(value), value, payload: value })),
    };
  }

  site({ expression }) {
    const isElement =
      ts.isElementAccessExpression(expression) && ts.isLiteralExpression(expression.argumentExpression);
    const key = ts.isPropertyAccessExpression(expression)
      ? expression.name.text
      : isElement && expression.argumentExpression.text;
    return (key && this.ofObjects(expression.expression, key)) || this.ofLiterals(expression);
  }
}

/** By file, the switches on unions in the project of a tsconfig. */
export function findSwitches(config) {
  const parsed = ts.getParsedCommandLineOfConfigFile(config, {}, ts.sys);
  const program = ts.createProgram(parsed.fileNames, parsed.options);
  const survey = new Survey(program.getTypeChecker());
  const files = new Map();
  for (const path of parsed.fileNames) {
    const file = program.getSourceFile(path);
    const sites = [];
    const visit = (node) => {
      const site = ts.isSwitchStatement(node) && survey.site(node);
      if (site)
        sites.push({ ...site, subject: site.subject.getText(), start: node.getStart(), end: node.end });
      ts.forEachChild(node, visit);
    };
    visit(file);
    if (sites.length > 0) files.set(path, { text: file.text, sites });
  }
  return files;
}
