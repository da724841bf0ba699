import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { Seed } from "../seed/seed.ts";
import { finishCommand } from "./build-command.ts";
import { buildConsole } from "./build-console.ts";
import {
  bundledWorker,
  convertedFaker,
  FAKER,
  finishedDemo,
  jsonAsText,
  keptTogether,
  loadedOnFirstUse,
  withoutBodyParsers,
} from "./build-plugins.ts";
import { licencesOf } from "./licences.ts";

rmSync("dist", { recursive: true, force: true });

// Finding and loading hundreds of small modules would be most of the start-up. So the packages that every start
// needs are development dependencies, and are bundled. `dependencies` holds the native one and those that few runs need.
const bundle = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  external: Object.keys(manifest.dependencies),
  // Names are kept, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  legalComments: "none",
  logLevel: "warning",
  metafile: true,
  plugins: [bundledWorker, finishedDemo, convertedFaker, withoutBodyParsers, loadedOnFirstUse, jsonAsText],
} satisfies BuildOptions;

const commonJs = {
  ...bundle,
  format: "cjs",
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "__filename" },
} satisfies BuildOptions;

const library = { entryPoints: ["server/index.ts"], inject: ["scripts/build-globals.ts"] } satisfies BuildOptions;

const COMMAND = "dist/command.cjs";

const bundles = await Promise.all([
  // Each import() stays a chunk of its own.
  build({
    ...bundle,
    ...library,
    outdir: "dist",
    format: "esm",
    splitting: true,
    plugins: [keptTogether("server/index.ts"), ...bundle.plugins],
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  }),
  // Jest's default mode has neither import() nor require() of an ES module, so this is CommonJS throughout.
  build({ ...commonJs, ...library, outfile: "dist/index.cjs" }),
  build({
    ...commonJs,
    entryPoints: ["server/cli/main.ts"],
    outfile: COMMAND,
    // The launcher calls this function. Adding the wrapper there would copy the whole text.
    banner: { js: "(function (require, __filename) {" },
    footer: { js: "})" },
    // Most runs of `cdnsim run` need a certificate and a seed file, and in here these get byte code too.
    external: bundle.external.filter((name) => name !== "node-forge" && name !== "yaml"),
  }),
  build({ ...bundle, entryPoints: ["server/cli/launcher.ts"], outfile: "dist/cli.js", format: "esm" }),
  build({ ...bundle, entryPoints: [FAKER], outfile: "dist/faker.cjs", format: "cjs" }),
]);

// These run in the processes of a user's command, as they are.
cpSync("server/cli/run/preload", "dist/preload", { recursive: true, filter: (path) => !path.includes("__pycache__") });

await Promise.all([finishCommand(COMMAND), buildConsole("dist/console")]);

const inBundles = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const inConsole = ["node_modules/preact", "node_modules/uplot"];
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf([...inBundles, ...inConsole]));

const byHand = readFileSync("server/types.ts", "utf8").replace(/^(import|export) type [^;]* from .*\n/gm, "");
const declarations = `${readFileSync("server/types.generated.ts", "utf8").replace(/^\/\/.*\n+/, "")}
${byHand}
export declare function startEmulator(options?: EmulatorOptions): Promise<Emulator>;
`;
writeFileSync("dist/index.d.ts", declarations);
writeFileSync("dist/index.d.cts", declarations);
writeFileSync("dist/seed.schema.json", JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", ...Seed }));
