/** Types for a dispatch whose callbacks are inlined. The subject is read as `any`, so that no test narrows the user's variable. */
import type * as t from "@babel/types";
import { literalOf, staticName, unwrap, type Node } from "../../read/syntax/ast";
import * as js from "../js";
import type { Edit, Expression, TypeText } from "../nodes";
import type { Arm, Code, Dispatch, Evaluation, InlineCallback, Site } from "../site";
import { callbackOf, type DispatchArguments } from "./arguments";
import { constantType, joined, loose, resolved, spelled, type, type Vocabulary } from "./vocabulary";

interface Expanded {
  readonly result: Expression | Dispatch;
  readonly held: Expression;
  /** Its type. */
  readonly subject: TypeText;
}

function expandLoosely(site: Site, at: Evaluation, subject: Node | undefined): Expanded {
  let name = js.UNDEFINED;
  const hold: Evaluation["hold"] = (node, hint, mayChange) => {
    const held = at.hold(node, hint, mayChange);
    if (node !== subject) return held;
    // `typeof` takes nothing but a name.
    name = held.kind === "hole" && held.node.type !== "Identifier" ? at.temporary(held, hint) : held;
    return loose(name);
  };
  const result = site.expand({ ...at, hold });
  return { result, held: name, subject: type`typeof ${name}` };
}

const isAny = (value: Expression): boolean => value.assertion !== undefined || value.kind === "member";
const asAny = (value: Expression): Expression => (isAny(value) ? value : loose(value));

/** A generated expression can have any type, even `undefined`, so the assertion starts from `any`. */
const givenAs = (value: Expression, given: TypeText): Expression =>
  js.asserted(asAny(value), type` as ${given}`);

/** Changes the arms, and has `tsc` evaluate `check`, a type that is `any`, once. */
function retyped(
  { result, held }: Expanded,
  at: Evaluation,
  check: TypeText | undefined,
  change: (arm: Arm) => Arm,
): Dispatch {
  const dispatch = result as Dispatch;
  const checked = (value: Expression): Expression => (check ? js.asserted(value, type` as ${check}`) : value);
  // With no test to carry the check, the subject may be unused too.
  const isUnread = dispatch.otherwise.kind === "inline" && !dispatch.otherwise.callback.parameter;
  if (dispatch.cases.length === 0 && (check ?? isUnread)) at.effect(js.unary("void", checked(held)));
  const cases = dispatch.cases.map(({ tests, arm }, index) => ({
    tests: tests.map((test, position) => (index + position === 0 ? checked(test) : test)),
    arm: change(arm),
  }));
  return { ...dispatch, cases, otherwise: change(dispatch.otherwise) };
}

function keyType({ key, computed }: t.ObjectProperty | t.ObjectMethod): TypeText {
  const name = staticName(key, computed);
  return name === undefined ? constantType(key) : [spelled(name)];
}

export function inlinedMatch(words: Vocabulary, site: Site, written: DispatchArguments): Site {
  const { arms } = written;
  const options = written.options ? constantType(written.options) : undefined;
  const keys = joined(arms.map(keyType), " | ");
  const expand = (at: Evaluation): Dispatch => {
    const expanded = expandLoosely(site, at, written.subject);
    const { subject } = expanded;
    const list = (...rest: (TypeText | undefined)[]): TypeText =>
      joined([subject, ...rest.filter((each) => each !== undefined)], ", ");
    const parameterType = ({ node }: InlineCallback): TypeText => {
      const arm = arms.find((each) => callbackOf(each) === node) as (typeof arms)[number];
      const others = staticName(arm.key, arm.computed) === "_" ? [options ?? ["{}"], keys] : [options];
      return type`${words.armParameter()}<${list(keyType(arm), ...others)}>`;
    };
    // The reader cannot always tell that no arm is missing, and options are taken on trust.
    const given = type`${words.builtIn("Record")}<${keys}, () => never>`;
    const passed = type`[any, ${given}${options ? type`, ${options}` : ""}]`;
    const check = words.fits(passed, type`${words.matchParameters()}<${list(keys, options)}>`);
    return retyped(expanded, at, check, (arm) =>
      arm.kind === "inline" && arm.callback.parameter
        ? { ...arm, argument: givenAs(arm.argument, parameterType(arm.callback)) }
        : arm,
    );
  };
  return { ...site, expand };
}

function isOptional(options: Node | undefined): boolean {
  const object = options && unwrap(options);
  const members = object?.type === "ObjectExpression" ? (object.properties as t.ObjectProperty[]) : [];
  const member = members.find(({ key, computed }) => staticName(key, computed) === "optional");
  return member !== undefined && literalOf(member.value)?.value === true;
}

const NEVER = type` as never`;

/**
 * `forwardCall` and `asDyn`. With `checksFirstCopy`, the payload is `any` in every later copy of the
 * user's code and the result `never`, so that a mistake is reported once.
 */
export function inlinedForwarding(
  words: Vocabulary,
  site: Site,
  call: t.CallExpression,
  written: DispatchArguments,
  checksFirstCopy: () => boolean,
): Site {
  const options = written.options ? constantType(written.options) : undefined;
  const asDyn = (subject: TypeText, given: TypeText | undefined): TypeText =>
    type`typeof ${words.exported("asDyn")}<${subject}${given ? type`, ${given}` : ""}>`;
  const resultOf = (signature: TypeText): TypeText => type`${words.builtIn("ReturnType")}<${signature}>`;
  const expand = (at: Evaluation): Expression | Dispatch => {
    const expanded = expandLoosely(site, at, written.subject);
    const { result, subject } = expanded;
    const check =
      options &&
      words.fits(type`[any, ${options}]`, type`${words.builtIn("Parameters")}<${asDyn(subject, options)}>`);
    if (result.kind !== "dispatch") {
      const checked = check ? js.asserted(result, type` as ${check}`) : result;
      return resolved(givenAs(checked, resultOf(asDyn(subject, options))));
    }
    const payload = (): TypeText =>
      resultOf(
        isOptional(written.options)
          ? asDyn(type`${subject} & {}`, constantType(written.options as Node, "optional"))
          : asDyn(subject, options),
      );
    let count = 0;
    return retyped(expanded, at, check, (arm): Arm => {
      if (arm.kind === "unknown") return arm;
      const isChecked = count++ === 0 || !checksFirstCopy();
      const typed = (value: Expression): Expression => (isChecked ? givenAs(value, payload()) : asAny(value));
      const assertion = isChecked ? undefined : NEVER;
      if (arm.kind === "inline")
        return { ...arm, argument: arm.callback.parameter ? typed(arm.argument) : arm.argument, assertion };
      const receiver = (edit: Edit): Edit =>
        edit.kind === "expression" && edit.target === call ? js.replace(call, typed(edit.value)) : edit;
      const value = ({ code }: Code): Expression =>
        js.asserted(arm.value({ code: (node, edits) => code(node, edits?.map(receiver)) }), assertion);
      return { ...arm, value };
    });
  };
  return { ...site, expand };
}
