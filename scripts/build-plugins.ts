import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Plugin } from "esbuild";
import { demoSeed } from "../seed/demo/index.ts";

/** The demo is the same on every run, so it ships as data and starting it does not load faker. */
export const finishedDemo: Plugin = {
  name: "finished-demo",
  setup({ onLoad }) {
    const contents = `export const demoSeed = () => JSON.parse(${JSON.stringify(JSON.stringify(demoSeed()))});`;
    onLoad({ filter: /seed[\\/]demo[\\/]index\.ts$/ }, () => ({ contents }));
  },
};

export const bundledWorker: Plugin = {
  name: "bundled-worker",
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/start-worker\.ts$/ }, ({ resolveDir }) => ({
      path: resolve(resolveDir, "start-bundled.ts"),
    }));
  },
};

export const FAKER = "@faker-js/faker/locale/en";

/** faker is published as an ES module only, which Jest cannot require. So it ships converted, in a file of its own. */
export const convertedFaker: Plugin = {
  name: "converted-faker",
  setup({ onLoad }) {
    onLoad({ filter: /seed[\\/]words\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(FAKER, "./faker.cjs"),
      loader: "ts",
    }));
  },
};

/** cdnsim reads bodies itself, since signatures cover their bytes. Express's parsers would be half of what a start loads. */
export const withoutBodyParsers: Plugin = {
  name: "without-body-parsers",
  setup({ onLoad }) {
    const contents = `exports.json = exports.raw = exports.text = exports.urlencoded = () => {
      throw new Error("The build leaves out Express's body parsers.");
    };`;
    onLoad({ filter: /body-parser[\\/]index\.js$/ }, () => ({ contents }));
  },
};

/** Express loads these at once, but needs them only to send files or to negotiate. Their tables are a tenth of a start. */
export const loadedOnFirstUse: Plugin = {
  name: "loaded-on-first-use",
  setup({ onResolve, onLoad }) {
    const namespace = "first-use";
    onResolve({ filter: /^(accepts|mime-types|qs|send|serve-static|type-is)$/ }, ({ path, importer, resolveDir }) =>
      /node_modules.express./.test(importer) ? { path, namespace, pluginData: resolveDir } : undefined,
    );
    onLoad({ filter: /./, namespace }, ({ path, pluginData }) => ({
      resolveDir: pluginData,
      contents: `const real = () => require("${path}");
        module.exports = new Proxy(() => {}, { get: (_, name) => real()[name], apply: (_, __, args) => real()(...args) });`,
    }));
  },
};

/**
 * esbuild makes a chunk for each set of import() targets that shares some code, which cuts what every
 * start loads into fifty files. If every target imports all of that code, it stays in one.
 */
export function keptTogether(entry: string): Plugin {
  return {
    name: "kept-together",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
        kind === "dynamic-import" ? { path: resolve(resolveDir, path), suffix: "?lazy" } : undefined,
      );
      onLoad({ filter: /\.ts$/ }, ({ path, suffix }) =>
        suffix === "?lazy"
          ? { contents: `import ${JSON.stringify(resolve(entry))}; export * from ${JSON.stringify(path)};` }
          : undefined,
      );
    },
  };
}

/** V8 reads JSON text several times faster than the same data written as code. Express has a large table of media types. */
export const jsonAsText: Plugin = {
  name: "json-as-text",
  setup({ onLoad }) {
    onLoad({ filter: /node_modules.*\.json$/ }, ({ path }) => {
      const text = JSON.stringify(JSON.parse(readFileSync(path, "utf8")));
      return { contents: `module.exports = JSON.parse(${JSON.stringify(text)});` };
    });
  },
};
