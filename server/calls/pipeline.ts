import type { Decision } from "../../core/authorization/access.ts";
import { Overrun, withinEffort } from "../../core/effort.ts";
import { type Caller, identify } from "../../core/identity/caller.ts";
import { oneLine } from "../../core/one-line.ts";
import { Refusal } from "../../core/refusal.ts";
import type { Sandbox } from "../../core/sandbox.ts";
import { readInput } from "../../core/schema/validate.ts";
import { unheard } from "../../core/scope.ts";
import type { CallContext } from "../../handlers/shared/action.ts";
import { ApiError } from "../../handlers/shared/errors.ts";
import type { Api } from "../../handlers/shared/service.ts";
import type { Runtime } from "../emulator/runtime.ts";
import { baseUrlOf } from "../transport/http.ts";
import { API_PATHS, detectWire } from "../wire/detect.ts";
import type { HttpRequest, SandboxFinder, SignedCall, Wire } from "../wire/wire.ts";
import { authenticate, refuseReplay } from "./authentication.ts";
import { raiseFault } from "./faults.ts";
import { jobOf } from "./heavy/job.ts";
import { findRoute, loadApis, type Route } from "./routing.ts";
import { beginTrace, failureOf, type Trace } from "./trace.ts";
import { admitUnemulated, otherServiceAt, refuseOtherService } from "./unemulated.ts";
import { warn, warnOfIgnored } from "./warnings.ts";

/** Microseconds. A call that needs more goes to the second thread, so that other clients do not wait for it. */
const MOST_EFFORT = 100_000;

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
      await trace.route.action.prepare();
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
  return signed?.visitor?.identify() ?? (caller.key ? identify(store, caller.account.cloud, caller.key.id) : caller);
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
  const { inSecondThread } = await import("./heavy/thread.ts");
  const canCopy = !sandbox.closed && sandbox.store.isSmall;
  const answered = canCopy && (await inSecondThread(() => jobOf(trace, callerNow(sandbox, caller), route)));
  if (answered) Object.assign(trace, answered);
  else await answer(trace, async () => run(sandbox, callerNow(sandbox, caller), route, parameters, trace));
}

/** All that an action knows of its call. Explanations are made from the same, so they ask what a call asks. */
export function contextOf(
  sandbox: Sandbox,
  caller: Caller,
  { api, action }: Route,
  request: HttpRequest,
  warn = unheard,
  region?: string,
): CallContext {
  const { sourceIp, secure } = request;
  const scope = sandbox.scope(caller.account);
  const attempt = { caller, api: api.id, prefix: api.prefix, action: action.name, sourceIp, secure };
  const access = api.authority(scope, attempt);
  // Member by member: in Node 20, an object that starts with a spread and goes on is slow to make and to read.
  const { store, account, now, pace, services } = scope;
  return {
    store,
    account,
    now,
    pace,
    services,
    warn,
    caller,
    attempt,
    access,
    journal: sandbox.journal,
    baseUrl: baseUrlOf(request),
    sandboxId: sandbox.id,
    body: request.upload,
    region,
  };
}

/** The API's own error for a decision that refuses. */
export function denialOf(
  api: Api,
  decision: Decision,
  { attempt }: CallContext,
  requestId: string,
): ApiError | undefined {
  const { denial, reason } = decision;
  return denial && new ApiError(api.denied(denial, { decision, attempt, requestId }), reason);
}

function authorize(sandbox: Sandbox, caller: Caller, route: Route, input: unknown, trace: Trace): CallContext {
  const { request, region, requestId } = trace;
  const call = contextOf(sandbox, caller, route, request, (warning) => warn(trace, warning), region);
  trace.resources = route.action.resources(input, call);
  trace.decision = call.access.decide(trace.resources);
  for (const warning of trace.decision.warnings ?? []) call.warn(warning);
  const denial = denialOf(route.api, trace.decision, call, requestId);
  if (denial) throw denial;
  return call;
}

/** Counts the call towards its rate, and runs it. Use it within `answer`, which takes over a call that is too heavy. */
export function perform(sandbox: Sandbox, caller: Caller, route: Route, parameters: unknown, trace: Trace) {
  const { api, action } = route;
  const rate = action.rate ?? api.rate;
  trace.parameters = parameters;
  if (rate) sandbox.rates?.admit(`${caller.account.row} ${api.id} ${action.name}`, rate, sandbox.clock.now());
  return run(sandbox, caller, route, parameters, trace, MOST_EFFORT);
}

/** Validates, authorizes and runs, in one transaction: a call that is refused or broken off changes nothing. */
export function run(
  sandbox: Sandbox,
  caller: Caller,
  route: Route,
  parameters: unknown,
  trace: Trace,
  mostEffort = Number.POSITIVE_INFINITY,
) {
  const { api, action } = route;
  const { store, faults } = sandbox;
  const ignored: string[] = [];
  const input = readInput(parameters, action.input, ignored);
  if (ignored.length > 0) warnOfIgnored(trace, action, ignored);

  const { output, rule } = store.transaction(() => {
    const call = authorize(sandbox, caller, route, input, trace);
    api.admit?.(call);
    const subject = { action: action.name, services: [api], keyId: caller.key?.id };
    return faults.spoilTasks(store, subject, () => withinEffort(mostEffort, () => action.run(input, call)));
  });
  trace.fault ??= rule;
  sandbox.events.emit("committed");
  return output;
}
