import { type Static, type TObject, Type } from "@sinclair/typebox";
import { noSuchPreset } from "../../core/authorization/other-presets.ts";
import { attach, attachedTo } from "../../core/clouds/alibaba/ram/attachments.ts";
import { checkRoomForKeys } from "../../core/clouds/alibaba/ram/keys.ts";
import {
  addVersion,
  createPolicy,
  findRamPolicy,
  listRamPolicies,
  needsKeeping,
  type RamPolicy,
  requirePolicy,
  requireVersion,
  setDefaultVersion,
} from "../../core/clouds/alibaba/ram/policies.ts";
import { otherRamPreset, presetsOf } from "../../core/clouds/alibaba/ram/presets.ts";
import {
  addToGroup,
  createGroup,
  createRole,
  createUser,
  type Details,
  type Login,
  requireNamed,
} from "../../core/clouds/alibaba/ram/principals.ts";
import { storedTags } from "../../core/clouds/alibaba/ram/tags.ts";
import { exportKeys, loadKeys } from "../../core/identity/keys.ts";
import { groupsOf, listPrincipals, type Principal, UNDATED } from "../../core/identity/principals.ts";
import type { Scope } from "../../core/scope.ts";
import { at, eachOf, Mistake } from "../../core/seeding/mistake.ts";
import {
  KeySeed,
  mapping,
  Name,
  NumericId,
  optionalFlag,
  optionalList,
  optionalText,
  presetNames,
  TagsSeed,
} from "../../core/seeding/schema-parts.ts";
import { ofCloud, storedKind, Table } from "../../core/store/kinds.ts";
import { SERVICES } from "../../handlers/services.ts";
import { KeptPolicy, policyText } from "../policy-text.ts";
import { exportTags, loadTags } from "../tags.ts";

type Document = string | object;

const documentSeed = (description: string) => Type.Unsafe<Document>({ type: ["object", "string"], description });

const VersionNumber = Type.Integer({ minimum: 1, maximum: 1_000_000_000 });
const PolicyDocument = documentSeed("A RAM policy, inline or as JSON text");

const PolicySeed = mapping({
  name: Name,
  description: optionalText(),
  tags: TagsSeed,
  document: PolicyDocument,
  kept: KeptPolicy,
  version: Type.Optional(VersionNumber),
  otherVersions: optionalList(mapping({ version: VersionNumber, document: PolicyDocument }), "Those not in force"),
  lastVersion: Type.Optional({
    ...VersionNumber,
    description: "The highest number so far, if that version was deleted",
  }),
});

const attached = {
  presets: presetNames(presetsOf(SERVICES)),
  policies: optionalList(documentSeed("A RAM policy, inline or as JSON text, or the name of one of the account's")),
};

const grants = {
  ...attached,
  inResourceGroups: optionalList(mapping({ id: Name, ...attached }), "Grants on one resource group's domains"),
};

const identityMembers = {
  policies: optionalList(PolicySeed, "Custom policies, which users, groups and roles refer to by name"),
  groups: optionalList(mapping({ name: Name, id: Type.Optional(Name), comments: optionalText(), ...grants })),
  users: optionalList(
    mapping({
      name: Name,
      id: Type.Optional(NumericId),
      displayName: optionalText(),
      comments: optionalText(),
      email: optionalText(),
      mobilePhone: optionalText(),
      login: Type.Optional(mapping({ mustResetPassword: optionalFlag(), mustBindMfa: optionalFlag() })),
      keys: optionalList(KeySeed),
      groups: optionalList(Name),
      ...grants,
    }),
  ),
  roles: optionalList(
    mapping({
      name: Name,
      id: Type.Optional(NumericId),
      description: optionalText(),
      trust: Type.Optional(documentSeed("The trust policy; by default it trusts the role's own account")),
      maxSessionDuration: Type.Optional(Type.Integer({ description: "In seconds" })),
      tags: TagsSeed,
      ...grants,
    }),
  ),
};

type Identities = Static<TObject<typeof identityMembers>>;
type Grants = Static<TObject<typeof grants>>;

function loadPolicy(scope: Scope, seed: Static<typeof PolicySeed>): void {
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

function loadGrants(scope: Scope, holder: Principal, grants: Grants, within?: string): void {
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

function loadIdentities(scope: Scope, seed: Identities): void {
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

/** Inline where that loses nothing, since GetPolicy gives back the very text. */
function exportDocument(text: string): Document {
  const parsed: object = JSON.parse(text);
  return JSON.stringify(parsed) === text ? parsed : text;
}

function exportPolicy(policy: RamPolicy): Static<typeof PolicySeed> {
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
export function exportIdentities(scope: Scope): Identities {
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
