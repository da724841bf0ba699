import type { Cloud } from "../../core/cloud.ts";
import type { DomainPolicies } from "../../core/clouds/tencent/cam/action-rules.ts";
import { SERVICES } from "../../handlers/services.ts";
import { loadApis } from "../calls/routing.ts";
import { domainOf, type Expectation } from "./expectations.ts";
import { findingsOf } from "./findings.ts";
import { grantsOf } from "./grants.ts";
import { type PolicyText, readHolding } from "./policies.ts";
import type { Report } from "./report.ts";
import { Spelling } from "./spelling.ts";
import { Survey } from "./survey.ts";
import { type CaseResult, judge } from "./verdicts.ts";
import { targetsOf, World } from "./world.ts";

export interface CheckOptions {
  cloud?: Cloud | undefined;
  account?: string | undefined;
  domainPolicies?: DomainPolicies | undefined;
  expectations?: readonly Expectation[];
  /** Names that are spelt right. If any is a domain, they are all the domains there are. */
  known?: readonly string[];
}

/** Checks policies that one user holds together. With a mistake in any, there is no verdict. */
export async function checkPolicies(
  texts: readonly PolicyText[],
  options: CheckOptions,
): Promise<Report & { outcomes: CaseResult[] }> {
  const { domainPolicies = "current", expectations = [], known = [] } = options;
  const holding = readHolding(texts, { ...options, names: expectations.flatMap(({ resource }) => resource ?? []) });
  const { cloud, findings, policies } = holding;
  const about = { cloud, account: holding.isAccountKnown ? holding.account.id : undefined };
  if (findings.some(({ kind }) => kind === "mistake")) return { ...about, grants: [], findings, outcomes: [] };

  const apis = await loadApis(SERVICES.filter((service) => service.cloud === cloud));
  const targets = targetsOf(holding);
  const world = new World(
    holding,
    [...targets.map(({ sample }) => sample), ...expectations.flatMap(domainOf)],
    domainPolicies,
  );
  try {
    const survey = new Survey(world, apis, targets);
    const report = {
      ...about,
      grants: grantsOf(survey, policies),
      findings: [...findings, ...findingsOf(survey, holding, domainPolicies)],
    };
    const outcomes: CaseResult[] = [];
    const judging = { holding, world, survey, spelling: new Spelling(holding, known) };
    for (const expectation of expectations) outcomes.push(await judge(expectation, judging));
    return { ...report, outcomes };
  } finally {
    world.close();
  }
}
