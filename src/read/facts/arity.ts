import type { Reader } from "../context";
import { writtenParameterType } from "../syntax/doc-comments";
import { isOptionalParameter, parametersOf } from "../types/members";
import type { Arity, Signature, Type } from "../types/model";
import { INFERRED, instantiate } from "../types/named";
import { shapeOf } from "../types/shapes";
import { Unreadable } from "../unreadable";

/** The arity of parameters, each required or not, that a rest parameter of this type may follow. */
export function arityOfList(required: readonly boolean[], rest?: Type): Arity {
  if (rest?.kind === "union" && rest.members.length > 0) {
    const each = rest.members.map((member) => arityOfList(required, member));
    return {
      least: Math.min(...each.map(({ least }) => least)),
      most: Math.max(...each.map(({ most }) => most)),
    };
  }
  if (rest?.kind !== "tuple")
    return { least: required.lastIndexOf(true) + 1, most: rest ? Infinity : required.length };
  const { least, most } = arityOfList([...required, ...rest.elements.map(({ optional }) => !optional)]);
  return { least, most: rest.rest ? Infinity : most };
}

export function arityOfSignature(reader: Reader, { node, scope }: Signature): Arity {
  const parameters = parametersOf(node);
  const fixed = parameters.filter(({ type }) => type !== "RestElement");
  const required = fixed.map((parameter) => !isOptionalParameter(parameter));
  if (fixed.length === parameters.length) return arityOfList(required);
  const written = writtenParameterType(node, parameters, fixed.length, scope.file);
  if (!written || written.type === "TSArrayType") return { ...arityOfList(required), most: Infinity };
  return arityOfList(required, reader.type(written, instantiate(reader, node, scope, INFERRED)));
}

/** One for each overload of a function type. */
export function aritiesOf(reader: Reader, type: Type): Arity[] {
  const shape = type.kind === "object" ? shapeOf(reader, type) : undefined;
  const arities =
    shape?.arities?.map((read) => read()) ?? shape?.calls?.map((call) => arityOfSignature(reader, call));
  if (!arities?.length) throw new Unreadable("it is not one function type");
  return arities;
}
