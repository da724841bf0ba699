import type { Attempt, Resource } from "../../../authorization/access.ts";
import type { Layer } from "../../../authorization/engine.ts";
import { groupGrants } from "../../../authorization/least-privilege.ts";
import { byFolder } from "../../../buckets/folders.ts";
import { isDomainName } from "../../../domains/names.ts";
import { DEFAULT_PROJECT, type TencentScope } from "../account.ts";
import { isCreators, isDomainLevel, requiredResources } from "./action-rules.ts";
import { featureSetOf } from "./feature-sets.ts";
import type { PolicyDocument } from "./grammar.ts";
import { domainName, EVERYTHING } from "./names.ts";
import type { ProjectGrant } from "./project-grants.ts";

export interface AuthorizedCall {
  attempt: Attempt;
  /** As the action declared them. */
  resources: readonly Resource[];
}

const COS_OBJECT = /^(qcs::cos:[^:]*:uid\/\d+:[^/]+\/)(.+)$/s;

/** The resources that a statement must name. A list needs the domains that it is about, or else gets those in `named`. */
function namesFor({ account }: TencentScope, attempt: Attempt, resource: Resource, named: string[]): string[] {
  if (resource.kind === "named")
    return [/^qcs::(cam::uin|cos:[^:]*:uid)\/\d+:./.test(resource.name) ? resource.name : EVERYTHING];
  const isAccountWide = resource.kind === "service" || resource.kind === "project-move";
  if (isAccountWide || !isDomainLevel(attempt, account.settings.domainPolicies)) return [EVERYTHING];
  const domains =
    resource.kind === "domain" ? [resource.name] : resource.kind === "any" ? (resource.about ?? named) : [];
  const isExact = domains.length > 0 && domains.every(isDomainName);
  return (isExact ? domains : ["*"]).map((domain) => domainName(account.id, domain));
}

/**
 * The narrowest document that allows all of these calls, with one statement for the actions that
 * share their resources. It leaves out what needs no grant, and what no policy can grant; if that
 * is every call, it has no statement.
 */
export function smallestPolicy(scope: TencentScope, calls: readonly AuthorizedCall[]): PolicyDocument {
  const mentioned = calls.flatMap(({ resources }) => resources.flatMap((it) => (it.kind === "domain" ? it.name : [])));
  const named = [...new Set(mentioned)].filter(isDomainName);
  const grants: [action: string, name: string][] = [];
  for (const { attempt, resources } of calls) {
    if (isCreators(attempt)) continue;
    for (const resource of requiredResources(attempt, resources)) {
      const action = `${attempt.prefix}:${resource.action ?? attempt.action}`;
      for (const name of namesFor(scope, attempt, resource, named)) grants.push([action, name]);
    }
  }
  const groups = groupGrants(grants, (names) => {
    const widest = [EVERYTHING, domainName(scope.account.id, "*")].find((name) => names.has(name));
    return widest ? [widest] : byFolder(names, COS_OBJECT).sort();
  });
  return {
    version: "2.0",
    statement: groups.map(({ actions, resources }) => ({ effect: "allow", action: actions, resource: resources })),
  };
}

/** A feature set on the call's projects, if one would allow it. */
function featureSetFor({ attempt, resources }: AuthorizedCall): ProjectGrant | undefined {
  const set = attempt.prefix === "cdn" ? featureSetOf(attempt.action) : undefined;
  const projects = resources.map((resource) => ("project" in resource && resource.project) || DEFAULT_PROJECT);
  if (!set || projects.includes(DEFAULT_PROJECT)) return undefined;
  return { featureSets: [{ sets: [set], projects: [...new Set(projects)] }] };
}

/** For one call: a policy if it can name just the call's resources, else a feature set, else a wider policy. */
export function smallestGrant(scope: TencentScope, call: AuthorizedCall, layer: Layer): PolicyDocument | ProjectGrant {
  const policy = smallestPolicy(scope, [call]);
  if (layer === "session") return policy;
  const isWide = policy.statement.some(({ resource }) => resource.some((name) => name.endsWith("*")));
  return (isWide && featureSetFor(call)) || policy;
}
