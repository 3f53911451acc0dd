import type * as t from "@babel/types";
import { macroError } from "../errors";
import { fieldsOf } from "../read/facts/fields";
import {
  annotationOf,
  dottedPath,
  endOf,
  isFunction,
  startOf,
  staticName,
  unwrap,
  type Node,
} from "../read/syntax/ast";
import { writtenReturnType } from "../read/types/members";
import { membersOf, type Field, type Type } from "../read/types/model";
import { INFERRED, instantiate } from "../read/types/named";
import { shapeOf } from "../read/types/shapes";
import { attempt, required, Unreadable } from "../read/unreadable";
import type { Context } from "./context";
import { asFunction, functionLiteralIn, optionsOf, resultsOf, type Option } from "./options";

/** A key of the object that a function among the options returns. */
export interface GivenKey {
  readonly name: string;
  /** Where an error about it points. */
  readonly key: Node;
  /** The object may lack it. */
  readonly optional: boolean;
}

const FIX =
  "Write `() => value` with a value of one object type, or list the keys, as in `() => ({ port: DEFAULTS.port })`.";

/** The one result of a function that is written in place, where that is a literal which shows every key. */
export function listingIn(node: Node): Node | undefined {
  const literal = functionLiteralIn(node);
  const [result, other] = literal ? resultsOf(literal) : [];
  const object = result && !other ? unwrap(result) : undefined;
  if (object?.type !== "ObjectExpression") return undefined;
  const showsKeys = object.properties.every(
    (member) => member.type !== "SpreadElement" && staticName(member.key, member.computed) !== undefined,
  );
  return showsKeys ? object : undefined;
}

/** The function that `node` is or names in this file, unless a declared type or an overload hides it. */
function functionAt({ reader }: Context, node: Node): t.Function | undefined {
  if (node.type !== "Identifier") return node === unwrap(node) ? functionLiteralIn(node) : undefined;
  const type = reader.value(node, reader.scopes.at(node), "exact");
  const [signature, overload] = type.kind === "object" ? (shapeOf(reader, type).calls ?? []) : [];
  const isHere = signature?.scope.file === reader.entry && !overload;
  return isHere && isFunction(signature.node) && signature.node.body ? signature.node : undefined;
}

/** For a function that is declared elsewhere, or as a value of some function type. */
function declaredResult({ reader }: Context, node: Node): Type {
  const type = reader.value(node, reader.scopes.at(node), "exact");
  const [signature, overload] = type.kind === "object" ? (shapeOf(reader, type).calls ?? []) : [];
  const written = signature && !overload ? writtenReturnType(signature) : undefined;
  if (!signature || !written) throw new Unreadable("it is not one function with a declared return type");
  return reader.type(written, instantiate(reader, signature.node, signature.scope, INFERRED));
}

/** The object literal behind a constant, `satisfies` or `Object.freeze`. Those may change the types of its values, but not its keys. */
function literalBehind(context: Context, node: Node): Node | undefined {
  const { scopes, entry } = context.reader;
  if (node.type === "ObjectExpression") return node;
  if (node.type === "TSSatisfiesExpression") return literalBehind(context, node.expression);
  if (node.type === "CallExpression") {
    const [argument] = node.arguments;
    const freezes =
      dottedPath(node.callee)?.join(".") === "Object.freeze" && !scopes.bindingOf("Object", node);
    return freezes && argument && !node.typeParameters ? literalBehind(context, argument) : undefined;
  }
  const binding = node.type === "Identifier" ? scopes.bindingOf(node.name, node) : undefined;
  if (binding?.kind !== "variable" || !binding.constant || !entry.dialect.typescript) return undefined;
  const { owner, identifier } = binding;
  const isPlain = owner.type === "VariableDeclarator" && owner.id === identifier && !annotationOf(identifier);
  // A value is declared before its use, which also rules out a cycle.
  if (!isPlain || !owner.init || endOf(owner) > startOf(node)) return undefined;
  entry.link(owner);
  return literalBehind(context, owner.init);
}

function resultTypes(context: Context, node: Node): Type[] {
  const { reader, types } = context;
  const declaration = functionAt(context, node);
  if (!declaration) return [declaredResult(context, node)];
  reader.entry.link(declaration);
  if (declaration.async || declaration.generator)
    throw new Unreadable("it does not return the object itself");
  const written = writtenReturnType({ node: declaration, scope: reader.scopes.at(declaration) });
  if (written) return [declaration.returnType ? types.ofType(written) : declaredResult(context, node)];
  return resultsOf(declaration).map((result) => {
    if (!result) throw new Unreadable("it may return nothing");
    const type = attempt(() => types.ofValue(result, "exact"));
    if (!(type instanceof Unreadable)) return type;
    const literal = literalBehind(context, result);
    if (!literal) throw type;
    return types.ofValue(literal, "exact");
  });
}

const spelled = (fields: ReadonlyMap<string, Field>): string =>
  JSON.stringify([...fields].map(([name, { optional }]) => [name, optional === true]).sort());

/** Results that differ are refused: `tsc` may join them, drop one, or make the odd keys optional. */
function resultFields(context: Context, node: Node): Map<string, Field> {
  const results = resultTypes(context, node).flatMap(membersOf);
  const [first, ...others] = results.map((type) => fieldsOf(context.reader, type));
  if (!first) throw new Unreadable("it returns nothing");
  if (others.some((other) => spelled(other) !== spelled(first)))
    throw new Unreadable("its results do not all have the same keys");
  return first;
}

/**
 * The keys that a function such as `() => DEFAULTS` gives: those that its literal or its type shows.
 * The value may have more, so read it by these names alone. `macro` is for messages.
 */
export function givenKeys(context: Context, macro: string, option: Option): Map<string, GivenKey> {
  const { reader, types } = context;
  const node = asFunction(option);
  const what = `the result of ${reader.entry.quote(node)}`;
  const listing = listingIn(node);
  if (listing) {
    const members = optionsOf(listing, `The result of \`${option.name}\``);
    return new Map([...members].map(([name, { key }]) => [name, { name, key, optional: false }]));
  }
  const read = (): Map<string, Field> => {
    const { result: fields, provenance } = reader.traced(() => resultFields(context, node));
    // A subtype has more keys, and `tsc` would count them as defaults.
    if (provenance.doubt !== undefined) throw new Unreadable(provenance.doubt);
    if (provenance.listedIn)
      throw macroError("declared-elsewhere", node, macro, what, reader.files.show(provenance.listedIn.path));
    types.claim({ kind: "fields", fields });
    return fields;
  };
  const fields = types.settle(node, () => required(node, what, read, FIX));
  return new Map([...fields].map(([name, { optional = false }]) => [name, { name, key: node, optional }]));
}
