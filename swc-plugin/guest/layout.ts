import { join } from "pathe";
import { macroError, type Place } from "../../src/errors";
import type { FileSystem } from "../../src/read/file-system";
import { asJson, Files, type Json } from "../../src/read/modules/files";
import { SourceFile } from "../../src/read/syntax/source-file";
import { orUndefined } from "../../src/read/unreadable";
import { headLength, Major, type Item } from "./cbor";
import { Expr, Stmt } from "./tags";
import type { Tree } from "./tree";

/**
 * From "1.15" to "1.16", a function gained a leading field, its body lost its syntax context, and
 * a `switch` gained one. No other node that is generated differs.
 */
export type Layout = "1.15" | "1.16";

/** The first version of each host that speaks CBOR, and the first with the newer layout. */
const HOSTS: Record<string, { readonly oldest: number; readonly newer: number }> = {
  "@swc/core": { oldest: 1015, newer: 1016 },
  next: { oldest: 16001, newer: 16004 },
};

const ARRAY = Major.array << 5;
const TAG = Major.tag << 5;

function ofBody(length: number | undefined, place: Place): Layout | undefined {
  if (length === undefined) return undefined;
  if (length !== 2 && length !== 3)
    throw macroError(
      "unsupported-host",
      place,
      "This version of SWC lays out functions in a way that the plugin does not know",
    );
  return length === 3 ? "1.15" : "1.16";
}

/** Reads the layout off a function, an arrow with a block, a constructor or a `switch` in the file. */
export function layoutInTree(tree: Tree, place: Place): Layout | undefined {
  const { bytes } = tree.memory;
  // No decorators, a span, a context, and then a body: only a function has these in a row.
  const inFunction = (at: number): Layout | undefined => {
    const context = tree.afterSpan(at + 1);
    const body = context + headLength(bytes, context);
    if (
      context === 0 ||
      (bytes[context] as number) > 26 ||
      bytes[body] !== ARRAY + 1 ||
      tree.afterSpan(body + 2) === 0
    )
      return undefined;
    const fields = tree.itemAt(at)?.parent;
    const layout = fields && ofBody(tree.itemAt(body + 1)?.length, place);
    return layout && fields.length !== (layout === "1.15" ? 9 : 10) ? ofBody(0, place) : layout;
  };
  const inItem = (needle: number[], read: (item: Item) => Layout | undefined): Layout | undefined =>
    tree.search(needle, (at) => {
      const item = tree.itemAt(at);
      return item && read(item);
    });
  return (
    tree.search([ARRAY, ARRAY + 2], inFunction) ??
    inItem([TAG + Expr.arrow, ARRAY + 8], (arrow) =>
      arrow.at(0, 3)?.tag === 1 ? ofBody(arrow.at(0, 3, 0)?.length, place) : undefined,
    ) ??
    inItem([TAG + 1, ARRAY + 7, ARRAY + 2], (constructor) =>
      ofBody(constructor.at(0, 4, 0)?.length, place),
    ) ??
    inItem([TAG + Stmt.switch, ARRAY + 4, ARRAY + 2], () => "1.16") ??
    inItem([TAG + Stmt.switch, ARRAY + 3, ARRAY + 2], (item) =>
      item.at(0, 2)?.major === Major.array ? "1.15" : undefined,
    )
  );
}

/** The layout of a version, or of every version in a range. */
function layoutOfVersion(host: string, version: unknown): Layout | undefined {
  const [, operator, major, minor] = /^(\^|~|>=)?(\d+)\.(\d+)/.exec(String(version)) ?? [];
  const number = Number(major) * 1000 + Number(minor);
  const known = HOSTS[host];
  if (!known || !(number >= known.oldest)) return undefined;
  return number >= known.newer ? "1.16" : operator === undefined || operator === "~" ? "1.15" : undefined;
}

export function layoutOfOption(option: unknown, place: Place): Layout | undefined {
  if (option === undefined) return undefined;
  const [, host = "", version] = (typeof option === "string" && /^(.+)@([^@]+)$/.exec(option)) || [];
  const layout = layoutOfVersion(host, version);
  if (!layout)
    throw macroError(
      "unsupported-host",
      place,
      `The option \`host\` is ${JSON.stringify(option)}, which is not a supported host`,
    );
  return layout;
}

/** The layout of the project's own copy of the host, if there is no doubt which that is. */
export function layoutOfInstalled(
  hosts: readonly string[],
  disk: FileSystem,
  cwd: string,
): Layout | undefined {
  const files = new Files(disk, new SourceFile(cwd, ""));
  const manifest = (path: string): Json => orUndefined(() => files.json(join(cwd, path))) ?? {};
  const { dependencies, devDependencies } = manifest("package.json");
  const declared = { ...asJson(devDependencies), ...asJson(dependencies) };
  const hasAlias = Object.values(declared).some((range) =>
    hosts.some((host) => String(range).startsWith(`npm:${host}@`)),
  );
  const layouts = new Set(
    hosts.flatMap((host) => {
      const version = manifest(`node_modules/${host}/package.json`).version ?? declared[host];
      return version === undefined ? [] : [layoutOfVersion(host, version)];
    }),
  );
  return layouts.size === 1 && !hasAlias ? [...layouts][0] : undefined;
}
