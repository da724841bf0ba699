import { t } from "../i18n/index.ts";
import type { Choice, Settings, Status } from "./cloud.ts";

export const DONE: Status = { label: t("Done"), tone: "good" };
export const RUNNING: Status = { label: t("In progress"), tone: "busy" };
export const FAILED: Status = { label: t("Failed"), tone: "bad" };

export const choicesOf = (values: string[]): Choice[] => values.map((value) => ({ value, label: value }));

export function labelOf(choices: Choice[], value: string | null | undefined): string {
  return choices.find((choice) => choice.value === value)?.label ?? value ?? "";
}

export const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** The settings that were added, changed or removed. */
export function changedNames(after: Settings, before: Settings): string[] {
  return Object.keys({ ...before, ...after }).filter((name) => !isSame(after[name], before[name]));
}

/** Only tells which type to send. The cloud checks the address. */
export function addressKind(origin: string): "ip" | "ipv6" | "domain" {
  if (/^\[|^[\da-f]*:[\da-f:]*:[\da-f.]*$/i.test(origin)) return "ipv6";
  return /^\d+(\.\d+){3}(:|$)/.test(origin) ? "ip" : "domain";
}

/** A string literal of JavaScript and of Python alike. */
export const quoted = (text: string) => JSON.stringify(text);
