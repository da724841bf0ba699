import type { Resource } from "../../../core/authorization/access.ts";
import type { Group } from "../../../core/clouds/tencent/cam/groups.ts";
import { camName } from "../../../core/clouds/tencent/cam/names.ts";
import { type CamPolicy, findCamPolicy, findOtherPreset } from "../../../core/clouds/tencent/cam/policies.ts";
import { invalid } from "../../../core/clouds/tencent/cam/refusal.ts";
import type { Role } from "../../../core/clouds/tencent/cam/roles.ts";
import { POLICIES, ROLES, taggedResource, USERS } from "../../../core/clouds/tencent/cam/tag-holders.ts";
import type { User, UserDetails } from "../../../core/clouds/tencent/cam/users.ts";
import { findPrincipal } from "../../../core/identity/principals.ts";
import type { Scope } from "../../../core/scope.ts";
import { ApiError } from "../../shared/errors.ts";

// CAM has two codes for most missing things. Each lookup has the usual one, and an action may pass the other.

type Reference = { id: string } | { name: string };

export const byId = (id: number): Reference => ({ id: String(id) });

function either(id: string | number | undefined, name: string | undefined): Reference | undefined {
  if (id) return { id: String(id) };
  return name ? { name } : undefined;
}

function present<Found>(found: Found | undefined, kind: string, by: Reference, code: string): Found {
  if (found) return found;
  throw new ApiError(code, `the account has no ${kind} ${"id" in by ? `with the id ${by.id}` : by.name}`);
}

export function requireUser(scope: Scope, by: Reference, code = "ResourceNotFound.UserNotExist"): User {
  return present(findPrincipal<UserDetails>(scope, "user", by), "user", by, code);
}

export function requireGroup(scope: Scope, id: number, code = "ResourceNotFound.GroupNotExist"): Group {
  return present(findPrincipal<Group["details"]>(scope, "group", byId(id)), "group", byId(id), code);
}

/** Guess: given both, the id wins. */
export function requireRole(scope: Scope, id: string | undefined, name: string | undefined): Role {
  const by = either(id, name);
  if (!by) throw invalid("ParamError", "the role's id or its name is needed");
  return present(findPrincipal<Role["details"]>(scope, "role", by), "role", by, "InvalidParameter.RoleNotExist");
}

export interface PolicyReference {
  PolicyId?: number;
  PolicyName?: string;
}

export function requirePolicy(
  scope: Scope,
  { PolicyId, PolicyName }: PolicyReference,
  code = "InvalidParameter.PolicyIdNotExist",
): CamPolicy {
  const by = either(PolicyId, PolicyName);
  if (!by) throw invalid("ParamError", "the policy's id or its name is needed");
  const policy = findCamPolicy(scope, by) ?? ("name" in by ? findOtherPreset(scope, by.name) : undefined);
  return present(policy, "policy", by, code);
}

// Guess: an action is authorized for each user, group, role and policy that it names.

export const userResource = (scope: Scope, uin: number | string | undefined) =>
  USERS.resource(scope, String(uin ?? "*"));

export function groupResource({ account }: Scope, id: number): Resource {
  return { kind: "named", name: camName(account.id, `groupid/${id}`) };
}

export function userNamedResource(scope: Scope, name: string): Resource {
  return userResource(scope, findPrincipal(scope, "user", { name })?.id);
}

export function roleResource(scope: Scope, id: string | undefined, name = "*"): Resource {
  if (id) return ROLES.resource(scope, id);
  const role = findPrincipal<Role["details"]>(scope, "role", { name });
  return taggedResource(camName(scope.account.id, `roleName/${name}`), role?.details.tags);
}

export function policyResource(scope: Scope, { PolicyId, PolicyName = "" }: PolicyReference): Resource {
  return POLICIES.resource(scope, String(PolicyId || (findCamPolicy(scope, { name: PolicyName })?.id ?? "*")));
}
