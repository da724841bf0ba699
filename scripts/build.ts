import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { Seed } from "../seed/seed.ts";

rmSync("dist", { recursive: true, force: true });

// Bundled, since loading hundreds of small modules would be most of the start-up. Each import() stays a chunk of its own.
await build({
  entryPoints: ["server/cli.ts", "server/index.ts"],
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  packages: "external",
  logLevel: "warning",
});

// import() works wherever require(esm) does not, as in Jest.
writeFileSync(
  "dist/index.cjs",
  'exports.startEmulator = async (options) => (await import("./index.js")).startEmulator(options);\n',
);

const declarations = `${readFileSync("server/types.ts", "utf8")}
export declare function startEmulator(options?: EmulatorOptions): Promise<Emulator>;
`;
writeFileSync("dist/index.d.ts", declarations);
writeFileSync("dist/index.d.cts", declarations);
writeFileSync("dist/seed.schema.json", JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", ...Seed }));
