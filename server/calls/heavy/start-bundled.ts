import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";

/** Tells the command's bundle that it is the second thread. */
export const HEAVY_CALLS = "cdnsim-heavy-calls";

/** The library too starts the command's bundle, which has byte code. The user's flags and preloads are not for it. */
export function startWorker(): Worker {
  const command = createRequire(import.meta.url).resolve("./cli.js");
  return new Worker(command, { workerData: HEAVY_CALLS, execArgv: [], env: {} });
}
