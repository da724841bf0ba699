import { noSuchPreset } from "../../core/authorization/other-presets.ts";
import { attach } from "../../core/clouds/alibaba/ram/attachments.ts";
import { checkRoomForKeys } from "../../core/clouds/alibaba/ram/keys.ts";
import {
  addVersion,
  createPolicy,
  findRamPolicy,
  type RamPolicy,
  requirePolicy,
  setDefaultVersion,
} from "../../core/clouds/alibaba/ram/policies.ts";
import { otherRamPreset, presetsOf } from "../../core/clouds/alibaba/ram/presets.ts";
import {
  addToGroup,
  createGroup,
  createRole,
  createUser,
  type Details,
  requireNamed,
} from "../../core/clouds/alibaba/ram/principals.ts";
import { storedTags } from "../../core/clouds/alibaba/ram/tags.ts";
import { loadKeys } from "../../core/identity/keys.ts";
import { type Principal, UNDATED } from "../../core/identity/principals.ts";
import type { Scope } from "../../core/scope.ts";
import { at, eachOf, Mistake } from "../../core/seeding/mistake.ts";
import { loadTags } from "../../core/seeding/tags.ts";
import { ofCloud, storedKind, Table } from "../../core/store/kinds.ts";
import { policyText } from "../policy-text.ts";
import { exportIdentities } from "./identity-export.ts";
import {
  type Document,
  type GrantsSeed,
  type IdentitiesSeed,
  identityMembers,
  type PolicySeed,
} from "./identity-schema.ts";

function loadPolicy(scope: Scope, seed: PolicySeed): void {
  const { name, description, document, version = 1, otherVersions = [] } = seed;
  const versions = [{ version, document }, ...otherVersions].sort((a, b) => a.version - b.version);
  let policy: RamPolicy | undefined;
  for (const each of versions) {
    if (each.version === policy?.lastVersion) throw new Mistake(`version ${each.version} is there twice`);
    const wanted = { name, description, version: each.version, document: policyText(each.document), isKept: seed.kept };
    policy = policy ? addVersion(scope, policy, wanted) : createPolicy(scope, wanted);
  }
  if (!policy) return;
  const { lastVersion = policy.lastVersion } = seed;
  if (lastVersion < policy.lastVersion) throw new Mistake(`there is a version ${policy.lastVersion}`, ["lastVersion"]);
  setDefaultVersion(scope, { ...policy, lastVersion, tags: storedTags(loadTags(seed.tags)) }, `v${version}`);
}

/** RAM has no inline policies, so one becomes a custom policy that is named after its holder. */
function createInline(scope: Scope, holder: Principal, document: string): RamPolicy {
  const stem = holder.name.replace(/[._]/g, "-");
  let number = 1;
  while (findRamPolicy(scope, `${stem}-${number}`)) number++;
  return createPolicy(scope, { name: `${stem}-${number}`, document });
}

function requirePreset(scope: Scope, name: string): RamPolicy {
  const declared = presetsOf(scope.services);
  const isPreset = declared.some((preset) => preset.name === name) || otherRamPreset(scope.services, name);
  if (!isPreset) throw new Mistake(noSuchPreset(name, declared));
  return requirePolicy(scope, "System", name);
}

function loadGrants(scope: Scope, holder: Principal, grants: GrantsSeed, within?: string): void {
  eachOf("presets", grants.presets, (name) => attach(scope, holder, requirePreset(scope, name), within));
  eachOf("policies", grants.policies, (entry) => {
    const text = policyText(entry);
    const policy = text.includes("{") ? createInline(scope, holder, text) : requirePolicy(scope, "Custom", text);
    attach(scope, holder, policy, within);
  });
  eachOf("inResourceGroups", grants.inResourceGroups, ({ id, ...inner }) => loadGrants(scope, holder, inner, id));
}

function trustInOwnAccount({ account }: Scope): Document {
  const Principal = { RAM: [`acs:ram::${account.id}:root`] };
  return { Version: "1", Statement: [{ Effect: "Allow", Action: "sts:AssumeRole", Principal }] };
}

function loadIdentities(scope: Scope, seed: IdentitiesSeed): void {
  eachOf("policies", seed.policies, (policy) => loadPolicy(scope, policy));
  eachOf("groups", seed.groups, (group) => loadGrants(scope, createGroup(scope, group), group));
  eachOf("users", seed.users, (wanted) => {
    const login = wanted.login && {
      mustResetPassword: false,
      mustBindMfa: false,
      ...wanted.login,
      createdAt: scope.now,
    };
    const user = createUser(scope, { ...wanted, login });
    at(["keys"], () => checkRoomForKeys(scope, user, wanted.keys?.length ?? 0));
    loadKeys(scope, user, wanted.keys);
    eachOf("groups", wanted.groups, (name) => addToGroup(scope, user, requireNamed(scope, "group", name)));
    loadGrants(scope, user, wanted);
  });
  eachOf("roles", seed.roles, (role) => {
    const trust = policyText(role.trust ?? trustInOwnAccount(scope));
    loadGrants(scope, createRole(scope, { ...role, trust, tags: loadTags(role.tags) }), role);
  });
}

export const ramPrincipalKind = storedKind({
  in: new Table<{ data: { details: Details[keyof Details] } }>("principals", ofCloud("alibaba")),
  times: { "data.details.updatedAt": "moves", "data.details.login.createdAt": "moves" },
  seed: { members: identityMembers, load: loadIdentities, export: exportIdentities },
  notExported: { "data.details.updatedAt": UNDATED, "data.details.login.createdAt": UNDATED },
});

export const ramPolicyKind = storedKind({
  in: new Table<{ data: { details: RamPolicy } }>("policies", ofCloud("alibaba")),
  times: {
    "data.details.createdAt": "moves",
    "data.details.updatedAt": "moves",
    "data.details.versions.createdAt": "moves",
  },
  seed: { partOf: "policies" },
  notExported: {
    "data.details.createdAt": UNDATED,
    "data.details.updatedAt": UNDATED,
    "data.details.versions.createdAt": UNDATED,
  },
});
