import type { Worker } from "node:worker_threads";
import { SECOND } from "../../../core/time.ts";
import { nextTurn, startTimer, type Timer } from "../../../core/timers.ts";
import type { Answer, Job } from "./job.ts";
import { startWorker } from "./start-worker.ts";

/** Then it ends, and gives its memory back. */
const IDLE_FOR = 30 * SECOND;

// It holds code only, so the emulators of a process share it.
let worker: Worker | undefined;
let idle: Timer | undefined;
let queue: Promise<unknown> = Promise.resolve();

function started(): Worker {
  const thread = startWorker();
  const forget = () => {
    if (worker === thread) worker = undefined;
  };
  return thread.on("error", forget).on("exit", forget);
}

function stop(): void {
  worker?.terminate();
  worker = undefined;
}

function ask(thread: Worker, job: Job): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const end = (answer?: Answer) => {
      thread.off("message", end).off("exit", fail);
      resolve(answer);
    };
    const fail = () => end();
    thread.postMessage(job);
    thread.on("message", end).on("exit", fail);
  });
}

async function take(makeJob: () => Job): Promise<Answer | undefined> {
  idle?.cancel();
  try {
    worker ??= started();
    worker.ref();
    // Those who waited for the first attempt go before the copying.
    await nextTurn();
    return worker && (await ask(worker, makeJob()));
  } catch {
    return undefined;
  } finally {
    worker?.unref();
    idle = startTimer(IDLE_FOR, stop);
  }
}

/**
 * Has the second thread answer a call, after those before it. The job is made only then, so that no queue of copies
 * fills the memory. Undefined if that fails in any way.
 */
export function inSecondThread(makeJob: () => Job): Promise<Answer | undefined> {
  const taken = queue.then(() => take(makeJob));
  queue = taken;
  return taken;
}
