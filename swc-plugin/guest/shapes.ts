import { Major } from "./cbor";
import { shim, words } from "./host";
import {
  Decl,
  Expr,
  ModuleDecl,
  ModuleItem,
  Pat,
  PROGRAM_MODULE,
  PROGRAM_SCRIPT,
  Stmt,
  type Layout,
} from "./tags";
import type { Tree } from "./tree";

/** What an item has to look like. `misfit` in `wasm/bytes.wat` reads a rule as these words in a row. */
interface Rule {
  readonly major: number;
  /** How many parts it has, or -1 for a list, whose one part is the rule for every element. */
  length: number;
  /** The rule for each field of an array, or for the item inside each tag. */
  parts: (Rule | undefined)[];
}

const ANY = undefined;

const scalar = (major: number): Rule => ({ major, length: 0, parts: [] });
const fields = (...parts: (Rule | undefined)[]): Rule => ({
  major: Major.array,
  length: parts.length,
  parts,
});
/** SWC writes an optional item as a list too. */
const list = (element?: Rule): Rule => ({ major: Major.array, length: -1, parts: [element] });

/** An enum. Variants that are not given may hold anything. */
function oneOf(variants: Record<number, Rule | undefined>, rule: Rule = scalar(Major.tag)): Rule {
  for (const [tag, variant] of Object.entries(variants)) rule.parts[Number(tag)] = variant;
  rule.length = rule.parts.length;
  return rule;
}

/** The nodes that `writer.ts` and `leaves.ts` write, and the way to them from a program. */
function programRule(layout: Layout | undefined): Rule {
  const [number, text, flag] = [scalar(Major.integer), scalar(Major.text), scalar(Major.simple)];
  const [expression, statement, pattern] = [oneOf({}), oneOf({}), oneOf({})];
  const none = list();
  const span = fields(number, number);
  const name = fields(span, text);
  const identifier = fields(span, number, text, flag);
  const binding = fields(identifier, none);
  const string = fields(span, scalar(Major.bytes), none);
  const computed = fields(span, expression);
  const key = oneOf({ 1: name, 2: string, 4: computed });
  const member = fields(span, expression, oneOf({ 1: name, 3: computed }));
  const argument = fields(list(span), expression);
  const block = fields(span, number, list(statement));
  const parameter = fields(span, none, pattern);
  const body = layout && (layout === "1.15" ? block : fields(span, list(statement)));
  const functionFields = [list(parameter), none, span, number, list(body), flag, flag, none, none];
  const fn = layout && fields(...(layout === "1.15" ? [] : [none]), ...functionFields);
  const cases = list(fields(span, list(expression), list(statement)));
  const classMember = oneOf({
    1: fields(span, number, key, list(oneOf({ 2: parameter })), list(body), none, flag),
    2: fields(span, key, fn, number, flag, none, flag, flag, flag),
    8: fields(span, block),
  });
  const classFields = fields(span, number, none, list(classMember), none, flag, none, none, none);
  const declaration = oneOf({
    [Decl.class]: fields(identifier, flag, classFields),
    [Decl.function]: fields(identifier, flag, fn),
    [Decl.variable]: fields(span, number, number, flag, list(fields(span, pattern, list(expression), flag))),
  });
  const property = oneOf({ 1: fields(span, expression), 2: oneOf({ 2: fields(key, expression) }) });
  const target = oneOf({ 1: oneOf({ 1: binding, 2: member }) });
  oneOf({ [Pat.identifier]: binding, [Pat.rest]: fields(span, span, pattern, none) }, pattern);
  oneOf(
    {
      [Expr.this]: span,
      [Expr.array]: fields(span, list(list(argument))),
      [Expr.object]: fields(span, list(property)),
      [Expr.unary]: fields(span, number, expression),
      [Expr.binary]: fields(span, number, expression, expression),
      [Expr.assign]: fields(span, number, target, expression),
      [Expr.member]: member,
      [Expr.conditional]: fields(span, expression, expression, expression),
      [Expr.call]: fields(span, number, oneOf({ 3: expression }), list(argument), none),
      [Expr.new]: fields(span, number, expression, list(list(argument)), none),
      [Expr.sequence]: fields(span, list(expression)),
      [Expr.identifier]: identifier,
      [Expr.literal]: oneOf({ 1: string, 2: fields(span, flag), 3: span, 4: fields(span, ANY, none) }),
      [Expr.arrow]: fields(
        span,
        number,
        list(pattern),
        oneOf({ 1: body, 2: expression }),
        flag,
        flag,
        none,
        none,
      ),
      [Expr.class]: fields(none, classFields),
    },
    expression,
  );
  oneOf(
    {
      [Stmt.block]: block,
      [Stmt.return]: fields(span, list(expression)),
      [Stmt.labeled]: fields(span, identifier, statement),
      [Stmt.break]: fields(span, list(identifier)),
      [Stmt.if]: fields(span, expression, statement, list(statement)),
      [Stmt.switch]: layout && fields(span, ...(layout === "1.15" ? [] : [number]), expression, cases),
      [Stmt.throw]: fields(span, expression),
      [Stmt.declaration]: declaration,
      [Stmt.expression]: fields(span, expression),
    },
    statement,
  );
  const exported = oneOf({
    [ModuleDecl.export]: fields(span, declaration),
    [ModuleDecl.defaultDeclaration]: fields(span, oneOf({ 2: fields(none, fn) })),
    [ModuleDecl.defaultExpression]: fields(span, expression),
  });
  const items = oneOf({ [ModuleItem.declaration]: exported, [ModuleItem.statement]: statement });
  return oneOf({
    [PROGRAM_MODULE]: fields(span, list(items), none),
    [PROGRAM_SCRIPT]: fields(span, list(statement), none),
  });
}

/** Rules refer to each other by their offset in bytes. 0 allows anything, so the first rule is at 4. */
function tableOf(root: Rule): Int32Array {
  const table = [0];
  const offsets = new Map<Rule, number>();
  const place = (rule: Rule | undefined): number => {
    if (!rule || offsets.has(rule)) return (rule && offsets.get(rule)) ?? 0;
    const at = table.length;
    offsets.set(rule, 4 * at);
    table.push(rule.major, rule.length, ...Array.from(rule.parts, () => 0));
    rule.parts.forEach((part, index) => (table[at + 2 + index] = place(part)));
    return 4 * at;
  };
  place(root);
  return Int32Array.from(table);
}

const TABLES = new Map(
  (["1.15", "1.16", undefined] as const).map((layout) => [layout, tableOf(programRule(layout))]),
);

/** Whether the tree's nodes look like those that the plugin writes, as far as it has any of each kind. */
export function hasKnownShapes({ root, end }: Tree, layout: Layout | undefined): boolean {
  const table = TABLES.get(layout) as Int32Array;
  const rules = shim.allocate(table.byteLength + 4 * (end - root.start));
  words.set(table, rules >> 2);
  return shim.misfit(root.start, rules, 4, rules + table.byteLength) === 0;
}
