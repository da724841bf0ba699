import { own } from "../../../schema/schema.ts";
import { misspelling } from "../../../spelling.ts";
import { description as cam } from "../models/cam.generated.ts";
import { description as cdn } from "../models/cdn.generated.ts";
import { description as ssl } from "../models/ssl.generated.ts";
import { description as sts } from "../models/sts.generated.ts";
import { description as tag } from "../models/tag.generated.ts";
import { ADMINISTRATORS_ACTIONS } from "./action-rules.ts";
import { FEATURE_SETS } from "./feature-sets.ts";
import { actionsIn } from "./grammar.ts";
import { invalid } from "./refusal.ts";

const API_2 = [
  ...Object.values(FEATURE_SETS).flatMap(({ api2 }): string[] => api2),
  ...ADMINISTRATORS_ACTIONS,
  "QueryCdnIp",
  "GetCdnMiddleSourceList",
];

const KNOWN = {
  cdn: [...cdn.actions, ...API_2],
  cam: cam.actions,
  ssl: ssl.actions,
  sts: sts.actions,
  tag: tag.actions,
};

/**
 * Refuses the actions that the emulated services do not publish. A policy that was copied from the
 * cloud may name the console's unpublished ones, so there only a likely misspelling is refused.
 */
export function checkActionsExist(document: unknown, refuse: "unknown" | "misspelt"): void {
  for (const [written, place] of actionsIn(document)) {
    const [service = "", action = ""] = written.replace(/^name\//, "").split(":");
    const known = own(KNOWN, service.toLowerCase());
    if (!known || action.includes("*")) continue;
    const meant = misspelling(action, known);
    if (meant?.toLowerCase() === action.toLowerCase() || (!meant && refuse === "misspelt")) continue;
    const advice = meant ? `; did you mean "${service}:${meant}"?` : "";
    throw invalid("ActionNotExist", `${service} publishes no action ${action}${advice}`, place);
  }
}
