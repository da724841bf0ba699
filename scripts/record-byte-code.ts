// Runs the command's bundle as the launcher does, and then writes the byte code of every function that has run.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { cachePathOf, compileBundle } from "../server/cli/code-cache.ts";

const [bundle = ""] = process.argv.splice(2, 1);
const script = compileBundle(bundle);
process.on("exit", () => writeFileSync(cachePathOf(bundle), script.createCachedData()));
script.runInThisContext()(createRequire(bundle), bundle);
