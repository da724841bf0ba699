// The second thread. It answers each job on a copy of the state that nobody can write.
import { parentPort } from "node:worker_threads";
import { Sandbox } from "../../../core/sandbox.ts";
import { bytesOf } from "../../../core/store/bytes.ts";
import { keepSecret } from "../../../core/store/secrets.ts";
import { Store } from "../../../core/store/store.ts";
import { SERVICES } from "../../../handlers/services.ts";
import { WIRES } from "../../wire/detect.ts";
import { entryOf } from "../journal-entry.ts";
import { run } from "../perform.ts";
import { answer } from "../pipeline.ts";
import { findRoute, loadApis } from "../routing.ts";
import { beginTrace, type Trace } from "../trace.ts";
import type { Answer, Job } from "./job.ts";

const bufferOf = ({ buffer, byteOffset, length }: Uint8Array) => Buffer.from(buffer, byteOffset, length);

function openSandbox({ state, sandbox: { id, pace, linkSecret } }: Job): Sandbox {
  const seeded = bytesOf(bufferOf(state));
  const store = Store.inMemory(seeded);
  keepSecret(store, "log-links", linkSecret);
  store.refuseWrites();
  return new Sandbox({ id, store, seeded, pace, services: SERVICES, rateLimits: false, origins: new Map() });
}

/** Undefined if the main thread must run the call: one that writes fails as a defect, and a denial needs its decision. */
async function answerOf(job: Job): Promise<Answer | undefined> {
  const { caller, parameters, region, requestId, action, warnings } = job;
  const route = findRoute(await loadApis(SERVICES.filter(({ id }) => id === job.api)), { action, version: "" });
  const request = { ...job.request, body: bufferOf(job.request.body) };
  const sandbox = openSandbox(job);
  try {
    const begun = beginTrace(request, WIRES[route.api.protocol], sandbox);
    const trace: Trace = { ...begun, requestId, action, caller, route, parameters, region, warnings };
    await answer(trace, async () => run(sandbox, caller, route, parameters, trace));
    const { decision, output, failure, reply } = trace;
    if (failure?.defect || decision?.denial) return undefined;
    const keptReply = entryOf(trace).reply;
    return { warnings, output: job.wantsOutput ? output : undefined, failure, reply, keptReply };
  } finally {
    sandbox.close();
  }
}

parentPort?.on("message", async (job: Job) => parentPort?.postMessage(await answerOf(job)));
