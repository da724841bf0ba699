import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { newFolder } from "./folders.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const CLI = join(ROOT, "dist/cli.js");

/** Runs Node to its end, and gives `{ code, stdout, stderr }`. */
export function runNode(args, options = {}) {
  return new Promise((resolve) => {
    execFile(process.execPath, args, { timeout: 15_000, ...options }, (error, stdout, stderr) => {
      resolve({ code: error ? error.code : 0, stdout, stderr });
    });
  });
}

export const runCli = (args, options) => runNode([CLI, ...args], options);

/** What SDK helpers can take for a world, from the first line that a server printed. */
export function serverOf(firstLine) {
  const url = firstLine.split(" ").at(-1);
  const key = (id) => (typeof id === "string" ? { id, secret: `${id}-secret` } : id);
  return { url, host: new URL(url).host, key };
}

/** Gives each test of a suite a folder, and a way to start the built command. Both are cleaned up. */
export function useProcesses() {
  const children = [];
  const processes = {
    folder: "",

    /** Gives a server with `nextLine()` and `stop(signal)`. */
    async serve(args, env = {}) {
      const child = spawn(process.execPath, [CLI, "--port", "0", ...args], {
        env: { ...process.env, ...env },
        stdio: ["ignore", "pipe", "inherit"],
      });
      const exited = once(child, "exit");
      const stop = (signal) => {
        child.kill(signal);
        return exited.then(([code]) => code);
      };
      children.push(stop);
      const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
      const nextLine = async () => (await lines.next()).value;
      const firstLine = await nextLine();
      return { ...serverOf(firstLine), firstLine, nextLine, stop };
    },
  };
  beforeEach(() => {
    processes.folder = newFolder();
  });
  afterEach(() => Promise.all(children.splice(0).map((stop) => stop("SIGKILL"))));
  return processes;
}
