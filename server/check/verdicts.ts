import { type Resource, SERVICE } from "../../core/authorization/access.ts";
import type { Policy } from "../../core/authorization/engine.ts";
import { matchesWildcard } from "../../core/authorization/wildcard.ts";
import { distinct } from "../../core/lists.ts";
import { UsageError } from "../../core/usage-error.ts";
import type { Action } from "../../handlers/shared/action.ts";
import type { Route } from "../calls/routing.ts";
import { answerOf, LIST_NOTE } from "../control/answers.ts";
import { routesOf, splitAction } from "../control/operations.ts";
import type { Answer } from "../types.ts";
import { WIRES } from "../wire/detect.ts";
import { domainOf, type Expectation } from "./expectations.ts";
import type { Holding } from "./policies.ts";
import type { Spelling } from "./spelling.ts";
import type { Survey } from "./survey.ts";
import type { World } from "./world.ts";

export interface CaseResult {
  expectation: Expectation;
  holds: boolean;
  answer: Answer;
  /** Why it may hold only through a mistake in the expectation itself. */
  doubts: string[];
  /** Its domain, if it was refused under a name whose spelling nothing vouches for. */
  uncheckedDomain?: string | undefined;
}

interface Judging {
  holding: Holding;
  world: World;
  survey: Survey;
  spelling: Spelling;
}

const isFullName = (resource = "") => /^(qcs|acs):/.test(resource) && !/^(qcs::cdn|acs:cdn):/.test(resource);

function resourcesNamed({ policies }: Holding): string[] {
  const statements = policies.flatMap((policy) => policy.statements);
  return [...new Set(statements.flatMap(({ resources }) => resources.any))].filter((name) => isFullName(name));
}

/** For an action that cdnsim cannot build a call of: the policies are asked about the resource as it was given. */
function plainRoute({ api }: Route, prefix: string, name: string, expectation: Expectation): Route {
  const [domain] = domainOf(expectation);
  const { resource = "*" } = expectation;
  if (!isFullName(resource) && resource !== "*" && !(domain && prefix === "cdn")) {
    throw new UsageError(`Give the resource of ${prefix}:${name} in full, as policies write it, not as ${resource}.`);
  }
  const full = resource.replace(/^(acs:[^:]+:):/, "$1*:");
  const asked: Resource = isFullName(resource)
    ? { kind: "named", name: full }
    : domain
      ? { kind: "domain", name: domain, tags: [] }
      : SERVICE;
  const action: Action = { name, input: { type: "object" }, resources: () => [asked], run: () => undefined };
  return { api: { ...api, prefix }, action };
}

/** Throws for a name that is no action, since a misspelt one would be refused and so pass for denied. */
async function routeOf(expectation: Expectation, { cloud, policies }: Holding, survey: Survey) {
  const { name, prefix: written } = splitAction(expectation.action);
  const base = survey.routes.at(-1) as Route;
  try {
    const [route] = (await routesOf(expectation.action, expectation.api, [cloud])) as [Route];
    // A bucket's name is read as explain reads it.
    const isOfBucket = WIRES[route.api.protocol].isRest && expectation.resource !== undefined;
    const isPlain =
      route.api.prefix !== "cdn" &&
      !isOfBucket &&
      !expectation.input &&
      (isFullName(expectation.resource) || !expectation.resource);
    return {
      route:
        isPlain && !/AssumeRole|CallerIdentity|UserAppId/.test(name)
          ? plainRoute(route, route.api.prefix, name, expectation)
          : route,
      isPlain,
    };
  } catch (error) {
    const publisher = survey.apis.find(
      (api) =>
        api.prefix === (written ?? api.prefix) && [...api.published, ...(api.policyActions ?? [])].includes(name),
    );
    const prefix = publisher?.prefix ?? written;
    const isNamed = ({ statements }: Policy) =>
      statements.some(({ actions }) => actions.any.some((one) => one.startsWith(`${prefix}:`)));
    const isForeign =
      prefix &&
      !survey.apis.some((api) => api.prefix === prefix) &&
      (policies.some(isNamed) || isFullName(expectation.resource));
    if (!(error instanceof UsageError) || !prefix || expectation.api || !(publisher || isForeign)) throw error;
    return { route: plainRoute(base, prefix, name, expectation), isPlain: true };
  }
}

/**
 * A COS bucket's short name says no region. The bucket is in one where a policy names it. If none does, it may be in
 * the default region, or in that of any pattern that covers it.
 */
