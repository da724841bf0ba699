import { describeCaller } from "../../core/identity/caller.ts";
import { listKeys } from "../../core/identity/keys.ts";
import type { Entry, Outcome } from "../../core/journal/journal.ts";
import { Masker } from "../../core/journal/mask.ts";
import { monotonicTime } from "../../core/timers.ts";
import type { Trace } from "./trace.ts";

/** Of an input or a reply, and of any other text. */
const MAX_JSON = 64 * 1024;
const MAX_TEXT = 16 * 1024;
const MAX_NAME = 200;
/** How much of a text is searched for secrets: far more than is kept of it. */
const MAX_SEARCHED = 16 * MAX_TEXT;

/** Copies, since a slice would keep the whole of a large request alive. */
function clip(text: string, limit: number): string {
  return Buffer.from(text.length > limit ? `${text.slice(0, limit)}...` : text).toString();
}

function clipJson(text: string): string {
  if (text.length <= MAX_JSON) return text;
  return JSON.stringify({ truncated: true, length: text.length, beginning: text.slice(0, MAX_TEXT) });
}

/** A call that was refused early has not had its parameters read, and may have none that can be. */
function parametersOf({ parameters, signed }: Trace): unknown {
  try {
    return parameters ?? signed?.parameters();
  } catch {
    return undefined;
  }
}

/** What was sent, with an XML reply's members as JSON. */
function replyOf({ reply, requestId, failure, output, fault }: Trace): string | undefined {
  if (!reply || fault?.drop === "before") return undefined;
  if (reply.body.startsWith("{")) return reply.body;
  const members = failure ? { Code: failure.error.code, Message: failure.error.message } : output;
  return JSON.stringify({ RequestId: requestId, ...members });
}

function outcomeOf({ fault, failure, decision }: Trace): Outcome {
  if (fault?.drop) return "dropped";
  if (!failure) return "ok";
  return decision?.denial ? "denied" : "error";
}

function maskerFor({ caller, signed, sandbox, wire }: Trace): Masker {
  const masker = new Masker();
  masker.seek(caller?.key?.secret);
  masker.seek(signed?.token);
  if (signed && !caller && !sandbox.closed) {
    // A client that swaps its id and its secret sends the secret as the id.
    const secrets = sandbox.store.cached("identity", `secrets ${wire.cloud}`, () => {
      const keys = listKeys(sandbox.store, wire.cloud);
      const ids = new Set(keys.map(({ id }) => id));
      return new Set(keys.map(({ secret }) => secret).filter((secret) => !ids.has(secret)));
    });
    if (secrets.has(signed.keyId)) masker.seek(signed.keyId);
  }
  return masker;
}

/** What is kept of a call. Texts are masked before they are cut to size, since half a secret would not be recognized. */
export function entryOf(trace: Trace): Entry {
  const { request, signed, caller, route, fault, failure } = trace;
  const masker = maskerFor(trace);
  const masked = (text: string | undefined, limit = MAX_TEXT) =>
    text && clip(masker.text(text.slice(0, MAX_SEARCHED)), limit);

  // The input goes first: it shows which values are secret in the texts that quote it.
  const parameters = parametersOf(trace);
  const input = parameters === undefined ? undefined : clipJson(masker.json(JSON.stringify(parameters)));
  const message = masked(failure?.error.message) ?? "";
  const sent = trace.keptReply ?? replyOf(trace);
  const reply = failure ? sent?.replace(JSON.stringify(failure.error.message), () => JSON.stringify(message)) : sent;
  // A decision quotes the call only through its resources, and is too large to search on every call.
  const quoted = JSON.stringify(trace.resources ?? []);
  const { stringToSign, canonicalRequest, mistake } = failure?.facts ?? {};

  return {
    requestId: trace.requestId,
    time: trace.sandbox.clock.now(),
    durationMs: monotonicTime() - trace.startedAt + (fault?.delayMs ?? 0),
    cloud: trace.wire.cloud,
    api: route?.api.id ?? signed?.services[0]?.id,
    action: route?.action.name ?? masked(trace.action, MAX_NAME),
    key: caller ? caller.key?.id : masked(signed?.keyId, MAX_NAME),
    issuedWith: caller?.key?.session?.issuedWith,
    account: caller?.account.id,
    caller: caller && describeCaller(caller),
    sourceIp: request.sourceIp,
    secure: request.secure,
    outcome: outcomeOf(trace),
    error: failure && fault?.drop !== "before" ? { code: clip(failure.error.code, MAX_NAME), message } : undefined,
    reason: fault?.drop
      ? `fault rule ${fault.id} dropped the connection ${fault.drop} the call ran`
      : masked(failure?.reason),
    warnings: trace.warnings.map((warning) => masked(warning) ?? ""),
    fault: fault?.id,
    input,
    reply: reply && clipJson(masker.json(reply)),
    resources: masker.members(trace.resources, quoted),
    decision: masker.members(trace.decision, quoted),
    signature: stringToSign
      ? { stringToSign: masked(stringToSign), canonicalRequest: masked(canonicalRequest), mistake: masked(mistake) }
      : undefined,
  };
}
