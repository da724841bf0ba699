import type { Script } from "node:vm";

// An import would also load all that these modules offer lazily, such as streams.
const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
const vm = process.getBuiltinModule("node:vm");
const { hash } = process.getBuiltinModule("node:crypto");

/** Byte code is only used by the Node that made it, and for the same source. V8 itself compares only its length. */
export function cachePathOf(bundle: string, source = readFileSync(bundle)): string {
  return `${bundle}.${hash("sha1", source).slice(0, 8)}-${process.version}-${process.platform}-${process.arch}.cache`;
}

/** Compiles a script, from the byte code that the build left beside it if there is any. */
export function compileBundle(bundle: string): Script {
  const source = readFileSync(bundle);
  const cache = cachePathOf(bundle, source);
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  return new vm.Script(source.toString(), { filename: bundle, cachedData });
}
