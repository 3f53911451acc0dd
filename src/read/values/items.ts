import type * as t from "@babel/types";
import type { Reader } from "../context";
import { bodiesOf, hasMeaning, type Declaration, type Item } from "../scopes/declarations";
import { declaredIn } from "../scopes/lookup";
import { enumMembers } from "../types/enums";
import { functionType, shapeOfMembers } from "../types/members";
import { objectOf, type Field, type ObjectType, type Shape, type Type } from "../types/model";
import { nodeOf } from "../types/named";
import { Unreadable } from "../unreadable";

function classValue(reader: Reader, item: Item): ObjectType {
  const node = (): t.Class => nodeOf(reader, item) as t.Class;
  const own = reader.lazy(() => {
    const members = node().body.body.filter((member) => "static" in member && member.static);
    return shapeOfMembers(reader, [{ members, scope: item.scope }]);
  });
  const bases = reader.lazy((): Type[] => {
    const { superClass } = node();
    return superClass ? [reader.value(superClass, item.scope)] : [];
  });
  const construct = (typeArguments: Parameters<Reader["named"]>[1]): Type => {
    const merged = declaredIn(item.scope, item.name, "type").filter(
      (other) => other === item || other.kind === "interface",
    );
    return reader.named(merged, typeArguments);
  };
  return { kind: "object", name: `typeof ${item.name}`, own, bases, construct };
}

function ownValue(reader: Reader, items: readonly Item[], first: Declaration): ObjectType {
  switch (first.kind) {
    case "function":
      return functionType(items.map((item) => ({ node: nodeOf(reader, item), scope: item.scope })));
    case "class":
      return classValue(reader, first);
    case "enum": {
      reader.noteList(first.scope.file);
      const members = [...enumMembers(reader, items)];
      return objectOf({
        fields: new Map(members.map(([name, type]) => [name, { type, readonly: true, fresh: true }])),
      });
    }
    default:
      throw new Unreadable(`\`${first.name}\` is a namespace`);
  }
}

/** The values that namespaces export. One that holds only types is no value. */
function exportedValues(reader: Reader, declarations: readonly Declaration[]): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const body of bodiesOf(declarations)) {
    for (const name of body.names()) {
      const exported = reader.modules.within(body.file, () =>
        body.ambient ? body.own(name) : body.exported(name),
      );
      const values = exported.filter((declaration) => hasMeaning(declaration, "value"));
      const isValue =
        values.some(({ kind }) => kind !== "namespace") || exportedValues(reader, values).size > 0;
      if (isValue)
        fields.set(name, { type: () => reader.valueOf(reader.symbols.resolve([name], body, "value")) });
    }
  }
  return fields;
}

/** A function, class or enum as a value, with what a namespace of the same name adds to it. */
export function itemValue(reader: Reader, declarations: readonly Declaration[], first: Declaration): Type {
  const items = declarations.filter((declaration): declaration is Item => declaration.kind === first.kind);
  const value = ownValue(reader, items, first);
  if (!declarations.some(({ kind }) => kind === "namespace")) return value;
  const own = (): Shape => {
    const shape = value.own();
    return { ...shape, fields: new Map([...shape.fields, ...exportedValues(reader, declarations)]) };
  };
  return { ...value, own: reader.lazy(own) };
}
