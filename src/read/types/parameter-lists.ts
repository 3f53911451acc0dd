import type { Reader } from "../context";
import type { Scope } from "../scopes/declarations";
import { typeParametersOf } from "../syntax/ast";
import { docTagsOf, writtenParameterType } from "../syntax/doc-comments";
import { docTypeParameters } from "../syntax/jsdoc";
import { Unreadable } from "../unreadable";
import { isOptionalParameter, parametersOf } from "./members";
import {
  concrete,
  describe,
  keyword,
  membersOf,
  UNDEFINED,
  unionOf,
  type Field,
  type Signature,
  type Type,
} from "./model";
import { instantiate } from "./named";
import { shapeOf } from "./shapes";

/** The scope inside a signature, where each type parameter stands for its constraint, as it does for `infer`. */
function atConstraints(reader: Reader, { node, scope }: Signature): Scope {
  const parameters = [...typeParametersOf(node), ...docTypeParameters(docTagsOf(node, scope.file))];
  const constraints = parameters.map(({ constraint }) =>
    reader.lazy((): Type => {
      if (!constraint) return keyword("unknown");
      const type = reader.type(constraint, inside);
      return type.kind === "keyword" && type.name === "any" ? keyword("unknown") : type;
    }),
  );
  const inside: Scope = instantiate(reader, node, scope, constraints);
  return inside;
}

function parameterList(reader: Reader, signature: Signature): Type {
  const { node } = signature;
  const scope = atConstraints(reader, signature);
  if (!scope.file.dialect.typescript)
    throw new Unreadable("the parameters of JavaScript may all be optional");
  const parameters = parametersOf(node);
  const typeAt = (index: number): Type => {
    const written = writtenParameterType(node, parameters, index, scope.file);
    if (!written)
      throw new Unreadable(`parameter ${index + 1} of ${scope.file.quote(node)} has no declared type`);
    return reader.type(written, scope);
  };
  const fixed = parameters.filter(({ type }) => type !== "RestElement");
  const least = fixed.findLastIndex((parameter) => !isOptionalParameter(parameter)) + 1;
  const elements = fixed.map((parameter, index): Field => {
    // One with a default value before a required one takes `undefined`.
    const isSkippable = index < least && isOptionalParameter(parameter);
    const type = reader.lazy(() => (isSkippable ? unionOf([typeAt(index), UNDEFINED]) : typeAt(index)));
    return { type, optional: index >= least };
  });
  if (fixed.length === parameters.length) return { kind: "tuple", elements };
  const rest = typeAt(fixed.length);
  if (fixed.length === 0) return rest;
  if (rest.kind === "array" && !rest.refined) return { kind: "tuple", elements, rest: rest.element };
  if (rest.kind !== "tuple" || least < fixed.length)
    throw new Unreadable(`the rest parameter of ${scope.file.quote(node)} is not read`);
  return { ...rest, elements: [...elements, ...rest.elements], readonly: false };
}

/** `Parameters<F>`, which is about the last overload. */
export function parametersType(reader: Reader, type: Type): Type {
  return unionOf(
    membersOf(concrete(type)).map((member) => {
      const shape = member.kind === "object" ? shapeOf(reader, member) : undefined;
      const signature = shape?.calls?.at(-1);
      if (!signature) throw new Unreadable(`${describe(member)} is not a function`);
      // Which overload is the last depends on how `tsc` merges declarations and bases.
      if (shape?.calls?.some(({ scope }) => scope !== signature.scope))
        throw new Unreadable(`${describe(member)} has overloads from several declarations`);
      return parameterList(reader, signature);
    }),
  );
}
