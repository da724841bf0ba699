import type { Caller } from "../../../core/identity/caller.ts";
import type { Pace } from "../../../core/pace.ts";
import { secretOf } from "../../../core/store/secrets.ts";
import type { HttpRequest } from "../../wire/wire.ts";
import type { Route } from "../routing.ts";
import type { Trace } from "../trace.ts";

/** All that the second thread needs to answer a call. */
export interface Job extends Pick<Trace, "requestId" | "parameters" | "region" | "warnings"> {
  /** A copy of the sandbox's database. */
  state: Uint8Array;
  sandbox: { id: string; pace: Pace; linkSecret: string };
  caller: Caller;
  api: string;
  action: string;
  request: Omit<HttpRequest, "body" | "socket" | "stream" | "upload"> & { body: Uint8Array };
  /** Only the operator is given the output itself, which can be slow to pass between threads. */
  wantsOutput: boolean;
}

/** What a job adds to the call's trace. */
export type Answer = Pick<Trace, "warnings" | "output" | "failure" | "reply" | "keptReply">;

export function jobOf(trace: Trace, caller: Caller, { api, action }: Route): Job {
  const { requestId, parameters, region, warnings } = trace;
  const { id, pace, store } = trace.sandbox;
  const { socket, stream, upload, ...request } = trace.request;
  return {
    requestId,
    parameters,
    region,
    warnings,
    state: store.copy(),
    sandbox: { id, pace, linkSecret: secretOf(store, "log-links") },
    caller,
    api: api.id,
    action: action.name,
    request,
    wantsOutput: !socket,
  };
}
