import { attachedTo } from "../../core/clouds/alibaba/ram/attachments.ts";
import {
  listRamPolicies,
  needsKeeping,
  type RamPolicy,
  requireVersion,
} from "../../core/clouds/alibaba/ram/policies.ts";
import type { Details, Login } from "../../core/clouds/alibaba/ram/principals.ts";
import { exportKeys } from "../../core/identity/keys.ts";
import { groupsOf, listPrincipals, type Principal } from "../../core/identity/principals.ts";
import type { Scope } from "../../core/scope.ts";
import { exportTags } from "../../core/seeding/tags.ts";
import type { Document, IdentitiesSeed, PolicySeed } from "./identity-schema.ts";

/** Inline where that loses nothing, since GetPolicy gives back the very text. */
function exportDocument(text: string): Document {
  const parsed: object = JSON.parse(text);
  return JSON.stringify(parsed) === text ? parsed : text;
}

function exportPolicy(policy: RamPolicy): PolicySeed {
  const { name, description, versions, defaultVersion, lastVersion } = policy;
  const exported = (id: string) => ({
    version: Number(id.slice(1)),
    document: exportDocument(requireVersion(policy, id).document),
  });
  const otherVersions = versions.filter(({ id }) => id !== defaultVersion).map(({ id }) => exported(id));
  const isLastDeleted = versions.at(-1)?.id !== `v${lastVersion}`;
  return {
    name,
    description,
    tags: exportTags(policy.tags),
    ...exported(defaultVersion),
    otherVersions,
    ...(isLastDeleted && { lastVersion }),
    ...(needsKeeping(policy) && { kept: true }),
  };
}

function exportPrincipal<Own extends { updatedAt?: number }>(scope: Scope, principal: Principal<Own>) {
  const held = attachedTo(scope, principal);
  function grantsIn(group: string | undefined) {
    const named = (type: RamPolicy["type"]) =>
      held.filter(({ policy, within }) => policy.type === type && within === group).map(({ policy }) => policy.name);
    return { presets: named("System"), policies: named("Custom") };
  }
  const groups = [...new Set(held.flatMap(({ within }) => within ?? []))].map((id) => ({ id, ...grantsIn(id) }));
  const { name, id } = principal;
  const { updatedAt: _, ...details } = principal.details;
  return { name, id, ...details, ...grantsIn(undefined), ...(groups.length > 0 && { inResourceGroups: groups }) };
}

const exportLogin = ({ createdAt: _, ...login }: Login) => login;

/** The members that load back as the same identities. Dates and role sessions are not kept. */
export function exportIdentities(scope: Scope): IdentitiesSeed {
  return {
    policies: listRamPolicies(scope, "Custom").map(exportPolicy),
    groups: listPrincipals<Details["group"]>(scope, "group").map((group) => exportPrincipal(scope, group)),
    users: listPrincipals<Details["user"]>(scope, "user").map((user) => ({
      ...exportPrincipal(scope, user),
      login: user.details.login && exportLogin(user.details.login),
      keys: exportKeys(scope, user),
      groups: groupsOf(scope, user).map(({ name }) => name),
    })),
    roles: listPrincipals<Details["role"]>(scope, "role").map((role) => ({
      ...exportPrincipal(scope, role),
      trust: exportDocument(role.details.trust),
      tags: exportTags(role.details.tags),
    })),
  };
}
