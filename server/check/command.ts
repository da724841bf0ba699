import type { Tag } from "../../core/cloud.ts";
import { distinct, groupBy, shortList } from "../../core/lists.ts";
import { oneLine } from "../../core/one-line.ts";
import { counted } from "../../core/text.ts";
import { UsageError } from "../../core/usage-error.ts";
import { MAX_POLICY_FILE } from "../../seed/files/policy-file.ts";
import { decodeText, readBytes } from "../../seed/files/text.ts";
import { buildSeed } from "../../seed/index.ts";
import { SeedMistakes } from "../../seed/reader.ts";
import { explanationOf } from "../cli/commands/explanation.ts";
import { terminalJson } from "../cli/terminal.ts";
import { type Expectation, readApi, readCall, readCases, readTime } from "./expectations.ts";
import { type CheckOptions, checkPolicies } from "./index.ts";
import type { Finding, Grant, Report } from "./report.ts";
import type { CaseResult } from "./verdicts.ts";

export interface CheckFlags extends Omit<CheckOptions, "expectations"> {
  allow?: string[];
  deny?: string[];
  cases?: string[];
  seed?: string;
  api?: string;
  sourceIp?: string;
  secure?: boolean;
  time?: string;
  tag?: Tag[];
  strict?: boolean;
  json?: boolean;
}

const WIDTH = 116;
/** A longer list of all of a feature's actions is only counted. */
const MOST_LISTED = 8;

const print = (lines: string[]) => console.log(lines.map((line) => oneLine(line)).join("\n"));
const readText = (path: string) => decodeText(readBytes(path, MAX_POLICY_FILE), path);

function lineOf({ kind, policy, statement, message }: Finding): string {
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

function expectationsOf({
  allow = [],
  deny = [],
  cases = [],
  api,
  sourceIp,
  secure,
  time,
  tag: tags,
}: CheckFlags): Expectation[] {
  const shared = {
    api: api === undefined ? undefined : readApi(api),
    sourceIp,
    secure,
    tags,
    time: time === undefined ? undefined : readTime(time),
  };
  return [
    ...allow.map((call) => readCall(call, true)),
    ...deny.map((call) => readCall(call, false)),
    ...cases.flatMap((file) => readCases(readText(file), file)),
  ].map((one) => ({ ...shared, ...one }));
}

async function checkSeed(seed: string, { strict, json, domainPolicies }: CheckFlags): Promise<number> {
  const found = { mistakes: [] as readonly string[], warnings: [] as string[] };
  try {
    (await buildSeed(seed, (warning) => found.warnings.push(warning), { domainPolicies })).release();
  } catch (error) {
    if (!(error instanceof SeedMistakes)) throw error;
    Object.assign(found, { mistakes: error.mistakes, warnings: error.warnings });
  }
  const { mistakes, warnings } = found;
  const total = `${seed}: ${counted(mistakes.length, "mistake")}, ${counted(warnings.length, "warning")}.`;
  if (json) console.log(terminalJson(found));
  else print([...mistakes.map((line) => `error: ${line}`), ...warnings.map((line) => `warning: ${line}`), total]);
  return mistakes.length > 0 || (strict && warnings.length > 0) ? 1 : 0;
}

/** Gives the exit code. */
export async function check(files: string[], flags: CheckFlags): Promise<number> {
  const expectations = expectationsOf(flags);
  if (flags.seed !== undefined) {
    if (files.length + expectations.length === 0) return checkSeed(flags.seed, flags);
    throw new UsageError("--seed checks a seed alone. To ask about a seed's users, use cdnsim explain.");
  }
  if (files.length === 0) throw new UsageError("Give a policy's file, or --seed FILE.");
  const texts = files.map((file) => ({ name: file === "-" ? "standard input" : file, text: readText(file) }));
  const { outcomes, ...report } = await checkPolicies(texts, { ...flags, expectations });
  const { cloud, account, findings } = report;
  if (findings.some(({ kind }) => kind === "mistake"))
    throw new UsageError(findings.map((one) => oneLine(lineOf(one))).join("\n"));

  if (flags.json) console.log(terminalJson({ ...report, cases: outcomes }));
  else {
    const setting = cloud === "tencent" ? `, with domain policies ${flags.domainPolicies ?? "current"}` : "";
    print([
      `${cloud === "tencent" ? "Tencent" : "Alibaba"} Cloud, ${account ? `account ${account}` : "any account"}${setting}.`,
      ...(outcomes.length > 0 ? ["", ...outcomes.flatMap(outcomeLines)] : summaryOf(report)),
      ...(findings.length > 0 ? ["", ...findings.map(lineOf)] : []),
      ...(outcomes.length > 0 ? totalLines(outcomes) : []),
    ]);
  }
  const hasWarnings = findings.length > 0 || outcomes.some(({ doubts }) => doubts.length > 0);
  return outcomes.some(({ holds }) => !holds) || (flags.strict && hasWarnings) ? 1 : 0;
}
