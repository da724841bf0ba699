import { Overrun } from "../../core/effort.ts";
import { type Caller, identifyAgain } from "../../core/identity/caller.ts";
import { oneLine } from "../../core/one-line.ts";
import { Refusal } from "../../core/refusal.ts";
import type { Sandbox } from "../../core/sandbox.ts";
import { readInput } from "../../core/schema/validate.ts";
import type { Runtime } from "../emulator/runtime.ts";
import { API_PATHS, detectWire } from "../wire/detect.ts";
import type { HttpRequest, SandboxFinder, SignedCall, Wire } from "../wire/wire.ts";
import { authenticate, refuseReplay } from "./authentication.ts";
import { raiseFault } from "./faults.ts";
import { jobOf } from "./heavy/job.ts";
import { authorize, perform, run } from "./perform.ts";
import { findRoute, loadApis, type Route } from "./routing.ts";
import { beginTrace, failureOf, type Trace } from "./trace.ts";
import { admitUnemulated, otherServiceAt, refuseOtherService } from "./unemulated.ts";

/**
 * The whole path of a call:
 * detect the protocol, decode, verify the signature, validate, authorize, run, encode, journal.
 */
export async function handleCall(
  request: HttpRequest,
  { sandboxes, report }: Runtime,
  wire = detectWire(request),
): Promise<Trace> {
  const trace = beginTrace(request, wire, sandboxes.main);
  await answer(trace, async () => {
    const signed = await (wire.isRest ? wire.decode(request, sandboxes) : decode(wire, request, sandboxes));
    trace.signed = signed;
    trace.action = signed.action;
    trace.region = signed.region;
    const apis = await loadApis(signed.services);
    trace.sandbox = signed.visitor?.sandbox ?? sandboxes.forKey(wire.cloud, signed.keyId);
    if (signed.refusal) throw signed.refusal;
    trace.caller = signed.visitor?.identify() ?? authenticate(trace.sandbox, wire, signed);

    trace.fault = trace.sandbox.faults.hit(signed);
    // As if it had never arrived: its nonce stays unused.
    if (trace.fault?.drop === "before") return undefined;
    refuseReplay(trace.sandbox, wire, signed);
    if (apis.length === 0) await refuseOtherService(wire.cloud, signed);
    admitUnemulated(apis, signed.action, trace.sandbox, trace.caller);
    trace.route = findRoute(apis, signed);
    if (trace.fault) raiseFault(trace.fault, trace.route, wire);
    if (signed.receive) trace.caller = await receive(trace, signed, trace.caller, trace.route);
    if (trace.route.action.prepare) {
      await unread(trace, trace.route.action.prepare());
      trace.caller = callerNow(trace.sandbox, trace.caller);
    }

    return perform(trace.sandbox, trace.caller, trace.route, signed.parameters(), trace);
  });
  request.upload?.discard();
  report(trace);
  return trace;
}

/** Another service may speak another protocol, and its callers should not hear that their request is malformed. */
async function decode(wire: Wire, request: HttpRequest, sandboxes: SandboxFinder): Promise<SignedCall> {
  try {
    const signed = await wire.decode(request, sandboxes);
    if (signed.services.length > 0 || API_PATHS.includes(request.path)) return signed;
    throw new Refusal("not-emulated", "cdnsim emulates no service that has such a path");
  } catch (error) {
    throw otherServiceAt(request.headers.host) ?? error;
  }
}

/** An upload that is not permitted is refused unread. Gives the caller anew. */
async function receive(trace: Trace, signed: SignedCall, caller: Caller, route: Route): Promise<Caller> {
  const { sandbox } = trace;
  if (signed.isUpload) authorize(sandbox, caller, route, readInput(signed.parameters(), route.action.input), trace);
  await signed.receive?.();
  return callerNow(sandbox, caller, signed);
}

/** After a wait, in which the state may have become another. */
function callerNow({ closed, store }: Sandbox, caller: Caller, signed?: SignedCall): Caller {
  if (closed) throw new Refusal("unknown-key", "the key's sandbox was closed while the call waited");
  return signed?.visitor?.identify() ?? identifyAgain(store, caller);
}

/** A client may close its side once it has sent. If Node read that during the wait, it would drop the reply. */
async function unread<Result>({ request: { socket } }: Trace, work: Promise<Result>): Promise<Result> {
  socket?.pause();
  try {
    return await work;
  } finally {
    socket?.resume();
  }
}

/** Encodes what the work gives or throws, in the caller's protocol. */
export async function answer(trace: Trace, work: () => Promise<object | undefined>): Promise<void> {
  try {
    trace.output = await work();
    trace.reply = await trace.wire.success(trace.output, trace);
  } catch (thrown) {
    if (thrown instanceof Overrun && trace.caller && trace.route) return answerHeavy(trace, trace.caller, trace.route);
    trace.failure = failureOf(thrown, trace);
    trace.reply = await trace.wire.failure(trace.failure.error, trace);
    trace.reply.headers["X-Cdnsim-Reason"] = oneLine(trace.failure.reason, "ascii");
  }
  if (trace.warnings.length > 0) trace.reply.headers["X-Cdnsim-Warning"] = oneLine(trace.warnings.join("; "), "ascii");
}

/** The call starts afresh on a copy of the state. If it cannot, it runs here after all, and others wait. */
async function answerHeavy(trace: Trace, caller: Caller, route: Route): Promise<void> {
  const { sandbox, parameters } = trace;
  const makeJob = () => jobOf(trace, callerNow(sandbox, caller), route);
  const handOver = async () => (await import("./heavy/thread.ts")).inSecondThread(makeJob);
  const answered = !sandbox.closed && sandbox.store.isSmall && (await unread(trace, handOver()));
  if (answered) Object.assign(trace, answered);
  else await answer(trace, async () => run(sandbox, callerNow(sandbox, caller), route, parameters, trace));
}
