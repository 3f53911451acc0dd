import type * as t from "@babel/types";
import { dottedPath } from "../ast";
import { identifier, isModifier, privateName, propertyKey } from "./atoms";
import { NO_EFFECTS, unsure, type Cursor } from "./cursor";
import { functionParts, methodHead, withEffects } from "./functions";
import { annotation, constructorParameter, modifiers, parameters } from "./patterns";
import { heritage, indexSignature, typeArguments, typeParameters } from "./signatures";

type Member = t.ClassBody["body"][number];

const constructorParameters = (cursor: Cursor): t.Node[] => parameters(cursor, constructorParameter);
const initialiser = (cursor: Cursor): t.Expression => cursor.grammar.assignment(cursor);

function staticBlock(cursor: Cursor): t.StaticBlock {
  const { start } = cursor;
  cursor.next();
  const { body, end } = withEffects(cursor, NO_EFFECTS, () => cursor.grammar.block(cursor));
  return { type: "StaticBlock", start, end, body };
}

function namesConstructor(key: t.Node): boolean {
  return (key.type === "Identifier" ? key.name : key.type === "StringLiteral" && key.value) === "constructor";
}

function decorator(cursor: Cursor): t.Decorator {
  const { start } = cursor;
  cursor.next();
  const expression = cursor.grammar.chain(cursor);
  // The proposals for decorators agree on a dotted name and one call of it.
  const name =
    expression.type === "CallExpression" && !expression.typeParameters ? expression.callee : expression;
  if (!/^[\w$.]+$/.test(cursor.text.slice(start + 1, name.end ?? 0)) || !dottedPath(name)) unsure();
  return { type: "Decorator", start, end: cursor.lastEnd, expression };
}

function decoratedMember(cursor: Cursor): Member {
  const { start } = cursor;
  const decorators: t.Decorator[] = [];
  while (cursor.token === "@") decorators.push(decorator(cursor));
  const node = member(cursor);
  return "key" in node ? { decorators, ...node, start } : unsure();
}

function member(cursor: Cursor): Member {
  const { start } = cursor;
  if (cursor.token === "@") return decoratedMember(cursor);
  if (cursor.token === "static" && cursor.peek() === "{") return staticBlock(cursor);
  const written = modifiers(cursor);
  const index = cursor.token === "[" ? indexSignature(cursor, start) : undefined;
  if (index) return Object.assign(index, written);
  if (cursor.token === "accessor" && isModifier(cursor)) unsure();
  const head = methodHead(cursor);
  const isPrivate = cursor.token[0] === "#";
  const computed = isPrivate ? undefined : cursor.token === "[";
  const key = isPrivate ? privateName(cursor) : propertyKey(cursor);
  const optional = (cursor.source.typescript && cursor.eat("?")) || undefined;
  const common = { start, static: false, ...written, key, computed, optional };
  if (cursor.token === "(" || cursor.token === "<") {
    const isConstructor = !computed && !common.static && namesConstructor(key);
    const parts = functionParts(
      cursor,
      head ?? NO_EFFECTS,
      isConstructor ? constructorParameters : undefined,
    );
    if ((isConstructor && head) || (isPrivate && !parts.body)) unsure();
    const type = isPrivate ? "ClassPrivateMethod" : parts.body ? "ClassMethod" : "TSDeclareMethod";
    const kind = isConstructor ? "constructor" : (head?.kind ?? "method");
    return { type, ...common, kind, id: null, ...parts } as Member;
  }
  if (head) unsure();
  const definite =
    (cursor.token === "!" && !optional && !cursor.startsLine() && cursor.eat("!")) || undefined;
  const typeAnnotation = annotation(cursor);
  const value = cursor.eat("=") ? withEffects(cursor, NO_EFFECTS, initialiser) : null;
  const type = isPrivate ? "ClassPrivateProperty" : "ClassProperty";
  return { type, ...common, definite, typeAnnotation, value, end: cursor.semicolon() } as Member;
}

function classBody(cursor: Cursor): t.ClassBody {
  const { start } = cursor;
  const body: Member[] = [];
  cursor.expect("{");
  while (cursor.token !== "}") if (!cursor.eat(";")) body.push(member(cursor));
  return { type: "ClassBody", start, body, end: cursor.close("}") };
}

/** From `abstract` or `class` on. */
export function classNode<T extends t.Class>(cursor: Cursor, type: T["type"]): T {
  const { start } = cursor;
  const abstract = cursor.eat("abstract") || undefined;
  cursor.expect("class");
  if (cursor.token === "implements" || cursor.inLoopHead) unsure();
  const id = cursor.isWord && cursor.token !== "extends" ? identifier(cursor) : null;
  const generics = typeParameters(cursor);
  const base = cursor.eat("extends") ? cursor.grammar.chain(cursor) : null;
  const isGeneric = base?.type === "TSInstantiationExpression";
  if (isGeneric && base.extra) unsure();
  return {
    type,
    start,
    abstract,
    id,
    typeParameters: generics,
    superClass: isGeneric ? base.expression : base,
    superTypeParameters: isGeneric ? base.typeParameters : base ? typeArguments(cursor) : undefined,
    implements: cursor.eat("implements") ? heritage(cursor) : undefined,
    body: classBody(cursor),
    end: cursor.lastEnd,
  } as T;
}
