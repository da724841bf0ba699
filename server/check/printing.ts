import { distinct, groupBy, shortList } from "../../core/lists.ts";
import { counted } from "../../core/text.ts";
import { explanationOf } from "../cli/commands/explanation.ts";
import type { Finding, Grant, Report } from "./report.ts";
import type { CaseResult } from "./verdicts.ts";

const WIDTH = 116;
/** A longer list of all of a feature's actions is only counted. */
const MOST_LISTED = 8;

export function findingLine({ kind, policy, statement, message }: Finding): string {
  const place = [policy, statement !== undefined && `statement ${statement + 1}`].filter(Boolean).join(", ");
  return [kind === "mistake" ? "error" : "warning", place, message].filter(Boolean).join(": ");
}

function grantLines({ feature, actions, isWhole, isConditional }: Grant): string[] {
  const lines = [`  ${feature}${isConditional ? " (under a condition)" : ""}:`];
  const words = isWhole && actions.length > MOST_LISTED ? [`all ${actions.length} actions`] : actions;
  for (const [index, word] of words.entries()) {
    if (`${lines.at(-1)} ${word}`.length > WIDTH) lines.push("   ");
    lines.push(`${lines.pop()} ${word}${index < words.length - 1 ? "," : ""}`);
  }
  return lines;
}

/** Resources with the same grants share a heading. */
function summaryOf({ grants }: Report): string[] {
  if (grants.length === 0) return ["", "It allows nothing."];
  const blocks = groupBy(grants, ({ on }) => on).map((some) => ({ on: some[0]?.on, lines: some.flatMap(grantLines) }));
  return groupBy(blocks, ({ lines }) => lines.join()).flatMap((alike) => [
    "",
    ...alike.map(({ on }) => `On ${on === "*" ? "every resource" : on}`),
    ...(alike[0]?.lines ?? []),
  ]);
}

function outcomeLines({
  expectation: { allowed, action, resource = "" },
  holds,
  answer,
  doubts,
}: CaseResult): string[] {
  const line = `${holds ? "ok  " : "MISS"} ${allowed ? "allow" : "deny "} ${action} ${resource}`.trimEnd();
  if (holds) return [line, ...[...doubts, ...(answer.warnings ?? [])].map((warning) => `       warning: ${warning}`)];
  return [
    line,
    ...explanationOf(answer)
      .split("\n")
      .map((inner) => `       ${inner}`.trimEnd()),
    "",
  ];
}

function totalLines(outcomes: readonly CaseResult[]): string[] {
  const unchecked = distinct(outcomes.flatMap(({ uncheckedDomain }) => uncheckedDomain ?? []));
  const note = `note: no policy names ${shortList(unchecked)}, so a misspelling would be refused too. List your domains in --known.`;
  const held = outcomes.filter(({ holds }) => holds).length;
  return ["", ...(unchecked.length > 0 ? [note] : []), `${held} of ${counted(outcomes.length, "expectation")} held.`];
}

/** With expectations, their outcomes take the place of what the policies allow. */
export function reportLines(report: Report, outcomes: readonly CaseResult[], domainPolicies = "current"): string[] {
  const { cloud, account, findings } = report;
  const setting = cloud === "tencent" ? `, with domain policies ${domainPolicies}` : "";
  return [
    `${cloud === "tencent" ? "Tencent" : "Alibaba"} Cloud, ${account ? `account ${account}` : "any account"}${setting}.`,
    ...(outcomes.length > 0 ? ["", ...outcomes.flatMap(outcomeLines)] : summaryOf(report)),
    ...(findings.length > 0 ? ["", ...findings.map(findingLine)] : []),
    ...(outcomes.length > 0 ? totalLines(outcomes) : []),
  ];
}