function inItsRegions(resource: string, holding: Holding): string[] {
  const [, path, bucket] = /^(?:cos:\/\/)?(([a-z0-9-]+)(?:\/.*)?)$/s.exec(resource) ?? [];
  const places = resourcesNamed(holding).flatMap((name) => {
    const [, region, pattern = ""] = /^qcs::cos:([a-z0-9-]+):[^:]*:([^/]+)/.exec(name) ?? [];
    if (!bucket || !region || !matchesWildcard(pattern, bucket)) return [];
    return { isExact: pattern === bucket, name: `qcs::cos:${region}:uid/${holding.account.appId}:${path}` };
  });
  const exact = places.filter(({ isExact }) => isExact).map(({ name }) => name);
  return distinct(exact.length > 0 ? exact : [resource, ...places.map(({ name }) => name)]);
}

/** Whether the refusal of a pattern such as `cvm:Stop*`, asked as a name, holds for every action that fits it. */
function refusesAll(pattern: string, answers: readonly Answer[], { policies }: Holding): boolean {
  const statements = policies.flatMap((policy) => policy.statements);
  const startOf = (text: string) => text.split(/[*?]/, 1).join();
  const start = startOf(pattern.toLowerCase());
  const mayOverlap = (one: string) => one.startsWith(start) || (one !== startOf(one) && start.startsWith(startOf(one)));
  if (!statements.some(({ effect, actions }) => effect === "allow" && actions.any.some(mayOverlap))) return true;
  // A deny with exceptions matches the pattern's text, and may still leave some of its actions open.
  if (statements.some(({ effect, actions }) => effect === "deny" && actions.except?.length)) return false;
  return answers.every(({ checks }) => checks.some(({ outcome }) => outcome === "denied"));
}

export async function judge(expectation: Expectation, judging: Judging): Promise<CaseResult> {
  const { holding, world, survey, spelling } = judging;
  const { route, isPlain } = await routeOf(expectation, holding, survey);
  const { prefix } = route.api;
  spelling.check(expectation, prefix);
  world.tagDomains(expectation.tags ?? []);
  const { call, request } = world.call(route, holding.policies, expectation);
  const { allowed, input, resource = "*" } = expectation;
  const ask = (about: string | undefined) => answerOf({ resource: about, input }, route, call, request);
  const askPlainly = (about: string) =>
    answerOf({}, plainRoute(route, prefix, route.action.name, { ...expectation, resource: about }), call, request);

  /** The expectation must hold for each. */
  function answers(): Answer[] {
    if (isPlain && route.action.input.properties === undefined) {
      // Without a resource, a deny must hold on each that the policies name, too.
      const named = resource === "*" && !allowed ? resourcesNamed(holding) : [];
      return [answerOf({}, route, call, request), ...named.map(askPlainly)];
    }
    if (prefix === "cos" && expectation.resource) {
      const inRegions = inItsRegions(resource, holding).map(ask);
      return [inRegions.find((one) => one.allowed) ?? (inRegions[0] as Answer)];
    }
    try {
      const answer = ask(expectation.resource);
      // A list passes as a whole, and is of no use for a domain that it leaves out.
      const hidden = answer.notes.find((note) => note.startsWith(LIST_NOTE));
      return [hidden ? { ...answer, allowed: false, reason: hidden } : answer];
    } catch (error) {
      if (!(error instanceof UsageError) || resource !== "*" || prefix !== "cdn") throw error;
      return survey.targets.map(({ sample }) => ask(sample));
    }
  }
  const all = answers();
  const miss = all.find((one) => one.allowed !== allowed);
  if (miss) return { expectation, holds: false, answer: miss, doubts: [] };

  const action = `${prefix}:${route.action.name}`;
  if (!allowed && /[*?]/.test(action) && !refusesAll(action, all, holding)) {
    throw new UsageError(
      `${action} is a pattern, and some of its actions may be allowed. Give each by its whole name.`,
    );
  }

  const answer = all[0] as Answer;
  const isForeign = !survey.apis.some((api) => api.prefix === prefix);
  const doubts = spelling.doubts(expectation, prefix, isForeign);
  if (!allowed && prefix !== "cdn" && resource.includes("*")) {
    const isCovered = (name: string) => answer.checks.some((check) => matchesWildcard(check.resource, name));
    const open = resourcesNamed(holding).find((name) => isCovered(name) && askPlainly(name).allowed);
    if (open) doubts.push(`in a call, * is a character and no pattern; the action is allowed on ${open}`);
  }
  const [domain] = !allowed && prefix === "cdn" ? domainOf(expectation) : [];
  const uncheckedDomain = domain && spelling.isUnchecked(domain) ? domain : undefined;
  return { expectation, holds: true, answer, doubts, uncheckedDomain };
}
