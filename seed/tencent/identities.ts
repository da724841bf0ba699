import { noSuchPreset, presetMeant } from "../../core/authorization/other-presets.ts";
import type { TencentScope } from "../../core/clouds/tencent/account.ts";
import { compilePolicy, compileTrust, parseDocument } from "../../core/clouds/tencent/cam/grammar.ts";
import { addToGroup, createGroup, type Group } from "../../core/clouds/tencent/cam/groups.ts";
import { isIdTaken, newId } from "../../core/clouds/tencent/cam/ids.ts";
import { checkActionsExist } from "../../core/clouds/tencent/cam/known-actions.ts";
import { camName } from "../../core/clouds/tencent/cam/names.ts";
import {
  attach,
  type CamPolicy,
  createPolicy,
  findCamPolicy,
  findOtherPreset,
  isPolicyName,
  type PolicyBody,
} from "../../core/clouds/tencent/cam/policies.ts";
import { otherCamPreset, presetsOf } from "../../core/clouds/tencent/cam/presets.ts";
import { checkGrant, type ProjectGrant } from "../../core/clouds/tencent/cam/project-grants.ts";
import { CodedRefusal } from "../../core/clouds/tencent/cam/refusal.ts";
import type { Role } from "../../core/clouds/tencent/cam/roles.ts";
import { createRole } from "../../core/clouds/tencent/cam/roles.ts";
import type { User } from "../../core/clouds/tencent/cam/users.ts";
import { createUser } from "../../core/clouds/tencent/cam/users.ts";
import { loadKeys } from "../../core/identity/keys.ts";
import { listPolicies } from "../../core/identity/policies.ts";
import { findPrincipal, listPrincipals, type Principal, UNDATED } from "../../core/identity/principals.ts";
import { at, eachOf, Mistake } from "../../core/seeding/mistake.ts";
import { loadTags } from "../../core/seeding/tags.ts";
import { misspelling } from "../../core/spelling.ts";
import { ofCloud, storedKind, Table } from "../../core/store/kinds.ts";
import { policyText } from "../policy-text.ts";
import { exportIdentities } from "./identity-export.ts";
import type { HolderSeed, IdentitiesSeed, PolicySeed } from "./identity-schema.ts";
import { identityMembers } from "./identity-schema.ts";

/** The account being loaded, and the ids that its seed spells out, which no other entry may be given. */
type Load = TencentScope & { reserved: ReadonlySet<string> };

/** Reports a mistake at its place inside a document or grant. Pasted text has no places of its own. */
function located(written: object | string, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof CodedRefusal)) throw error;
    if (typeof written !== "string") throw new Mistake(error.message, error.place);
    throw new Mistake(error.place.length > 0 ? `${error.message} (at ${error.place.join(".")})` : error.message);
  }
}

function textOf(load: Load, written: object | string, compile: (document: unknown) => void, isHeld = false): string {
  const text = policyText(written);
  located(typeof written === "object" && "file" in written ? text : written, () => {
    const document = parseDocument(text);
    compile(document);
    checkActionsExist(load, document, isHeld);
  });
  return text;
}

function documentBody(load: Load, written: object | string, isHeld = false): PolicyBody {
  return { text: textOf(load, written, (document) => compilePolicy(document, load.account.id), isHeld) };
}

function grantBody(load: Load, grant: ProjectGrant): PolicyBody {
  located(grant, () => checkGrant(load, grant));
  return { grant };
}

function idFor(load: Load, kind: Parameters<typeof newId>[1], written: string | undefined): string {
  if (written === undefined) return newId(load, kind, load.reserved);
  if (isIdTaken(load, kind, written) || (kind === "policy" && findCamPolicy(load, { id: written }))) {
    throw new Mistake(`the id ${written} is taken`, [kind === "user" ? "uin" : "id"]);
  }
  return written;
}

function missing(kind: string, name: string, others: readonly { name: string }[]): Mistake {
  const names = others.map((other) => other.name);
  const meant = misspelling(name, names);
  return new Mistake(`the account has no ${kind} "${name}"${meant ? `; did you mean "${meant}"?` : ""}`);
}

function loadPolicy(load: Load, { id, name, description, tags, document, kept, ...grant }: PolicySeed): void {
  if ((document !== undefined) === Boolean(grant.projectAdmin?.length || grant.featureSets?.length)) {
    throw new Mistake("a policy has either a document, or projectAdmin and featureSets");
  }
  // One with an id comes from an export or an import, so its cloud has taken it as it is.
  const body =
    document === undefined
      ? grantBody(load, grant)
      : at(
          ["document"],
          (): PolicyBody =>
            kept ? { text: policyText(document), isKept: true } : documentBody(load, document, id !== undefined),
        );
  createPolicy(load, { id: idFor(load, "policy", id), name, description, tags: loadTags(tags), body });
}

