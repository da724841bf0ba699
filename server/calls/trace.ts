import type { Decision, Resource } from "../../core/authorization/access.ts";
import type { FaultRule } from "../../core/faults/rules.ts";
import type { Caller } from "../../core/identity/caller.ts";
import { withoutKeyBlocks } from "../../core/journal/mask.ts";
import { type Facts, Refusal } from "../../core/refusal.ts";
import type { Sandbox } from "../../core/sandbox.ts";
import { monotonicTime } from "../../core/timers.ts";
import { ApiError, lookUp, messageOf, type VendorError } from "../../handlers/shared/errors.ts";
import type { Exchange, HttpReply, HttpRequest, SignedCall, Wire } from "../wire/wire.ts";
import type { Route } from "./routing.ts";

export interface Failure {
  error: VendorError & { message: string };
  reason: string;
  kind?: Refusal["kind"];
  facts?: Facts;
  /** Set when the cause is a defect of cdnsim. */
  defect?: unknown;
}

/** What became known of a call, as far as it got. It holds secrets: only its journal entry is kept or shown. */
export interface Trace extends Exchange {
  wire: Wire;
  startedAt: number;
  /** The default one, until a key says otherwise. */
  sandbox: Sandbox;
  signed?: SignedCall;
  caller?: Caller;
  fault?: FaultRule;
  route?: Route;
  /** Where it is a common parameter. */
  region?: string | undefined;
  parameters?: unknown;
  resources?: readonly Resource[];
  decision?: Decision;
  warnings: string[];
  output?: object;
  failure?: Failure;
  reply?: HttpReply;
  /** The reply as the journal keeps it, if the second thread has worked that out. */
  keptReply?: string | undefined;
}

export function beginTrace(request: HttpRequest, wire: Wire, sandbox: Sandbox): Trace {
  return { request, wire, sandbox, requestId: wire.newRequestId(), startedAt: monotonicTime(), warnings: [] };
}

function vendorErrorOf(thrown: unknown, { route, wire }: Pick<Trace, "route" | "wire">): VendorError | undefined {
  if (thrown instanceof ApiError) return thrown.vendor;
  if (thrown instanceof Refusal) return lookUp(thrown, route?.action.errors, route?.api.errors, wire.errors);
  return undefined;
}

/** Puts what was thrown into the words of the caller's API. */
export function failureOf(thrown: unknown, trace: Pick<Trace, "route" | "wire" | "request">): Failure {
  const known = vendorErrorOf(thrown, trace);
  // A reason quotes what was sent, and the caller prints it.
  const cause = withoutKeyBlocks(thrown instanceof Error ? thrown.message : String(thrown));
  const reason = known ? cause : `cdnsim failed: ${cause}`;
  const error = known ?? trace.wire.errors.internal;
  const language = trace.wire.languageOf?.(trace.request);
  // A defect of cdnsim does not pass for the cloud's own error.
  const message = messageOf(error, language, known && trace.route?.api.messages) ?? reason;
  return {
    error: { ...error, message },
    reason,
    kind: thrown instanceof Refusal ? thrown.kind : undefined,
    facts: thrown instanceof Refusal ? thrown.facts : undefined,
    defect: known ? undefined : thrown,
  };
}
