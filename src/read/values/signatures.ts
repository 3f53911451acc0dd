import type * as t from "@babel/types";
import type { Reader } from "../context";
import type { Scope } from "../scopes/declarations";
import { annotationOf, typeArgumentsOf, type Node } from "../syntax/ast";
import { writtenParameterType } from "../syntax/doc-comments";
import { isOptionalParameter, parametersOf, writtenReturnType } from "../types/members";
import {
  literal,
  membersOf,
  UNDEFINED,
  unionOf,
  withoutNullish,
  type LazyType,
  type Signature,
  type Type,
} from "../types/model";
import { INFERRED, instantiate, lazyArguments } from "../types/named";
import { shapeOf } from "../types/shapes";
import { Unreadable } from "../unreadable";
import { acrossMembers, indexInto } from "./access";

export type Call = t.CallExpression | t.OptionalCallExpression;

export function writtenTypeArguments(reader: Reader, call: Node, scope: Scope): readonly LazyType[] {
  const written = typeArgumentsOf(call);
  return written.length > 0 ? lazyArguments(reader, written, scope) : INFERRED;
}

function takesVoid(parameter: Node): boolean {
  const written = annotationOf(parameter);
  const types = written?.type === "TSUnionType" ? written.types : [written];
  return types.some((type) => type?.type === "TSVoidKeyword");
}

function accepts({ node }: Signature, count: number): boolean {
  const parameters = parametersOf(node);
  const fitsAll = count <= parameters.length || parameters.at(-1)?.type === "RestElement";
  return fitsAll && parameters.slice(count).every((left) => isOptionalParameter(left) || takesVoid(left));
}

/** Asks the signature that a call selects. Overloads are told apart by the number of arguments only. */
export function askCallee(
  reader: Reader,
  call: Call,
  scope: Scope,
  ask: (signature: Signature) => Type,
): Type {
  const answer = (callee: Type): Type | undefined => {
    const all = callee.kind === "object" ? (shapeOf(reader, callee).calls ?? []) : [];
    const spreads = call.arguments.some((argument) => argument.type === "SpreadElement");
    const [signature, other] =
      all.length > 1 && !spreads ? all.filter((option) => accepts(option, call.arguments.length)) : all;
    if (other)
      throw new Unreadable(
        `${scope.file.quote(call.callee)} has overloads that only their parameters' types tell apart`,
      );
    if (!signature) return undefined;
    const typeArguments = writtenTypeArguments(reader, call, scope);
    return ask({
      node: signature.node,
      scope: instantiate(reader, signature.node, signature.scope, typeArguments),
    });
  };
  const callee = reader.value(call.callee, scope);
  if (membersOf(withoutNullish(callee)).length > 1) reader.note({ merged: true });
  return acrossMembers(callee, answer, "is not a function");
}

/** Asks the one signature of a function type that gives a function literal its context. */
export function askFunctionType(reader: Reader, type: Type, ask: (signature: Signature) => Type): Type {
  const answer = (member: Type): Type | undefined => {
    const [signature, other] = member.kind === "object" ? (shapeOf(reader, member).calls ?? []) : [];
    if (other) throw new Unreadable("the function's type has overloads");
    return (
      signature &&
      ask({ node: signature.node, scope: instantiate(reader, signature.node, signature.scope, INFERRED) })
    );
  };
  return acrossMembers(type, answer, "is not a function type");
}

export function returnTypeOf(reader: Reader, signature: Signature): Type {
  const written = writtenReturnType(signature);
  if (written) return reader.type(written, signature.scope);
  throw new Unreadable(
    `the function ${signature.scope.file.quote(signature.node)} has no declared return type`,
  );
}

export function parameterTypeOf(reader: Reader, { node, scope }: Signature, index: number): Type {
  const parameters = parametersOf(node);
  const at = Math.min(index, parameters.length - 1);
  const isRest = parameters[at]?.type === "RestElement";
  const written =
    at >= 0 && (at === index || isRest) ? writtenParameterType(node, parameters, at, scope.file) : undefined;
  if (!written)
    throw new Unreadable(`parameter ${index + 1} of ${scope.file.quote(node)} has no declared type`);
  const type = reader.type(written, scope);
  if (isRest) return indexInto(reader, type, literal(index - at));
  return isOptionalParameter(parameters[at] as Node) ? unionOf([type, UNDEFINED]) : type;
}
