import { type Static, Type } from "@sinclair/typebox";
import type { Resource } from "../../core/authorization/access.ts";
import { findServingDomain } from "../../core/domains/repository.ts";
import { describeCaller } from "../../core/identity/caller.ts";
import { Refusal } from "../../core/refusal.ts";
import type { CallContext } from "../../handlers/shared/action.ts";
import { denialOf } from "../calls/perform.ts";
import type { Route } from "../calls/routing.ts";
import { failureOf } from "../calls/trace.ts";
import { WIRES } from "../wire/detect.ts";
import type { HttpRequest } from "../wire/wire.ts";
import { DecisionView, viewDecision } from "./decisions.ts";
import { questionOf, readSubject, type Subject } from "./questions.ts";
import { mapOf, named, VendorError } from "./shapes.ts";

export const Answer = named(
  "Answer",
  Type.Object({
    ...DecisionView.properties,
    api: Type.String(),
    account: Type.String(),
    caller: Type.String(),
    input: mapOf(Type.Unknown(), "The parameters that were decided on"),
    error: Type.Optional({ ...VendorError, description: "What the real call would be refused with" }),
  }),
);

/** How the note on a list that leaves the domain out begins. */
export const LIST_NOTE = "a list shows permitted domains only";

/** A list is allowed as a whole, and then shows only some domains. */
function listNotes({ domain: name }: Subject, resources: readonly Resource[], call: CallContext): string[] {
  const domain = name && resources.some(({ kind }) => kind === "any") && findServingDomain(call, name);
  const isHidden = domain && call.access.permits?.(domain) === false;
  return isHidden ? [`${LIST_NOTE}, and leaves out ${domain.name}`] : [];
}

/** Decides a call without making it. `admit` refuses a caller whom the gateway would turn away. */
export function answerOf(
  question: { resource?: string | undefined; input?: Record<string, unknown> | undefined },
  route: Route,
  call: CallContext,
  request: HttpRequest,
  admit?: () => void,
): Static<typeof Answer> {
  const [{ api, action }, { caller }] = [route, call];
  const subject = readSubject(question.resource, call);
  const { input, resources, isCarried } = questionOf(action, call, subject, question.input);

  const about = { api: api.id, account: caller.account.id, caller: describeCaller(caller), input };
  const wire = WIRES[route.api.protocol];
  function errorOf(thrown: unknown) {
    const { code, message } = failureOf(thrown, { route, wire, request }).error;
    return { code, message };
  }
  try {
    admit?.();
  } catch (refusal) {
    if (!(refusal instanceof Refusal)) throw refusal;
    const verdict = { action: `${api.prefix}:${action.name}`, allowed: false, reason: refusal.message };
    return { ...verdict, ...about, error: errorOf(refusal), checks: [], notes: [] };
  }

  const decision = call.access.decide(resources);
  const denial = denialOf(api, decision, call, wire.newRequestId());
  const view = viewDecision(decision);
  const isIgnored = !isCarried && Object.keys(subject).length > 0;
  const notes = [
    ...view.notes,
    ...(isIgnored
      ? [`no parameter of ${action.name} takes ${question.resource}, so it is not part of the question`]
      : []),
    ...(denial ? [] : listNotes(subject, resources, call)),
  ];
  return { ...view, ...about, error: denial && errorOf(denial), notes };
}
