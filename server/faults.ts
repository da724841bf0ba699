import type { ServerResponse } from "node:http";
import type { FaultRule } from "../core/faults/rules.ts";
import { Refusal } from "../core/refusal.ts";
import { ApiError, type VendorError } from "../handlers/shared/errors.ts";
import type { Target } from "./apis.ts";
import { sendReply } from "./http.ts";
import type { Trace } from "./trace.ts";
import type { Wire } from "./wire/wire.ts";

/** Guess: the statuses of Alibaba's common errors, for codes that no catalogue holds. */
const STATUSES: [RegExp, number][] = [
  [/^Internal/, 500],
  [/^ServiceUnavailable/, 503],
  [/^(Forbidden|NoPermission)/, 403],
];

/** A code that the API knows comes with its usual message and status. */
function errorFor(code: string, { api, action }: Target, wire: Wire): VendorError {
  const entries = [action.errors, api.errors, wire.errors].flatMap((catalogue) => Object.values(catalogue ?? {}));
  const known = entries.find((entry): entry is VendorError => typeof entry === "object" && entry.code === code);
  if (known) return known;
  // API 2.0's `code` is a number, and its `codeDesc` is where a word goes.
  if (api.id === "tencent-api2" && !/^-?\d+$/.test(code))
    return { ...wire.errors.internal, members: { codeDesc: code } };
  return { code, status: api.cloud === "alibaba" ? STATUSES.find(([codes]) => codes.test(code))?.[1] : undefined };
}

/** Throws the error that a rule asks for, if it asks for one. */
export function raiseFault({ id, error, throttle, message, status }: FaultRule, target: Target, wire: Wire): void {
  if (throttle) {
    const limit = (target.action.rate ?? target.api.rate)?.calls ?? 20;
    const facts = { value: String(limit + 1), expected: String(limit) };
    throw new Refusal("throttled", `fault rule ${id} throttled the call`, facts);
  }
  if (error === undefined) return;
  const vendor = { ...errorFor(String(error), target, wire), ...(message && { message }), ...(status && { status }) };
  throw new ApiError(vendor, `fault rule ${id} injected this error`);
}

/** Sends a call's reply, unless a rule drops it or holds it back. */
export function deliver(response: ServerResponse, { reply, fault }: Trace): void {
  if (!reply || fault?.drop) {
    response.destroy();
  } else if (fault?.delayMs) {
    const timer = setTimeout(sendReply, fault.delayMs, response, reply).unref();
    response.once("close", () => clearTimeout(timer));
  } else {
    // Replies that are ready in the same turn of the loop go out together, so a sleeping client is woken once.
    setImmediate(sendReply, response, reply);
  }
}
