import type { Access, Attempt, Check, Resource } from "../../../authorization/access.ts";
import { isAllowed } from "../../../authorization/access.ts";
import { authorize } from "../../../authorization/engine.ts";
import { reasonFor } from "../../../authorization/reasons.ts";
import { type Caller, describeCaller } from "../../../identity/caller.ts";
import type { Scope } from "../../../scope.ts";
import { formatIso } from "../../../time.ts";
import { contextOf } from "./examiner.ts";
import { compileTrust, parseDocument } from "./grammar.ts";
import { camName } from "./names.ts";
import { locateRole, namesOfRole } from "./roles.ts";

const ASSUME = "sts:AssumeRole";

/** The caller's own name comes first. Trust in a root account covers all whom that account lets assume the role. */
function namesOf({ account, principal }: Caller): [string, ...string[]] {
  const own: [string, ...string[]] =
    principal?.kind === "role"
      ? namesOfRole(account.id, principal)
      : [camName(account.id, `uin/${principal?.id ?? account.id}`)];
  return [...own, camName(account.id, "root")];
}

/** Nothing for a role that does not exist, which the action reports itself. */
function trustCheck(scope: Scope, attempt: Attempt, resource: Resource): Check | undefined {
  if (resource.kind !== "named") return undefined;
  const role = locateRole(scope, resource.name)?.role;
  if (!role) return undefined;
  const trust = { name: role.name, via: "trust policy", statements: compileTrust(parseDocument(role.details.trust)) };
  const context = contextOf(attempt, formatIso(scope.now), resource);
  const request = { action: ASSUME, resource: namesOf(attempt.caller), context };
  return { resource, name: resource.name, request, verdict: authorize({ identity: [trust] }, request) };
}

/** Assuming a role takes the role's trust as well as the caller's own permission, even for an account's own key. */
export function withTrust(scope: Scope, attempt: Attempt, access: Access): Access {
  if (`${attempt.prefix}:${attempt.action}` !== ASSUME) return access;
  return {
    permits: undefined,
    decide(resources) {
      const decision = access.decide(resources);
      if (decision.denial) return decision;
      const trusts = resources.flatMap((resource) => trustCheck(scope, attempt, resource) ?? []);
      const checks = [...decision.checks, ...trusts];
      const check = trusts.find((trust) => !isAllowed(trust));
      if (!check) return { ...decision, checks };

      const { decidedBy, findings } = check.verdict;
      const isNamed = decidedBy || findings.some(({ result }) => result === "condition-failed");
      const [caller] = namesOf(attempt.caller);
      const why = isNamed ? reasonFor(check) : `its trust policy does not name ${caller} or that account's root`;
      const statement = [{ effect: "allow", action: `name/${ASSUME}`, principal: { qcs: [caller] } }];
      return {
        action: ASSUME,
        reason: `the role does not trust ${describeCaller(attempt.caller)}: ${why}`,
        checks,
        denial: { of: "action", check, fix: decidedBy ? undefined : { version: "2.0", statement } },
        notes: ["the role's trust policy decided this, not the caller's policies"],
      };
    },
  };
}
