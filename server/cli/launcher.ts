#!/usr/bin/env node
// The package's `bin`. Compiling program.ts and all that it needs would be a third of the start-up.
import { compileBundle } from "./code-cache.ts";

const { createRequire } = process.getBuiltinModule("node:module");
const bundle = process.getBuiltinModule("node:url").fileURLToPath(new URL("command.cjs", import.meta.url));
compileBundle(bundle).runInThisContext()(createRequire(bundle), bundle);
