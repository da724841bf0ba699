import { build } from "esbuild";

/** One page, one script, one style sheet and an icon: the console loads nothing else. */
export async function buildConsole(outdir: string): Promise<void> {
  await build({
    entryPoints: [
      { in: "console/index.html", out: "index" },
      { in: "console/main.tsx", out: "assets/console" },
      { in: "console/styles/index.css", out: "assets/console" },
      { in: "console/icon.svg", out: "assets/icon" },
    ],
    outdir,
    loader: { ".html": "copy", ".svg": "copy" },
    bundle: true,
    minify: true,
    format: "esm",
    target: ["chrome123", "firefox120", "safari17.5"],
    logLevel: "warning",
    banner: {
      js: "/*! Includes Preact (c) Jason Miller and uPlot (c) Leon Sorokin, both under the MIT licence. */",
    },
  });
}
