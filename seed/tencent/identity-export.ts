import type { Group } from "../../core/clouds/tencent/cam/groups.ts";
import { findCamPolicy, type PolicyDetails } from "../../core/clouds/tencent/cam/policies.ts";
import type { Role } from "../../core/clouds/tencent/cam/roles.ts";
import type { UserDetails } from "../../core/clouds/tencent/cam/users.ts";
import { exportKeys } from "../../core/identity/keys.ts";
import { attachmentsOf, listPolicies } from "../../core/identity/policies.ts";
import { groupsOf, listPrincipals, type Principal } from "../../core/identity/principals.ts";
import type { Scope } from "../../core/scope.ts";
import { exportTags } from "../../core/seeding/tags.ts";
import type { HolderSeed, IdentitiesSeed } from "./identity-schema.ts";

/** Leaves out the members that say nothing. */
function compact<Entry extends object>(entry: Entry): Entry {
  const isBlank = (value: unknown) => value === undefined || value === "" || (Array.isArray(value) && !value.length);
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => !isBlank(value))) as Entry;
}

function holderOf(scope: Scope, holder: Principal): HolderSeed {
  const held = attachmentsOf(scope, holder).flatMap(({ policy }) => findCamPolicy(scope, { id: policy }) ?? []);
  return {
    name: holder.name,
    presets: held.filter(({ details }) => details.isPreset).map(({ name }) => name),
    policies: held.filter(({ details }) => !details.isPreset).map(({ name }) => name),
  };
}

/** The seed members that load back to the same identities, with the same ids. Temporary keys are left out. */
export function exportIdentities(scope: Scope): IdentitiesSeed {
  return compact({
    policies: listPolicies<PolicyDetails>(scope)
      .filter(({ details }) => !details.isPreset)
      .map(({ id, name, details: { body, description, tags } }) =>
        compact({
          name,
          id,
          description,
          tags: exportTags(tags),
          ...("text" in body ? { document: body.text, kept: body.isKept } : body.grant),
        }),
      ),
    groups: listPrincipals<Group["details"]>(scope, "group").map((group) =>
      compact({ ...holderOf(scope, group), id: group.id, ...group.details }),
    ),
    users: listPrincipals<UserDetails>(scope, "user").map((user) =>
      compact({
        ...holderOf(scope, user),
        uin: user.id,
        keys: exportKeys(scope, user).map(({ active, ...key }) => (active ? key : { ...key, active })),
        groups: groupsOf(scope, user).map(({ name }) => name),
        ...user.details,
        tags: exportTags(user.details.tags),
      }),
    ),
    roles: listPrincipals<Role["details"]>(scope, "role").map((role) => {
      const { updatedAt: _, tags, ...details } = role.details;
      return compact({ ...holderOf(scope, role), id: role.id, ...details, tags: exportTags(tags) });
    }),
  });
}
