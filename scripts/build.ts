import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { build, type Plugin } from "esbuild";
import { demoSeed } from "../seed/demo/index.ts";
import { Seed } from "../seed/seed.ts";
import { buildConsole } from "./build-console.ts";

/** The demo is the same on every run, so it ships as data and starting it does not load faker. */
const finishedDemo: Plugin = {
  name: "finished-demo",
  setup({ onLoad }) {
    const contents = `export const demoSeed = () => JSON.parse(${JSON.stringify(JSON.stringify(demoSeed()))});`;
    onLoad({ filter: /seed[\\/]demo[\\/]index\.ts$/ }, () => ({ contents }));
  },
};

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
  plugins: [finishedDemo],
});

await buildConsole("dist/console");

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
