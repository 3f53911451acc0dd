import type * as t from "@babel/types";
import type { Reader } from "../context";
import type { Scope, TypeArgument } from "../scopes/declarations";
import { walk } from "../syntax/ast";
import { orUndefined } from "../unreadable";
import { concrete, type Parameter, type Type } from "./model";
import { withType } from "./named";

/** A type that is a bare type parameter, or `keyof` one. Conditional and mapped types distribute over these. */
export interface BareParameter {
  readonly declaration: TypeArgument;
  readonly isKeyOf: boolean;
}

function declarationOf(reader: Reader, node: t.Node, scope: Scope): TypeArgument | undefined {
  if (node.type !== "TSTypeReference" || node.typeName.type !== "Identifier") return undefined;
  const [found] = reader.symbols.local(node.typeName.name, scope, "type");
  return found?.kind === "typeArgument" ? found : undefined;
}

/** `tsc` decides before the arguments are known, and by then `Id<T>` or `[T][0]` is plain `T`. */
function behindAliases(reader: Reader, node: t.TSType, scope: Scope): BareParameter | undefined {
  const standIns = new Map<Type, TypeArgument>();
  let generic = scope;
  walk(node, (part) => {
    const declaration = declarationOf(reader, part, scope);
    if (!declaration || declarationOf(reader, part, generic) !== declaration) return;
    const standIn: Parameter = {
      kind: "parameter",
      name: declaration.name,
      constraint: () => concrete(standIn),
    };
    standIns.set(standIn, declaration);
    generic = withType(generic, declaration.name, () => standIn);
  });
  const type = standIns.size > 0 ? orUndefined(() => reader.type(node, generic)) : undefined;
  if (type?.kind !== "parameter") return undefined;
  const declaration = standIns.get(type.keysOf ?? type);
  return declaration && { declaration, isKeyOf: type.keysOf !== undefined };
}

export function parameterIn(reader: Reader, node: t.TSType, scope: Scope): BareParameter | undefined {
  const isKeyOf = node.type === "TSTypeOperator" && node.operator === "keyof";
  const declaration = declarationOf(reader, isKeyOf ? node.typeAnnotation : node, scope);
  return declaration ? { declaration, isKeyOf } : behindAliases(reader, node, scope);
}
