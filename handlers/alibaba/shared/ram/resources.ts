import type { Resource } from "../../../../core/authorization/access.ts";
import { ramResource, roleResource } from "../../../../core/clouds/alibaba/ram/names.ts";
import { findRamPolicy, type PolicyType } from "../../../../core/clouds/alibaba/ram/policies.ts";
import { withTags } from "../../../../core/clouds/alibaba/ram/tags.ts";
import type { PrincipalKind } from "../../../../core/identity/principals.ts";
import { oneOf, Text } from "../../../../core/schema/types.ts";
import type { Scope } from "../../../../core/scope.ts";

export const policyInput = { PolicyType: oneOf("System", "Custom"), PolicyName: Text };

/** Creating and listing are checked on `<kind>/*`, never on a name. */
export function every(kind: PrincipalKind | "policy") {
  return (_input: unknown, { account }: Scope): Resource[] => [ramResource(account.id, `${kind}/*`)];
}

export function principalResource(scope: Scope, kind: PrincipalKind, name: string): Resource {
  const { id } = scope.account;
  return kind === "role" ? roleResource(scope, id, name) : ramResource(id, `${kind}/${name}`);
}

export const onUser = ({ UserName }: { UserName: string }, scope: Scope) => [
  principalResource(scope, "user", UserName),
];
export const onGroup = ({ GroupName }: { GroupName: string }, scope: Scope) => [
  principalResource(scope, "group", GroupName),
];
export const onRole = ({ RoleName }: { RoleName: string }, scope: Scope) => [
  principalResource(scope, "role", RoleName),
];

export function onPolicy(input: { PolicyType: PolicyType; PolicyName: string }, scope: Scope): Resource[] {
  const path = `policy/${input.PolicyName}`;
  if (input.PolicyType === "System") return [ramResource("system", path)];
  return [withTags(ramResource(scope.account.id, path), findRamPolicy(scope, input.PolicyName)?.tags)];
}

/** For the actions that change a policy. They take no PolicyType, so one that is sent must not pick the resource. */
export function onCustomPolicy({ PolicyName }: { PolicyName: string }, scope: Scope): Resource[] {
  return onPolicy({ PolicyType: "Custom", PolicyName }, scope);
}
