import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build, type Plugin } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { demoSeed } from "../seed/demo/index.ts";
import { Seed } from "../seed/seed.ts";
import { buildConsole } from "./build-console.ts";
import { licencesOf } from "./licences.ts";

/** The demo is the same on every run, so it ships as data and starting it does not load faker. */
const finishedDemo: Plugin = {
  name: "finished-demo",
  setup({ onLoad }) {
    const contents = `export const demoSeed = () => JSON.parse(${JSON.stringify(JSON.stringify(demoSeed()))});`;
    onLoad({ filter: /seed[\\/]demo[\\/]index\.ts$/ }, () => ({ contents }));
  },
};

const FAKER = "@faker-js/faker/locale/en";

/** faker is published as an ES module only, which Jest cannot require. So it ships converted, in a file of its own. */
const convertedFaker: Plugin = {
  name: "converted-faker",
  setup({ onLoad }) {
    onLoad({ filter: /seed[\\/]words\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(FAKER, "./faker.cjs"),
      loader: "ts",
    }));
  },
};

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
  lineLimit: 200,
  legalComments: "none",
  logLevel: "warning",
  metafile: true,
  plugins: [finishedDemo, convertedFaker],
} satisfies BuildOptions;

const bundles = await Promise.all([
  // Each import() stays a chunk of its own.
  build({
    ...bundle,
    entryPoints: ["server/cli.ts", "server/index.ts"],
    outdir: "dist",
    format: "esm",
    splitting: true,
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  }),
  // Jest's default mode has neither import() nor require() of an ES module, so this is CommonJS throughout.
  build({
    ...bundle,
    entryPoints: ["server/index.ts"],
    outfile: "dist/index.cjs",
    format: "cjs",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "__filename" },
  }),
  build({ ...bundle, entryPoints: [FAKER], outfile: "dist/faker.cjs", format: "cjs" }),
]);

await buildConsole("dist/console");

const inBundles = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const inConsole = ["node_modules/preact", "node_modules/uplot"];
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf([...inBundles, ...inConsole]));

const declarations = `${readFileSync("server/types.ts", "utf8")}
export declare function startEmulator(options?: EmulatorOptions): Promise<Emulator>;
`;
writeFileSync("dist/index.d.ts", declarations);
writeFileSync("dist/index.d.cts", declarations);
writeFileSync("dist/seed.schema.json", JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", ...Seed }));
