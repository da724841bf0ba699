import type { Call, Outcome } from "../../api/types.d.ts";
import type { Status } from "../../clouds/cloud.ts";

export const OUTCOMES: Record<Outcome, Status> = {
  ok: { label: "OK", tone: "good" },
  denied: { label: "Denied", tone: "bad" },
  error: { label: "Error", tone: "busy" },
  dropped: { label: "Dropped", tone: "idle" },
};

export const actionOf = ({ action }: Call) => action || "(no action)";

export const durationOf = ({ durationMs }: Call) => `${durationMs.toFixed(1)} ms`;
