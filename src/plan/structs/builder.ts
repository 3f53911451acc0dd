import type * as t from "@babel/types";
import { listOf, macroError } from "../../errors";
import { typeName } from "../../read/facts/fields";
import { typeArgumentsOf, type Node } from "../../read/syntax/ast";
import { capitalize } from "../../read/types/intrinsics";
import type { Field } from "../../read/types/model";
import { attempt, Unreadable } from "../../read/unreadable";
import { argumentsOf } from "../calls";
import type { Context } from "../context";
import { NameTable } from "../definitions";
import { readFields } from "../fields";
import * as js from "../js";
import type { Expression, Statement } from "../nodes";
import type { Site } from "../site";
import { BuilderClass } from "./builder-class";
import { chainAfter, hasSpread, problemIn, stepsOf, type Chain } from "./chain";
import { Fold } from "./fold";
import { hasEveryKey, hasPipe, mayBePiped, refuseUnclearPipe } from "./pipe";
import { maybeName, type Struct, type StructField } from "./struct";

function plainStruct(
  name: string,
  declared: ReadonlyMap<string, Field>,
  names: NameTable,
  place: Node,
): Struct {
  names.claim("build", "the method that ends the chain", place);
  const fields = [...declared].map(([field, { optional }]): StructField => {
    const claim = (setter: string): string => names.claim(setter, `the field ${listOf([field])}`, place);
    const hasMaybe = optional && !declared.has(maybeName(field));
    return {
      name: field,
      required: !optional,
      setter: claim(field),
      maybeSetter: hasMaybe ? claim(maybeName(field)) : undefined,
    };
  });
  return { name, fields, build: "build" };
}

/** With no type to go by, the fields are the setters that are called, and `tsc` does the checking. */
function structFromCalls(
  name: string,
  { calls, end }: Chain,
  reason: Unreadable,
  what: string,
  place: Node,
): Struct {
  if (!end)
    throw reason.toMacroError(
      place,
      what,
      "A builder that is stored needs its fields. Write the type out, or make one unbroken chain that ends in `.build()`.",
    );
  const unclear = calls.find((call) => /^maybe[^a-z]/.test(call.name));
  if (unclear)
    throw reason.toMacroError(
      unclear.member.property,
      what,
      `Without it, \`${unclear.name}\` may be a field or the setter of an optional one. Write the type out, or use the plain setter.`,
    );
  return {
    name,
    build: "build",
    fields: [...new Set(calls.map((call) => call.name))].map((field) => ({
      name: field,
      required: false,
      setter: field,
    })),
  };
}

/** For each file, the keys of the classes that need `pipe`. The builders of one type share a class. */
const piped = new WeakMap<Context, Set<string>>();
const keyOf = ({ name, fields }: Struct): string => JSON.stringify([name, fields]);

/** The class is made on first use, so that the helper works wherever its hoisted declaration does. */
function storedBuilder(context: Context, struct: Struct, names: NameTable, place: Node): Expression {
  const key = keyOf(struct);
  const pipe = piped.get(context)?.has(key) === true;
  const helper = context.helper(key, `new${capitalize(struct.name)}Builder`, (name): Statement[] => {
    const generated = new BuilderClass(context, struct, names.unused("_"), place);
    const made = js.read(generated.name);
    const body = [
      js.when(js.not(made), js.run(js.assign(made, generated.expression({ tryBuild: false, pipe })))),
      js.give(generated.slots.create(() => undefined)),
    ];
    return [
      js.variable(generated.name),
      { kind: "function", name, parameters: [], body, uncovered: context.selfContained },
    ];
  });
  return js.call(helper);
}

export function builder(context: Context, call: t.CallExpression): Site {
  argumentsOf(call, 0, 0, "builder<Type>()");
  const { reader } = context;
  const [type] = typeArgumentsOf(call);
  const [name, what] = type ? [typeName(type), reader.entry.quote(type)] : ["object", "the builder"];
  const declared = type
    ? attempt(() => readFields(context, type))
    : new Unreadable("it has no type argument");
  const isRead = !(declared instanceof Unreadable);
  const chain = chainAfter(context, call, "build", isRead && !declared.has("pipe") ? ["pipe"] : []);
  if (!isRead && !hasEveryKey(context, type)) refuseUnclearPipe(context, chain, declared, what);
  const names = new NameTable("Use `defineStruct`, whose rule `rename` gives a setter another name.");
  if (chain.end?.call.arguments.length)
    names.claim(
      names.claim("build", "the method that ends the chain", call),
      'the field "build"',
      chain.end.member.property,
    );
  const struct =
    declared instanceof Unreadable
      ? structFromCalls(name, chain, declared, what, type ?? call)
      : plainStruct(name, declared, names, type ?? call);
  const steps = stepsOf(struct, chain);
  const problem = problemIn(struct, steps, chain.end);
  if (problem) throw problem;
  const spread = steps.find(hasSpread);
  if (spread && declared instanceof Unreadable)
    throw macroError(
      "bad-call",
      spread.place,
      "A setter's value cannot be spread",
      `.${spread.field.name}(value)`,
    );
  if (type && chain.end)
    context.resultTypes.set(chain.end.call, () => reader.type(type, reader.scopes.at(type)));
  if (chain.end && !spread && !context.typing?.keepsWhole(call))
    return new Fold(context, chain.end.call, struct, steps);
  if (hasPipe(struct) && mayBePiped(context, struct, call))
    piped.set(context, (piped.get(context) ?? new Set<string>()).add(keyOf(struct)));
  return { node: call, operands: [], expand: () => storedBuilder(context, struct, names, call) };
}
