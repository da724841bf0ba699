import { type Caller, checkToken, identify } from "../core/identity/caller.ts";
import { Refusal } from "../core/refusal.ts";
import type { Sandbox } from "../core/sandbox.ts";
import { readInput } from "../core/schema/validate.ts";
import { SECOND } from "../core/time.ts";
import type { Call } from "../handlers/shared/api.ts";
import { ApiError } from "../handlers/shared/errors.ts";
import { findAction, loadApis, type Target } from "./apis.ts";
import { baseUrlOf } from "./http.ts";
import type { Sandboxes } from "./sandboxes.ts";
import { oneLine } from "./text.ts";
import { recordFailure, type Trace } from "./trace.ts";
import { detectWire } from "./wire/detect.ts";
import { verifySignature } from "./wire/signatures/signature.ts";
import type { HttpReply, HttpRequest, SignedCall, Wire } from "./wire/wire.ts";

/**
 * The whole path of a call:
 * detect the protocol, decode, verify the signature, validate, authorize, run, encode, report.
 */
export async function handleCall(
  request: HttpRequest,
  sandboxes: Sandboxes,
  report: (trace: Trace) => void,
): Promise<HttpReply> {
  const wire = detectWire(request);
  const trace: Trace = { request, cloud: wire.cloud, requestId: wire.newRequestId() };
  try {
    const signed = await wire.decode(request);
    trace.action = signed.action;
    trace.keyId = signed.keyId;
    const apis = await loadApis(signed.apis);
    const sandbox = sandboxes.forKey(signed.keyId);
    const caller = authenticate(sandbox, wire, signed);
    trace.caller = caller;
    trace.target = findAction(apis, signed);
    return await wire.success(perform(sandbox, caller, trace.target, signed.parameters(), trace), trace);
  } catch (thrown) {
    const { error, reason } = recordFailure(trace, thrown, wire.errors);
    const reply = await wire.failure(error, trace);
    reply.headers["X-Cdnsim-Reason"] = oneLine(reason, "ascii");
    return reply;
  } finally {
    report(trace);
  }
}

function authenticate(sandbox: Sandbox, { cloud, window }: Wire, signed: SignedCall): Caller {
  const caller = identify(sandbox.store, cloud, signed.keyId);
  verifySignature(signed.signature, caller.key.secret);
  // The wall clock, not the sandbox's, so that moving time never breaks a client.
  const now = Date.now();
  const drift = Math.abs(now - signed.signedAt);
  if (drift > window) {
    const seconds = Math.round(drift / SECOND);
    throw new Refusal(
      "stale-signature",
      `the time of signing is ${seconds} s off; at most ${window / SECOND} s is accepted`,
    );
  }
  checkToken(caller.key, signed.token, sandbox.clock.now());
  if (
    signed.fingerprint &&
    !sandbox.replays.admit(signed.fingerprint, now, Math.max(signed.signedAt - now, 0) + window)
  ) {
    throw new Refusal("replayed", "this signed request, or its nonce, was already used");
  }
  return caller;
}

/** Validates, authorizes and runs, in one transaction: a call that is refused changes nothing. */
export function perform(sandbox: Sandbox, caller: Caller, { api, action }: Target, parameters: unknown, trace: Trace) {
  const { sourceIp, secure } = trace.request;
  const scope = sandbox.scope(caller.account);
  const rate = action.rate ?? api.rate;
  if (rate) sandbox.rates?.admit(`${caller.account.row} ${api.id} ${action.name}`, rate, scope.now);

  const input = readInput(parameters, action.input);

  const output = sandbox.store.transaction(() => {
    const attempt = { caller, api: api.id, service: api.service, action: action.name, sourceIp, secure };
    const baseUrl = baseUrlOf(trace.request);
    const call: Call = {
      ...scope,
      caller,
      attempt,
      access: api.authority(scope, attempt),
      baseUrl,
      sandboxId: sandbox.id,
    };

    const decision = call.access.decide(action.resources(input, call));
    trace.decision = decision;
    if (decision.denial) {
      throw new ApiError(
        api.denied(decision.denial, { decision, attempt, requestId: trace.requestId }),
        decision.reason,
      );
    }

    api.admit?.(call);
    return action.run(input, call);
  });
  sandbox.events.emit("committed");
  return output;
}
