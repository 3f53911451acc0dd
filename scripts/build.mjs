import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = join(dirname(fileURLToPath(import.meta.url)), "..");
const at = (path) => join(root, path);
const STAMP = at("node_modules/.cache/enum-forward-build");

function fingerprint() {
  const inFolders = ["src", "macro", "swc-plugin", "scripts"].flatMap((folder) =>
    readdirSync(at(folder), { recursive: true }).map((file) => join(folder, file)),
  );
  const files = [...inFolders, "package.json", "package-lock.json", "tsconfig.json"].filter(
    (file) => existsSync(at(file)) && lstatSync(at(file)).isFile(),
  );
  return files
    .sort()
    .reduce((hash, file) => hash.update(file).update(readFileSync(at(file))), createHash("sha256"))
    .digest("hex");
}

/** The examples and the tests import the package by its name, as its users do. */
function linkSelf() {
  const link = at("node_modules/enum-forward");
  if (!lstatSync(link, { throwIfNoEntry: false }))
    symlinkSync(process.platform === "win32" ? root : "..", link, "junction");
}

const current = fingerprint();
if (!existsSync(at("dist")) || !existsSync(STAMP) || readFileSync(STAMP, "utf8") !== current) {
  rmSync(STAMP, { force: true });
  rmSync(at("dist"), { recursive: true, force: true });
  // By its path, since three versions of TypeScript are installed and each has a `tsc`.
  execFileSync(process.execPath, [at("node_modules/typescript/bin/tsc"), "-p", root], { stdio: "inherit" });
  // The guest is type-checked with the rest, but ships only inside the Wasm file.
  rmSync(at("dist/swc-plugin/guest"), { recursive: true });
  const { version, bin } = JSON.parse(readFileSync(at("package.json"), "utf8"));
  chmodSync(at(bin["enum-forward"]), 0o755);
  const { bundleRegister } = await import("./bundle-register.mjs");
  bundleRegister(root);
  const { bundleTypes } = await import("./bundle-types.mjs");
  bundleTypes(root);
  const { buildPlugin } = await import("../swc-plugin/build/index.mjs");
  buildPlugin(root, version);
  mkdirSync(dirname(STAMP), { recursive: true });
  writeFileSync(STAMP, current);
}
linkSelf();
