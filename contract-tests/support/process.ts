import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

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

/** Gives each test of a suite a folder, and a way to start the built command. Both are cleaned up. */
export function useProcesses() {
  const children = [];
  const processes = {
    folder: "",

    /** Gives a server that SDK helpers can take for a world, with `nextLine()` and `stop(signal)`. */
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
      const url = firstLine.split(" ").at(-1);
      const key = (id) => (typeof id === "string" ? { id, secret: `${id}-secret` } : id);
      return { firstLine, url, host: new URL(url).host, key, nextLine, stop };
    },
  };
  beforeEach(() => {
    processes.folder = mkdtempSync(join(tmpdir(), "cdnsim-"));
  });
  afterEach(async () => {
    await Promise.all(children.splice(0).map((stop) => stop("SIGKILL")));
    rmSync(processes.folder, { recursive: true });
  });
  return processes;
}
