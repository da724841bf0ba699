import type { Tag } from "../../core/cloud.ts";
import { oneLine } from "../../core/one-line.ts";
import { counted } from "../../core/text.ts";
import { UsageError } from "../../core/usage-error.ts";
import { MAX_POLICY_FILE } from "../../seed/files/policy-file.ts";
import { decodeText, readBytes } from "../../seed/files/text.ts";
import { buildSeed } from "../../seed/index.ts";
import { SeedMistakes } from "../../seed/reader.ts";
import { printWarning, terminalJson } from "../cli/terminal.ts";
import { type Expectation, readApi, readCall, readCases, readTime } from "./expectations.ts";
import { type CheckOptions, checkPolicies } from "./index.ts";
import { findingLine, reportLines } from "./printing.ts";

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

const FOR_CASES = ["known", "api", "sourceIp", "secure", "time", "tag"] as const;

const print = (lines: string[]) => console.log(lines.map((line) => oneLine(line)).join("\n"));
const readText = (path: string) => decodeText(readBytes(path, MAX_POLICY_FILE), path);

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
  const idle = expectations.length === 0 ? FOR_CASES.filter((name) => flags[name] !== undefined) : [];
  for (const name of idle)
    printWarning(`--${name.replace("Ip", "-ip")} has no effect without --allow, --deny or --cases`);
  if (flags.seed !== undefined) {
    if (files.length + expectations.length === 0) return checkSeed(flags.seed, flags);
    throw new UsageError("--seed checks a seed alone. To ask about a seed's users, use cdnsim explain.");
  }
  if (files.length === 0) throw new UsageError("Give a policy's file, or --seed FILE.");
  const texts = files.map((file) => ({ name: file === "-" ? "standard input" : file, text: readText(file) }));
  const { outcomes, ...report } = await checkPolicies(texts, { ...flags, expectations });
  const { findings } = report;
  if (findings.some(({ kind }) => kind === "mistake"))
    throw new UsageError(findings.map((one) => oneLine(findingLine(one))).join("\n"));

  if (flags.json) console.log(terminalJson({ ...report, cases: outcomes }));
  else print(reportLines(report, outcomes, flags.domainPolicies));
  const hasWarnings = findings.length > 0 || outcomes.some(({ doubts }) => doubts.length > 0);
  return outcomes.some(({ holds }) => !holds) || (flags.strict && hasWarnings) ? 1 : 0;
}
