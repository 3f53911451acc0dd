import type * as t from "@babel/types";
import type { Reader } from "../context";
import type { Scope } from "../scopes/declarations";
import {
  annotationOf,
  boundIdentifiers,
  dottedPath,
  startOf,
  staticName,
  typeIn,
  type Node,
} from "../syntax/ast";
import { docTagsAt, docTagsOf, docType, writtenParameterType } from "../syntax/doc-comments";
import { orUndefined, untyped } from "../unreadable";
import { assignedFields } from "./assigned-fields";
import { joinIndexes } from "./indexes";
import {
  literal,
  objectOf,
  type Field,
  type IndexSignature,
  type LazyType,
  type Literal,
  type ObjectType,
  type Shape,
  type Signature,
  type Type,
} from "./model";
import { widened } from "./widening";

/** The members of an object type, with the scope that their types are written in. */
export interface MemberList {
  readonly members: readonly Node[];
  readonly scope: Scope;
}

type Method = t.TSMethodSignature | t.ClassMethod | t.ClassPrivateMethod | t.TSDeclareMethod | t.ObjectMethod;
type Property = t.TSPropertySignature | t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;

export function parametersOf(signature: Node): Node[] {
  const all: Node[] =
    "params" in signature ? signature.params : "parameters" in signature ? signature.parameters : [];
  return all.filter((parameter) => parameter.type !== "Identifier" || parameter.name !== "this");
}

export function isOptionalParameter(parameter: Node): boolean {
  return (
    parameter.type === "AssignmentPattern" ||
    parameter.type === "RestElement" ||
    ("optional" in parameter && parameter.optional === true)
  );
}

export function writtenReturnType({ node, scope }: Signature): t.TSType | undefined {
  const written = "returnType" in node ? typeIn(node.returnType) : annotationOf(node);
  return written ?? docType(docTagsOf(node, scope.file), /^returns?$/);
}

/** Overloads hide the signature of the implementation that follows them. */
export function functionType(signatures: readonly Signature[]): ObjectType {
  const overloads = signatures.filter(({ node }) => !("body" in node));
  return objectOf({ fields: new Map(), calls: overloads.length > 0 ? overloads : signatures });
}

/** A key as a type, where it is written out or computed from a constant. */
export function keyOf(
  reader: Reader,
  member: { key: Node; computed?: boolean | null },
  scope: Scope,
): Literal | undefined {
  const { key } = member;
  const name = staticName(key, member.computed);
  if (name !== undefined) return literal(key.type === "NumericLiteral" ? key.value : name);
  if (dottedPath(key)?.[0] === "Symbol") return undefined;
  const type = orUndefined(() => reader.value(key, scope, "exact"));
  return type?.kind === "literal" ? type : undefined;
}

class ShapeBuilder {
  readonly fields = new Map<string, Field>();
  readonly calls: Signature[] = [];
  readonly indexes: IndexSignature[] = [];
  partial = false;
  constructs = false;
  private readonly overloads = new Map<string, Signature[]>();
  private readonly setters = new Set<string>();

  constructor(private readonly reader: Reader) {}

  add(member: Node, scope: Scope): void {
    if (member.type === "TSCallSignatureDeclaration") this.calls.push({ node: member, scope });
    else if (member.type === "TSConstructSignatureDeclaration") this.constructs = true;
    else if (member.type === "TSIndexSignature") this.addIndex(member, scope);
    else if ("kind" in member && member.kind === "constructor") this.addConstructor(member, scope);
    else if ("key" in member) {
      const key = keyOf(this.reader, member, scope);
      const hidden =
        member.key.type === "PrivateName" ||
        ("accessibility" in member && /^pr/.test(member.accessibility ?? ""));
      if (!key) this.addUnread(member.key, scope);
      else if (/Method/.test(member.type)) this.addMethod(String(key.value), member as Method, scope, hidden);
      else this.addProperty(key, member as Property, scope, hidden);
    }
  }

  private addUnread(key: Node, scope: Scope): void {
    this.partial = true;
    if (dottedPath(key)?.[0] === "Symbol") return;
    const type = orUndefined(() => this.reader.value(key, scope, "exact"));
    if (type?.kind === "keyword" && type.name === "symbol") return;
    this.reader.note({ doubt: `the key ${scope.file.quote(key)} cannot be read` });
  }

