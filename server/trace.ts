import type { Decision } from "../core/authorization/access.ts";
import type { Cloud } from "../core/cloud.ts";
import { type Caller, describeCaller } from "../core/identity/caller.ts";
import { Refusal } from "../core/refusal.ts";
import { ApiError, lookUp, type VendorError } from "../handlers/shared/errors.ts";
import type { Target } from "./apis.ts";
import { oneLine } from "./text.ts";
import type { Exchange, Wire } from "./wire/wire.ts";

interface Failure {
  error: VendorError & { message: string };
  reason: string;
  /** Set when the fault is cdnsim's own. */
  defect?: unknown;
}

/** What became known of a call, as far as it got. */
export interface Trace extends Exchange {
  cloud: Cloud;
  keyId?: string;
  caller?: Caller;
  target?: Target;
  decision?: Decision;
  failure?: Failure;
}

function vendorErrorOf(thrown: unknown, target: Target | undefined, gateway: Wire["errors"]): VendorError | undefined {
  if (thrown instanceof ApiError) return thrown.vendor;
  return thrown instanceof Refusal ? lookUp(thrown, target?.action.errors, target?.api.errors, gateway) : undefined;
}

/** Puts what was thrown into the words of the caller's API. */
export function recordFailure(trace: Trace, thrown: unknown, gateway: Wire["errors"]): Failure {
  const known = vendorErrorOf(thrown, trace.target, gateway);
  const cause = thrown instanceof Error ? thrown.message : String(thrown);
  const reason = known ? cause : `cdnsim failed: ${cause}`;
  const error = known ?? gateway.internal;
  trace.failure = { error: { ...error, message: error.message ?? reason }, reason, defect: known ? undefined : thrown };
  return trace.failure;
}

/** Caller, action, outcome, and for a refusal the reason. */
export function terminalLine({ cloud, caller, keyId, action, failure }: Trace): string {
  const who = caller ? describeCaller(caller) : (keyId ?? "-");
  return oneLine(`${cloud} ${who} ${action ?? "-"} ${failure ? `${failure.error.code}: ${failure.reason}` : "ok"}`);
}
