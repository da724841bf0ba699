// What the command's bundle starts with. The second thread runs the same bundle.
import { workerData } from "node:worker_threads";
import { HEAVY_CALLS } from "../calls/heavy/start-bundled.ts";

void (workerData === HEAVY_CALLS ? import("../calls/heavy/worker.ts") : import("./program.ts"));
