import type { Decision } from "../../core/authorization/access.ts";
import { withinEffort } from "../../core/effort.ts";
import type { Caller } from "../../core/identity/caller.ts";
import type { Sandbox } from "../../core/sandbox.ts";
import { readInput } from "../../core/schema/validate.ts";
import { unheard } from "../../core/scope.ts";
import type { CallContext } from "../../handlers/shared/action.ts";
import { ApiError } from "../../handlers/shared/errors.ts";
import type { Api } from "../../handlers/shared/service.ts";
import { baseUrlOf } from "../transport/http.ts";
import type { HttpRequest } from "../wire/wire.ts";
import type { Route } from "./routing.ts";
import type { Trace } from "./trace.ts";
import { warn, warnOfIgnored } from "./warnings.ts";

/** Microseconds. A call that needs more goes to the second thread, so that other clients do not wait for it. */
const MOST_EFFORT = 100_000;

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

export function authorize(sandbox: Sandbox, caller: Caller, route: Route, input: unknown, trace: Trace): CallContext {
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
