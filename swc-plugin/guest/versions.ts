import { join } from "pathe";
import { macroError, type Place } from "../../src/errors";
import type { FileSystem } from "../../src/read/file-system";
import { asJson, Files, type Json } from "../../src/read/modules/files";
import { SourceFile } from "../../src/read/syntax/source-file";
import { orUndefined } from "../../src/read/unreadable";
import type { Layout } from "./tags";

interface Releases {
  /** The first and the last minor version, as 1000 × major + minor. */
  readonly from: number;
  readonly to: number;
  readonly layout: Layout;
  /** Otherwise it runs plugins in Wasmtime. */
  readonly isWasmer: boolean;
}

/** The packages that run SWC plugins, and their known releases, the oldest first. */
const HOSTS = new Map<string, readonly Releases[]>([
  [
    "@swc/core",
    [
      { from: 1015, to: 1015, layout: "1.15", isWasmer: true },
      { from: 1016, to: 1016, layout: "1.16", isWasmer: true },
    ],
  ],
  [
    "next",
    [
      { from: 16001, to: 16002, layout: "1.15", isWasmer: true },
      { from: 16003, to: 16003, layout: "1.15", isWasmer: false },
      { from: 16004, to: 16005, layout: "1.16", isWasmer: false },
    ],
  ],
  ["@rspack/core", []],
]);

function minorOf(version: unknown): number {
  const [, major, minor] = /^(?:\^|~|>=)?(\d+)\.(\d+)/.exec(String(version)) ?? [];
  return Number(major) * 1000 + Number(minor);
}

/** Undefined for a release that is not known, and for a range that may hold one. */
function releasesOf(host: string, version: unknown): Releases | undefined {
  const minor = /^[\^>]/.test(String(version)) ? NaN : minorOf(version);
  return HOSTS.get(host)?.find(({ from, to }) => from <= minor && minor <= to);
}

function named(option: unknown, place: Place): Releases | undefined {
  const [, host = "", version] = (typeof option === "string" && /^(.+)@([^@]+)$/.exec(option)) || [];
  if (minorOf(version) >= (HOSTS.get(host)?.[0]?.from ?? Infinity)) return releasesOf(host, version);
  throw macroError(
    "unsupported-host",
    place,
    `The option \`host\` is ${JSON.stringify(option)}, which is not a supported host`,
  );
}

/** Each host that the project has, whether or not the plugin can see its files. */
function installed(disk: FileSystem, cwd: string): (Releases | undefined)[] {
  const files = new Files(disk, new SourceFile(cwd, ""));
  const manifest = (path: string): Json => orUndefined(() => files.json(join(cwd, path))) ?? {};
  const { dependencies, devDependencies } = manifest("package.json");
  const declared = { ...asJson(devDependencies), ...asJson(dependencies) };
  return [...HOSTS.keys()].flatMap((host) => {
    if (Object.values(declared).some((range) => String(range).startsWith(`npm:${host}@`))) return [undefined];
    const version = manifest(`node_modules/${host}/package.json`).version ?? declared[host];
    return version === undefined ? [] : [releasesOf(host, version)];
  });
}

export interface Surroundings {
  /** The plugin's option `host`. */
  readonly option: unknown;
  readonly isWasmer: boolean;
  readonly disk: FileSystem;
  readonly cwd: string;
}

/** The layout of the host that the option names, or else of the project's own, if there is no doubt which that is. */
export function layoutOfVersion(
  { option, isWasmer, disk, cwd }: Surroundings,
  place: Place,
): Layout | undefined {
  // A host with the other runtime is not the one that is running.
  const layoutsOf = (hosts: (Releases | undefined)[]): (Layout | undefined)[] =>
    hosts.filter((host) => !host || host.isWasmer === isWasmer).map((host) => host?.layout);
  const ofOption = option === undefined ? [] : layoutsOf([named(option, place)]);
  const layouts = ofOption.length > 0 ? ofOption : layoutsOf(installed(disk, cwd));
  return new Set(layouts).size === 1 ? layouts[0] : undefined;
}
