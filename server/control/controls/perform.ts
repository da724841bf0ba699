import { Type } from "@sinclair/typebox";
import { oneOf } from "../../../core/schema/types.ts";
import { answer, perform as performAction } from "../../pipeline.ts";
import { beginTrace } from "../../trace.ts";
import { control } from "../control.ts";
import { DecisionView, viewDecision } from "../decisions.ts";
import { checkKey, Operation, resolveOperation, wireOf } from "../operations.ts";
import { VendorError } from "../shapes.ts";

export const perform = control({
  route: "POST perform",
  summary: "Run an action as any account, user, role or key, without a signature. It is authorized and journalled",
  input: Operation,
  output: Type.Object({
    requestId: Type.String(),
    api: Type.String(),
    outcome: oneOf("ok", "denied", "error"),
    data: Type.Optional(Type.Unknown({ description: "The action's own members, without the envelope" })),
    error: Type.Optional(VendorError),
    reason: Type.Optional(Type.String()),
    decision: Type.Optional(DecisionView),
  }),
  async run(operation, context) {
    const { services, sandbox } = context;
    const { caller, target, request } = await resolveOperation(operation, context);
    const trace = { ...beginTrace(request, wireOf(target), sandbox), caller, target, action: target.action.name };
    await answer(trace, async () => {
      checkKey(sandbox, caller);
      return performAction(sandbox, caller, target, operation.input ?? {}, trace);
    });
    services.report(trace);

    const { requestId, output = {}, failure, decision } = trace;
    const about = { requestId, api: target.api.id, decision: decision && viewDecision(decision) };
    if (!failure) return { outcome: "ok" as const, data: output, ...about };
    const { error, reason } = failure;
    const outcome = decision?.denial ? ("denied" as const) : ("error" as const);
    return { outcome, error: { code: error.code, message: error.message }, reason, ...about };
  },
});