  private addIndex(member: t.TSIndexSignature, scope: Scope): void {
    const written = annotationOf(member);
    const key = member.parameters[0] && annotationOf(member.parameters[0]);
    if (this.indexes.length > 0) this.partial = true;
    const lazy = (node: t.TSType): LazyType => this.reader.lazy(() => this.reader.type(node, scope));
    if (written && key) this.indexes.push({ key: lazy(key), type: lazy(written) });
  }

  private addProperty(key: Literal, member: Property, scope: Scope, hidden: boolean): void {
    const { reader } = this;
    const name = String(key.value);
    const docs = docTagsAt(startOf(member), scope.file);
    const readonly = member.readonly === true || docs.some(({ tag }) => tag === "readonly");
    const initial = "value" in member ? member.value : undefined;
    const isInferred = !annotationOf(member) && !docs.some(({ tag }) => tag === "type");
    const type = reader.lazy((): Type => {
      const written = annotationOf(member) ?? docType(docs);
      if (written) return reader.type(written, scope);
      if (!initial) return untyped(name);
      return readonly ? reader.value(initial, scope, "exact") : widened(reader, initial, scope, "exact");
    });
    this.fields.set(name, {
      type,
      key,
      optional: member.optional === true,
      readonly,
      hidden,
      onPrototype: member.type === "ClassAccessorProperty",
      fresh: readonly && isInferred && initial ? { node: initial, scope } : undefined,
    });
  }

  private addMethod(name: string, member: Method, scope: Scope, hidden: boolean): void {
    const { reader } = this;
    const signature = { node: member, scope };
    const onPrototype = member.type !== "TSMethodSignature";
    if (member.kind === "get" || member.kind === "set") {
      if (member.kind === "set") this.setters.add(name);
      const type = reader.lazy((): Type => {
        const written =
          member.kind === "get"
            ? writtenReturnType(signature)
            : writtenParameterType(member, parametersOf(member), 0, scope.file);
        return written ? reader.type(written, scope) : untyped(name);
      });
      const getter = member.kind === "set" ? this.fields.get(name) : undefined;
      this.fields.set(name, {
        type: getter?.type ?? type,
        readonly: !this.setters.has(name),
        // A setter may be more hidden than its getter, which decides.
        hidden: getter ? getter.hidden : hidden,
        onPrototype,
      });
      return;
    }
    const signatures = [...(this.overloads.get(name) ?? []), signature];
    this.overloads.set(name, signatures);
    const optional = "optional" in member && member.optional === true;
    this.fields.set(name, {
      type: reader.lazy(() => functionType(signatures)),
      optional,
      hidden,
      onPrototype,
    });
  }

  private addConstructor(member: Node, scope: Scope): void {
    const { reader } = this;
    for (const parameter of parametersOf(member)) {
      if (parameter.type !== "TSParameterProperty") continue;
      const [{ name, optional }] = boundIdentifiers(parameter) as [t.Identifier];
      const type = reader.lazy((): Type => {
        const written = annotationOf(parameter);
        if (written) return reader.type(written, scope);
        const target = parameter.parameter;
        return target.type === "AssignmentPattern"
          ? widened(reader, target.right, scope, "exact")
          : untyped(name);
      });
      const hidden = /^pr/.test(parameter.accessibility ?? "");
      this.fields.set(name, {
        type,
        optional: optional === true,
        readonly: parameter.readonly === true,
        hidden,
      });
    }
  }

  /** Adds those that are not declared already. */
  addAll(fields: ReadonlyMap<string, Field>): void {
    for (const [name, field] of fields) if (!this.fields.has(name)) this.fields.set(name, field);
  }
}

export function shapeOfMembers(reader: Reader, lists: readonly MemberList[]): Shape {
  const builder = new ShapeBuilder(reader);
  for (const { members, scope } of lists) {
    reader.noteList(scope.file);
    for (const member of members) builder.add(member, scope);
    if (!scope.file.dialect.typescript) builder.addAll(assignedFields(reader, members, scope));
  }
  const { fields, calls, partial, constructs, indexes } = builder;
  return { fields, calls, partial, constructs, ...joinIndexes(reader, indexes) };
}
