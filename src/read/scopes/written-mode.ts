import type { ResolutionMode } from "../modules/rules";
import { staticName, type Node } from "../syntax/ast";

function propertyOf(object: Node | null | undefined, name: string): Node | undefined {
  if (object?.type !== "ObjectExpression") return undefined;
  for (const property of object.properties) {
    if (property.type === "ObjectProperty" && staticName(property.key, property.computed) === name)
      return property.value;
  }
  return undefined;
}

function attributeOf(node: Node): Node | undefined {
  if (node.type === "TSImportType")
    return propertyOf(
      propertyOf(node.options, "with") ?? propertyOf(node.options, "assert"),
      "resolution-mode",
    );
  const isTypeOnly =
    ("importKind" in node && node.importKind === "type") ||
    ("exportKind" in node && node.exportKind === "type");
  if (!isTypeOnly || !("attributes" in node)) return undefined;
  return node.attributes?.find(({ key }) => staticName(key, false) === "resolution-mode")?.value;
}

/** The `resolution-mode` of an `import type`, an `export type`, or an `import("m")` in a type. */
export function writtenMode(node: Node): ResolutionMode | undefined {
  const attribute = attributeOf(node);
  const mode = attribute?.type === "StringLiteral" ? attribute.value : undefined;
  return mode === "import" || mode === "require" ? mode : undefined;
}
