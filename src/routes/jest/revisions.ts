import { Stamps } from "../../checker/stamps";

const stamps = new Stamps();
let revision = 0;

/** Notes the files that an expansion rests on. */
export function follow(paths: readonly string[]): void {
  for (const path of paths) stamps.watch(path);
}

/**
 * Under `--watch --runInBand`, jest keeps each result in memory for as long as the file and the config stay
 * the same, and asks for no cache key. Our options are part of that config, so they tell of an edited type.
 */
export function reviseWithTypes(options: object): void {
  const toJSON = (): object => {
    if (stamps.changes().length > 0) revision++;
    return revision === 0 ? { ...options } : { ...options, revision };
  };
  Reflect.defineProperty(options, "toJSON", { value: toJSON, configurable: true });
}
