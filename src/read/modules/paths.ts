import * as pathe from "pathe";

// pathe takes each path apart a character at a time, which is slow in the plugin. Most need no such care.

/** From the root, with nothing to normalise. */
const PLAIN = /^(?:\/\.?[^./\\:][^/\\:]*)+$/;

function plainJoin(folder: string, name: string): string | undefined {
  const path = `${folder}/${name.startsWith("./") ? name.slice(2) : name}`;
  return folder !== "" && PLAIN.test(path) ? path : undefined;
}

export function join(folder: string, name: string): string {
  return plainJoin(folder, name) ?? pathe.join(folder, name);
}

export function resolve(folder: string, name?: string): string {
  if (name === undefined) return PLAIN.test(folder) ? folder : pathe.resolve(folder);
  return plainJoin(folder, name) ?? pathe.resolve(folder, name);
}

export function dirname(path: string): string {
  return PLAIN.test(path) ? path.slice(0, path.lastIndexOf("/")) || "/" : pathe.dirname(path);
}

export function relative(folder: string, path: string): string {
  const isInside = folder !== "" && path.startsWith(`${folder}/`) && PLAIN.test(path);
  return isInside ? path.slice(folder.length + 1) : pathe.relative(folder, path);
}
