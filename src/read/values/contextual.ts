import type { Reader } from "../context";
import {
  annotationOf,
  isCall,
  isFunction,
  startOf,
  staticName,
  type FunctionNode,
  type Node,
} from "../syntax/ast";
import { docTagsAt, docTagsOf, docType } from "../syntax/doc-comments";
import { awaited } from "../types/intrinsics";
import { writtenReturnType } from "../types/members";
import { membersOf, withoutNullish, type Type } from "../types/model";
import { Unreadable } from "../unreadable";
import { propertyOf, itemOf } from "./access";
import { askCallee, askFunctionType, parameterTypeOf, returnTypeOf } from "./signatures";

function functionAround(reader: Reader, from: Node): FunctionNode | undefined {
  let owner: Node | undefined = from;
  while (owner && !isFunction(owner)) owner = reader.entry.parentOf(owner);
  return owner;
}

/** What `yield` gives: the third type argument of the `Generator` that its function declares. */
export function yieldedType(reader: Reader, node: Node): Type {
  const declared = expectedReturn(reader, node);
  const sent = declared?.kind === "object" && declared.builtIn ? declared.typeArguments?.[2] : undefined;
  if (!sent) throw new Unreadable("the generator does not declare what it is sent");
  return sent();
}

function expectedReturn(reader: Reader, from: Node): Type | undefined {
  const owner = functionAround(reader, from);
  if (!owner) return undefined;
  const scope = reader.scopes.at(owner.body);
  const written = writtenReturnType({ node: owner, scope });
  const outer = written ? undefined : expectedType(reader, owner);
  const type = written
    ? reader.type(written, scope)
    : outer && askFunctionType(reader, outer, (signature) => returnTypeOf(reader, signature));
  return type && owner.async ? awaited(reader, type) : type;
}

function expectedMember(reader: Reader, member: Node & { key: Node; computed: boolean }): Type | undefined {
  const object = expectedType(reader, reader.entry.parentOf(member) as Node);
  const name = staticName(member.key, member.computed);
  // The other fields of the literal may select one member.
  if (object && membersOf(withoutNullish(object)).length > 1) reader.note({ merged: true });
  return object && name !== undefined ? propertyOf(reader, object, name) : undefined;
}

/** The type that an expression's surroundings expect of it, in the file being expanded. */
export function expectedType(reader: Reader, node: Node): Type | undefined {
  const { entry } = reader;
  const scope = reader.scopes.at(node);
  const documented = isFunction(node) ? docType(docTagsOf(node, entry)) : undefined;
  if (documented) return reader.type(documented, scope);
  if (node.type === "ObjectMethod") return expectedMember(reader, node);
  const parent = entry.parentOf(node);
  if (parent && isCall(parent)) {
    const index = (parent.arguments as Node[]).indexOf(node);
    const isAfterSpread = parent.arguments
      .slice(0, index)
      .some((argument) => argument.type === "SpreadElement");
    return index < 0 || isAfterSpread
      ? undefined
      : askCallee(reader, parent, scope, (signature) => parameterTypeOf(reader, signature, index));
  }
  switch (parent?.type) {
    case "VariableDeclarator": {
      const written =
        annotationOf(parent.id) ?? docType(docTagsAt(startOf(entry.parentOf(parent) as Node), entry));
      return written && reader.type(written, scope);
    }
    case "ClassProperty":
    case "ClassPrivateProperty":
    case "AssignmentPattern": {
      const written = annotationOf(parent);
      return written && reader.type(written, scope);
    }
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSTypeAssertion":
      return reader.type(parent.typeAnnotation, scope);
    case "AssignmentExpression":
      return parent.right === node ? reader.value(parent.left, scope) : undefined;
    case "ObjectProperty":
      return expectedMember(reader, parent);
    case "ArrayExpression": {
      const list = expectedType(reader, parent);
      return list && itemOf(list);
    }
    case "ConditionalExpression":
    case "LogicalExpression":
      return expectedType(reader, parent);
    case "ReturnStatement":
    case "ArrowFunctionExpression":
      return expectedReturn(reader, parent);
    default:
      return undefined;
  }
}
