import { Type } from "@sinclair/typebox";
import { withoutPrivateKeys } from "../../../core/journal/mask.ts";
import { oneOf } from "../../../core/schema/types.ts";
import { perform as performAction } from "../../calls/perform.ts";
import { answer } from "../../calls/pipeline.ts";
import { beginTrace } from "../../calls/trace.ts";
import { WIRES } from "../../wire/detect.ts";
import { DecisionView, viewDecision } from "../decisions.ts";
import { control } from "../declaration.ts";
import { checkKey, Operation, resolveOperation } from "../operations.ts";
import { named, Texts, VendorError } from "../shapes.ts";

const Performed = named(
  "Performed",
  Type.Object({
    requestId: Type.String(),
    api: Type.String(),
    outcome: oneOf("ok", "denied", "error"),
    data: Type.Optional(
      Type.Unknown({ description: "The action's own members, without the envelope or private keys" }),
    ),
    error: Type.Optional(VendorError),
    reason: Type.Optional(Type.String()),
    warnings: Type.Optional(Texts),
    decision: Type.Optional(DecisionView),
  }),
);

export const perform = control({
  route: "POST perform",
  summary: "Run an action as any account, user, role or key, without a signature. It is authorized and journalled",
  input: Operation,
  output: Performed,
  methods: { perform: { takes: [{ rest: "operation" }] } },
  async run(operation, context) {
    const { runtime, sandbox } = context;
    const { caller, route, request } = await resolveOperation(operation, context);
    const trace = {
      ...beginTrace(request, WIRES[route.api.protocol], sandbox),
      caller,
      route,
      action: route.action.name,
    };
    await answer(trace, async () => {
      checkKey(sandbox, caller);
      return performAction(sandbox, caller, route, operation.input ?? {}, trace);
    });
    // What quotes the input is taken from the journal's entry, where it is masked.
    const { requestId, outcome, error, reason, decision, warnings } = runtime.report(trace);
    const about = { requestId, api: route.api.id, warnings, decision: decision && viewDecision(decision) };
    if (!error) return { outcome: "ok" as const, data: withoutPrivateKeys(trace.output ?? {}), ...about };
    return { outcome: outcome === "denied" ? outcome : ("error" as const), error, reason, ...about };
  },
});
