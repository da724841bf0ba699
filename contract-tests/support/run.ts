import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { newFolder } from "./folders.ts";
import { CLI, ROOT } from "./process.ts";

/** Gives a suite a folder, which is also its commands' home, and `cdnsim run`. Nothing else is inherited but PATH. */
export function useRun() {
  let runs = 0;
  const suite = {
    folder: newFolder(),

    /** Writes a file, as JSON unless it is text, and gives its path. */
    write(name, content) {
      writeFileSync(join(suite.folder, name), typeof content === "string" ? content : JSON.stringify(content));
      return join(suite.folder, name);
    },

    env: (more = {}) => ({ PATH: process.env.PATH, HOME: suite.folder, CDNSIM_CA_DIR: suite.folder, ...more }),

    /** Gives `{ child, ended }`. `ended` resolves to `{ code, stdout, stderr, report }`. */
    start(command, { flags = [], seed, env, cwd = ROOT, input = "", before = [] } = {}) {
      const report = join(suite.folder, `report-${++runs}.json`);
      const seedFlags = seed
        ? ["--seed", typeof seed === "string" ? seed : suite.write(`seed-${runs}.json`, seed)]
        : [];
      const words = [...before, process.execPath, CLI, "run", "--report", report, ...seedFlags, ...flags];
      const child = spawn(words[0], [...words.slice(1), "--", ...command], { cwd, env: suite.env(env) });
      child.stdin.on("error", () => {}).end(input);
      const output = { stdout: "", stderr: "" };
      for (const name of ["stdout", "stderr"]) {
        child[name].setEncoding("utf8").on("data", (text) => {
          output[name] += text;
        });
      }
      const ended = once(child, "close").then(([code]) => ({
        code,
        ...output,
        get report() {
          return JSON.parse(readFileSync(report, "utf8"));
        },
      }));
      return { child, ended };
    },

    run: (command, options) => suite.start(command, options).ended,
  };
  return suite;
}

/** A command that runs this as the body of an async function, in Node. */
export const nodeRunning = (body) => [process.execPath, "-e", `(async () => { ${body} })()`];