/** What is written under a holder becomes a policy like any other, so the API can read and detach it. */
function inlinePolicy(load: Load, holder: Principal, suffix: string, body: PolicyBody): CamPolicy {
  const plain = `${holder.name}-${suffix}`;
  const isFree = isPolicyName(plain) && !findCamPolicy(load, { name: plain });
  const name = isFree ? plain : `${holder.kind}-${holder.id}-${suffix}`;
  return createPolicy(load, { id: idFor(load, "policy", undefined), name, body });
}

function loadGrants(load: Load, holder: Principal, { presets, projectAdmin, featureSets, policies }: HolderSeed): void {
  const attachInline = (suffix: string, body: PolicyBody) =>
    attach(load, holder, inlinePolicy(load, holder, suffix, body));
  function attachNamed(name: string): void {
    const policy = findCamPolicy(load, { name }) ?? findOtherPreset(load, name);
    const preset = policy ? undefined : presetMeant(name, presetsOf(load.services));
    if (!policy) throw missing("policy", name, [...listPolicies(load), ...(preset ? [{ name: preset }] : [])]);
    attach(load, holder, policy);
  }
  eachOf("presets", presets, (name) => {
    const isPreset = findCamPolicy(load, { name })?.details.isPreset || otherCamPreset(load.services, name);
    if (!isPreset) throw new Mistake(noSuchPreset(name, presetsOf(load.services)));
    attachNamed(name);
  });
  if (projectAdmin?.length) attachInline("project-admin", grantBody(load, { projectAdmin }));
  if (featureSets?.length) attachInline("feature-sets", grantBody(load, { featureSets }));
  let count = 0;
  eachOf("policies", policies, (written) => {
    if (typeof written === "string" && !written.includes("{")) attachNamed(written);
    else attachInline(`policy-${++count}`, documentBody(load, written));
  });
}

function trustInAccount({ account }: Load): object {
  const principal = { qcs: [camName(account.id, "root")] };
  return { version: "2.0", statement: [{ effect: "allow", action: "name/sts:AssumeRole", principal }] };
}

function loadIdentities(scope: TencentScope, seed: IdentitiesSeed): void {
  const { policies = [], groups = [], users = [], roles = [] } = seed;
  const ids = [...[...policies, ...groups, ...roles].map(({ id }) => id), ...users.map(({ uin }) => uin)];
  const load = { ...scope, reserved: new Set(ids.filter((id) => id !== undefined)) };

  eachOf("policies", policies, (policy) => loadPolicy(load, policy));
  eachOf("groups", groups, (group) => {
    loadGrants(load, createGroup(load, group.name, group.remark, idFor(load, "group", group.id)), group);
  });
  eachOf("users", users, (entry) => {
    const { name, uin, remark, consoleLogin, phone, countryCode, email } = entry;
    const tags = loadTags(entry.tags);
    const details = { remark, consoleLogin, phone, countryCode, email, ...(tags.length > 0 && { tags }) };
    const user = createUser(load, name, details, idFor(load, "user", uin));
    loadKeys(load, user, entry.keys);
    eachOf("groups", entry.groups, (name) => {
      const group = findPrincipal(load, "group", { name });
      if (!group) throw missing("group", name, listPrincipals(load, "group"));
      addToGroup(load, user, group);
    });
    loadGrants(load, user, entry);
  });
  eachOf("roles", roles, (entry) => {
    const { name, id, description, consoleLogin, sessionDuration } = entry;
    const trust = at(["trust"], () => textOf(load, entry.trust ?? trustInAccount(load), compileTrust));
    const details = { trust, description, consoleLogin, sessionDuration, tags: loadTags(entry.tags) };
    loadGrants(load, createRole(load, name, details, idFor(load, "role", id)), entry);
  });
}

export const camPrincipalKind = storedKind({
  in: new Table<{ data: Pick<User | Group | Role, "details"> }>("principals", ofCloud("tencent")),
  times: { "data.details.updatedAt": "moves" },
  seed: { members: identityMembers, load: loadIdentities, export: exportIdentities },
  notExported: { "data.details.updatedAt": UNDATED },
});

export const camPolicyKind = storedKind({
  in: new Table<{ data: Pick<CamPolicy, "details"> }>("policies", ofCloud("tencent")),
  times: { "data.details.updatedAt": "moves" },
  seed: { partOf: "policies" },
  notExported: { "data.details.updatedAt": UNDATED },
});
