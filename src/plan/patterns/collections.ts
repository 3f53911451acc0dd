/** `P.array`, `P.set`, `P.map` and `P.record`, which test every item and gather its selections into lists. */
import * as js from "../js";
import type { Expression } from "../nodes";
import { IS_ARRAY, IS_OBJECT, isBuiltIn, ofType } from "./checks";
import { after, allOf, Conjunction, TRUE } from "./conjunction";
import { hasPart, runsCode, selectionKeys, type Collection, type Pattern, type Scope } from "./model";
import type { Compiled } from "./selections";

export type Compile = (pattern: Pattern, value: Expression) => Compiled;

/** A test of one item, which adds what it selects to the lists. */
type ItemTest = (pattern: Pattern, value: Expression) => Expression;

/** The library tests an entry's value even where its key has failed. */
function both(keyTest: Expression, item: Pattern, itemTest: Expression, scope: Scope): Expression {
  if (!runsCode(item) || keyTest === TRUE) return allOf([keyTest, itemTest]);
  const passed = scope.variable("passed");
  return js.sequence([js.assign(passed, keyTest), allOf([itemTest, passed])]);
}

/** A key that reads as a number is tried as that number, and then as it is. */
function recordKeyTest(pattern: Pattern, key: Expression, test: ItemTest, scope: Scope): Expression {
  if (pattern.kind === "check" && pattern.id === "string") return test(pattern, key);
  const number = js.call(scope.global("Number"), key);
  const isNumeric = allOf([
    ofType("string").test(key, scope),
    js.not(js.invoke(scope.global("Number"), "isNaN", number)),
  ]);
  const forms = js.choose(isNumeric, js.array([number, key]), js.array([key]));
  const each = scope.lambda(["form"], (form) => test(pattern, form));
  if (!runsCode(pattern) && !hasPart(pattern, "select")) return js.invoke(forms, "some", each);
  return js.binary(js.member(js.invoke(forms, "filter", each), "length"), ">", js.literal(0));
}

function everyItem(pattern: Collection, value: Expression, test: ItemTest, scope: Scope): Expression {
  const { kind, item } = pattern;
  if (!("key" in pattern)) {
    const each = scope.lambda(["item"], (one) => test(item, one));
    return kind === "array" ? js.invoke(value, "every", each) : js.call(scope.helper("everyIn"), value, each);
  }
  if (kind === "map") {
    const each = scope.lambda(["item", "key"], (one, key) =>
      both(test(pattern.key, key), item, test(item, one), scope),
    );
    return js.call(scope.helper("everyIn"), value, each);
  }
  const each = scope.lambda(["key"], (key) => {
    const one = scope.variable("item");
    const entry = both(recordKeyTest(pattern.key, key, test, scope), item, test(item, one), scope);
    return after([js.assign(one, js.member(value, key))], entry);
  });
  return js.invoke(js.invoke(scope.global("Reflect"), "ownKeys", value), "every", each);
}

function isOfKind({ kind }: Collection, value: Expression, scope: Scope): Expression {
  if (kind === "array") return IS_ARRAY.test(value, scope);
  if (kind === "record") return allOf([IS_OBJECT.test(value, scope), js.not(IS_ARRAY.test(value, scope))]);
  return isBuiltIn(kind === "set" ? "Set" : "Map").test(value, scope);
}

export function compileCollection(
  pattern: Collection,
  value: Expression,
  compile: Compile,
  scope: Scope,
): Compiled {
  const lists = new Map(selectionKeys(pattern).map((key) => [key, scope.variable("selected")]));
  const test: ItemTest = (part, item) => {
    const compiled = compile(part, item);
    const pushes = [...compiled.selections].map(([key, selection]) => {
      const list = lists.get(key) as Expression;
      const push = js.invoke(js.binary(list, "||", js.assign(list, js.array([]))), "push", selection.value);
      return selection.when ? js.binary(js.not(selection.when), "||", push) : push;
    });
    return allOf([compiled.test, ...pushes]);
  };
  const all = new Conjunction();
  all.require(isOfKind(pattern, value, scope));
  // Only an empty array selects empty lists. Where no item is visited otherwise, nothing is selected.
  const isEmpty = js.equals(js.member(value, "length"), js.literal(0));
  const start = pattern.kind === "array" ? js.choose(isEmpty, js.array([]), js.UNDEFINED) : js.UNDEFINED;
  for (const list of lists.values()) all.assign(list, start);
  all.require(everyItem(pattern, value, test, scope));
  return {
    test: all.expression,
    selections: new Map([...lists].map(([key, list]) => [key, { value: list, when: list }])),
  };
}
