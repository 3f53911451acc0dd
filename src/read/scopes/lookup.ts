import {
  bodiesOf,
  hasMeaning,
  type Container,
  type Declaration,
  type Meaning,
  type Scope,
} from "./declarations";

export function isNamespaceBody(scope: Scope): scope is Container & { namespace: string; parent: Scope } {
  return (scope as Partial<Container>).namespace !== undefined;
}

/** The declarations that a block shares with the other blocks of its namespace. */
function sharedBy(body: Container, name: string): Declaration[] {
  const exported = body.exported(name);
  return body
    .own(name)
    .filter(
      (declaration) => exported.includes(declaration) || (body.ambient && declaration.kind !== "alias"),
    );
}

/** What a name means in one scope, with all that merges with it, in source order. */
export function declaredIn(scope: Scope, name: string, meaning: Meaning): Declaration[] {
  const all = scope.own(name);
  if (all.length === 0 && !isNamespaceBody(scope)) return [];
  const isMeant = (declaration: Declaration): boolean => hasMeaning(declaration, meaning);
  const own = all.filter(isMeant);
  if (!isNamespaceBody(scope)) return own;
  // What a block keeps to itself hides the exports of the others, and does not merge with them.
  const shared = sharedBy(scope, name);
  if (own.some((declaration) => !shared.includes(declaration))) return own;
  const blocks = bodiesOf(declaredIn(scope.parent, scope.namespace, "namespace"));
  if (!blocks.includes(scope)) return own;
  return blocks.flatMap((block) => sharedBy(block, name).filter(isMeant));
}

/** A namespace that holds only types is gone at run time. */
function existsAtRunTime(declaration: Declaration): boolean {
  if (declaration.kind !== "namespace") return hasMeaning(declaration, "value");
  const body = declaration.body();
  for (const name of body.names()) if (body.own(name).some(existsAtRunTime)) return true;
  return false;
}

/** The declarations of a name in the nearest scope of its file that has any. Empty for a global. */
export function lookUp(name: string, scope: Scope, meaning: Meaning): Declaration[] {
  let erased: Declaration[] | undefined;
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    const found = declaredIn(at, name, meaning);
    if (found.length === 0) continue;
    if (meaning !== "value" || !at.parent || found.some(existsAtRunTime)) return found;
    erased ??= found;
  }
  return erased ?? [];
}
