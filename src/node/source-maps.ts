import { createRequire } from "node:module";
import type remap from "@jridgewell/remapping" with { "resolution-mode": "import" };

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:[^,]*base64,(\S+)\s*$/;

export interface Mapped {
  readonly code: string;
  /** As JSON. */
  readonly map?: string;
}

/** Takes the map out of code that ends in one. */
export function splitInlineMap(code: string): Mapped {
  const inline = INLINE_MAP.exec(code);
  if (!inline?.[1]) return { code };
  return { code: code.slice(0, inline.index), map: Buffer.from(inline[1], "base64").toString() };
}

export const withInlineMap = (code: string, map: string): string =>
  `${code}\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${Buffer.from(map).toString("base64")}`;

/** One map for two transforms in a row. */
export function composeMaps(later: string, earlier: string): string {
  // Its CommonJS type declarations do not parse, so it cannot be imported.
  const remapping = createRequire(__filename)("@jridgewell/remapping") as typeof remap;
  return remapping([later, earlier], () => null).toString();
}

/** An expansion for a host that takes text alone. A map that the source ended in is followed. */
export function inlined({ code, map }: { code: string; map: object | null }, source: string): string {
  const earlier = splitInlineMap(source).map;
  const own = JSON.stringify(map);
  return withInlineMap(code, earlier ? composeMaps(own, earlier) : own);
}
