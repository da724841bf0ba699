import {
  type Access,
  ALL_DOMAINS,
  type Attempt,
  type Check,
  type Decision,
  type Denial,
  domainResource,
  isAllowed,
  isDenied,
  type Resource,
  resourceOf,
} from "../../../authorization/access.ts";
import { authorize, type Policies, type Policy, withReach } from "../../../authorization/engine.ts";
import { reasonFor } from "../../../authorization/reasons.ts";
import { allDomains, findDomain } from "../../../domains/repository.ts";
import type { Scope } from "../../../scope.ts";
import type { AlibabaConfig } from "../domain.ts";
import { contextOf } from "./context.ts";
import { compileTrustPolicy } from "./grammar.ts";
import { smallestPolicy } from "./least-privilege.ts";
import { principalNames, resourceName, roleAt, spellingsOf } from "./names.ts";
import { gapNote, gapWarning, keyWarning } from "./notes.ts";

export interface GrantedPolicy extends Policy {
  /** The resource group that it was attached in. */
  within?: string;
}

/** Of a list or a total, so many domains are searched for a deny that does not hold. */
const MOST_SEARCHED = 200;

const ASSUME_ROLE = "sts:AssumeRole";

/** Whether a check asked a role's trust policy about the caller, and not the caller's policies about a resource. */
export function isTrustCheck({ name, request }: Check): boolean {
  return request.resource !== "any" && !request.resource.includes(name);
}

/** Assuming a role also needs the role's consent. A role that does not exist is left for the action to report. */
function trustChecks(scope: Scope, { caller }: Attempt, { resource, name, request: asked }: Check): Check[] {
  const role = roleAt(scope, name)?.role;
  if (!role) return [];
  const policy = {
    name: role.name,
    via: "the role's trust policy",
    statements: compileTrustPolicy(role.details.trust),
  };
  const request = { ...asked, resource: principalNames(caller) };
  return [{ resource, name, request, verdict: authorize({ identity: [policy] }, request) }];
}

function explain(check: Check): string {
  const { request, verdict, name } = check;
  if (!isTrustCheck(check) || verdict.decidedBy || verdict.findings.some(({ failedCondition }) => failedCondition)) {
    return reasonFor(check);
  }
  return `the trust policy of ${name} does not allow ${request.action} to ${request.resource[0]}`;
}

function extentOf({ resource, verdict }: Check): Denial["of"] {
  const isNamed = verdict.findings.some(({ layer, result }) => layer === verdict.layer && result !== "other-action");
  if (!isNamed || resource.kind === "named") return "action";
  return resource.kind === "domain" ? "domain" : "account";
}

/** What to add where the refusal came from: the caller's policies, the session's, or the role's trust policy. */
function fixFor(scope: Scope, attempt: Attempt, check: Check, refused: readonly Check[]): unknown {
  if (isDenied(check)) return undefined;
  if (isTrustCheck(check)) {
    const Principal = { RAM: principalNames(attempt.caller).slice(0, 1) };
    return { Version: "1", Statement: [{ Effect: "Allow", Action: [ASSUME_ROLE], Principal }] };
  }
  return smallestPolicy(scope, [{ attempt, resources: refused.map(({ resource }) => resource) }]);
}

/** Puts each resource of a call to the engine. Alibaba never filters a list, so there is no `permits`. */
export function accessUnder(
  scope: Scope,
  attempt: Attempt,
  held: Policies & { identity: readonly GrantedPolicy[] },
): Access {
  const action = `${attempt.prefix}:${attempt.action}`;
  const granted: readonly GrantedPolicy[] = held.identity;
  const limited = granted.filter(({ within }) => within);
  const onAccount = limited.length > 0 ? { ...held, identity: granted.filter(({ within }) => !within) } : held;

  function groupOf(resource: Resource): string | undefined {
    if (resource.group || resource.kind !== "domain") return resource.group;
    return findDomain<AlibabaConfig>(scope, resource.name)?.config.resourceGroup;
  }

  function ask(resource: Resource, policies: Policies): Check {
    const name = resourceName(scope, attempt.prefix, resource);
    const asked = resource.action ? `${attempt.prefix}:${resource.action}` : action;
    const request = { action: asked, resource: spellingsOf(name), context: contextOf(scope, attempt, resource) };
    return { resource, name, request, verdict: authorize(policies, request) };
  }

  /** Grants in a resource group count only where the account's neither allow nor deny. */
  function checkOf(resource: Resource): Check {
    const check = ask(resource, onAccount);
    const { outcome, layer } = check.verdict;
    const group = limited.length > 0 && outcome === "not-allowed" && layer === "identity" && groupOf(resource);
    if (!group) return withMisses(check);
    return ask(resource, { ...held, identity: granted.filter(({ within = group }) => within === group) });
  }

  /** Marks the statements on a domain that the call is about, but is not checked on. */
  function withMisses(check: Check): Check {
    const { resource, verdict } = check;
    const misses = verdict.findings.filter(
      ({ result }) => result === "other-resource" || result === "condition-failed",
    );
    if (misses.length === 0) return check;
    const isTotal =
      resource.kind === "all-domains" &&
      verdict.outcome === "allowed" &&
      misses.some(({ effect }) => effect === "deny");
    const names = resource.about ?? (verdict.outcome === "allowed" ? undefined : resource.searched);
    const inner =
      names?.map((name) => domainResource(scope, name)) ??
      (isTotal ? allDomains(scope).slice(0, MOST_SEARCHED).map(resourceOf) : []);
    return {
      ...check,
      verdict: inner.reduce((marked, one) => withReach(marked, ask(one, onAccount).verdict), verdict),
    };
  }

  /** A thousand URLs of one domain are one question. */
  function distinct(resources: readonly Resource[]): Resource[] {
    const named = new Map<string, Resource>();
    for (const resource of resources) {
      const key = `${resourceName(scope, attempt.prefix, resource)} ${resource.group} ${resource.action}`;
      const earlier = named.get(key)?.about;
      named.set(key, earlier ? { ...resource, about: [...earlier, ...(resource.about ?? [])] } : resource);
    }
    return [...named.values()];
  }

  function decide(resources: readonly Resource[]): Decision {
    const checks = distinct(resources).flatMap((resource) => {
      const check = checkOf(resource);
      const needsTrust = action === ASSUME_ROLE && isAllowed(check);
      return needsTrust ? [check, ...trustChecks(scope, attempt, check)] : [check];
    });
    const refused = checks.filter((check) => !isAllowed(check));
    // An explicit deny comes first, since no grant would mend it.
    const check = refused.find(isDenied) ?? refused[0];
    if (!check) {
      const warnings = [...new Set(checks.flatMap((one) => gapWarning(one) ?? keyWarning(one) ?? []))];
      const reason = checks[0] ? reasonFor(checks[0]) : `${action} needs no grant`;
      return { action, checks, reason, notes: warnings, warnings };
    }
    const groups = [...new Set(limited.map(({ within }) => within))].join(", ");
    const notes = [
      gapNote(attempt, check, () => isDenied(ask(ALL_DOMAINS, onAccount))),
      check.verdict.outcome === "not-allowed" && keyWarning(check),
      groups &&
        `a grant in the resource group ${groups} covers only that group's domains, and lists that name the group`,
    ].flatMap((note) => note || []);
    const denial = { of: extentOf(check), check, fix: fixFor(scope, attempt, check, refused) };
    return { action, checks, reason: explain(check), denial, notes };
  }

  return { decide, permits: undefined };
}
