import { oneLine } from "../../core/one-line.ts";
import { unicodeEscape } from "../../core/text.ts";
import type { Call } from "../types.ts";

/** Caller, action, outcome, for a refusal the reason, and any warnings. */
export function callLine({
  cloud,
  caller,
  key,
  action,
  outcome,
  error,
  reason,
  warnings = [],
}: Pick<Call, "cloud" | "caller" | "key" | "action" | "outcome" | "error" | "reason" | "warnings">): string {
  const result = outcome === "dropped" ? outcome : (error?.code ?? outcome);
  const line = oneLine(`${cloud} ${caller ?? key ?? "-"} ${action ?? "-"} ${result}${reason ? `: ${reason}` : ""}`);
  const unsaid = warnings.filter((warning) => !reason?.includes(warning));
  return unsaid.length > 0 ? `${line} [warning: ${oneLine(unsaid.join("; "))}]` : line;
}

export function printWarning(warning: string): void {
  console.error(`warning: ${oneLine(warning)}`);
}

/** Indented JSON. JSON.stringify alone would leave some characters that can drive a terminal. */
export function terminalJson(value: unknown): string {
  return JSON.stringify(value, undefined, 2).replace(/[\x7f-\x9f\p{Cf}\p{Zl}\p{Zp}]/gu, unicodeEscape);
}
