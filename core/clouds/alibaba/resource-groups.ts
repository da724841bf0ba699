import { accountAt, saveSettings } from "../../accounts.ts";
import { withConfig } from "../../domains/domain.ts";
import { allDomains, allDomainsEver, saveDomain } from "../../domains/repository.ts";
import { type Attachment, attachmentsOf, detachPolicy } from "../../identity/policies.ts";
import { listPrincipals } from "../../identity/principals.ts";
import { LOWER_CASE, randomText } from "../../ids.ts";
import type { Scope } from "../../scope.ts";
import { type AlibabaScope, type AlibabaSettings, defaultResourceGroup, type ResourceGroup } from "./account.ts";
import { certificateGroups } from "./certificates.ts";
import type { AlibabaConfig } from "./domain.ts";
import { checkLength, checkName, checkRoom, RamRefusal } from "./ram/refusals.ts";
import { storedTags } from "./ram/tags.ts";

const MOST_GROUPS = 30;
const MAX_NAME_LENGTH = 50;
const MAX_TAG_VALUE_LENGTH = 128;

/** Read anew, since one call may change several groups. */
const accountOf = ({ store, account }: Scope) => accountAt<AlibabaSettings>(store, account.row);

export const groupDetails = (scope: Scope): ResourceGroup[] => accountOf(scope).settings.groupDetails ?? [];

function setDetails(scope: Scope, id: string, group: ResourceGroup | undefined): void {
  const all = [...groupDetails(scope).filter((other) => other.id !== id), ...(group ? [group] : [])];
  all.sort((a, b) => (a.id < b.id ? -1 : 1));
  saveSettings(scope.store, accountOf(scope), { groupDetails: all.length > 0 ? all : undefined });
}

export function setGroupIds(scope: Scope, resourceGroups: string[]): void {
  saveSettings(scope.store, accountOf(scope), { resourceGroups });
}

/** A group that was given only an id goes by that. */
export function plainGroup(scope: AlibabaScope, id: string): ResourceGroup {
  const [name, displayName] = id === defaultResourceGroup(scope) ? ["default", "默认资源组"] : [id, id];
  return { id, name, displayName, createdAt: scope.account.settings.openedAt };
}

/** The default one first, then the oldest. */
export function allResourceGroups(scope: AlibabaScope): ResourceGroup[] {
  const ids = new Set([defaultResourceGroup(scope), ...scope.account.settings.resourceGroups]);
  return [...ids].map((id) => groupDetails(scope).find((group) => group.id === id) ?? plainGroup(scope, id));
}

export function findResourceGroup(scope: AlibabaScope, id: string): ResourceGroup | undefined {
  return allResourceGroups(scope).find((group) => group.id === id);
}

export function requireGroup(scope: AlibabaScope, id: string): ResourceGroup {
  const group = findResourceGroup(scope, id);
  if (!group) throw new RamRefusal("EntityNotExists.ResourceGroup", `the account has no resource group ${id}`);
  return group;
}

export function checkGroupName(name: string, others: readonly ResourceGroup[]): void {
  checkName("Name", name, { limit: MAX_NAME_LENGTH, marks: "-" });
  if (!/^[A-Za-z]/.test(name)) throw new RamRefusal("InvalidParameter.Name.InvalidChars", "Name starts with a letter");
  if (name.length < 2) throw new RamRefusal("InvalidParameter.Name.Length", "Name has at least 2 characters");
  if (others.some((other) => other.name === name)) {
    throw new RamRefusal("EntityAlreadyExists.ResourceGroup", `the resource group ${name} exists already`);
  }
}

export function saveResourceGroup(scope: Scope, group: ResourceGroup): ResourceGroup {
  if (group.displayName !== group.id) checkLength("DisplayName", group.displayName, MAX_NAME_LENGTH);
  const saved = { ...group, tags: storedTags(group.tags, MAX_TAG_VALUE_LENGTH) };
  setDetails(scope, group.id, saved);
  return saved;
}

export function createResourceGroup(scope: AlibabaScope, wanted: Omit<ResourceGroup, "id" | "createdAt">) {
  const { account, now } = scope;
  const { resourceGroups } = account.settings;
  checkGroupName(wanted.name, allResourceGroups(scope));
  checkRoom("ResourceGroup", resourceGroups.length, MOST_GROUPS, "resource groups in an account");
  const id = `rg-aek${randomText(12, LOWER_CASE)}`;
  setGroupIds(scope, [...resourceGroups, id]);
  return saveResourceGroup(scope, { ...wanted, id, createdAt: now });
}

export function allAttachments(scope: Scope): Attachment[] {
  const holders = (["user", "group", "role"] as const).flatMap((kind) => listPrincipals(scope, kind));
  return holders.flatMap((holder) => attachmentsOf(scope, holder));
}

/** Guesses: it is gone at once, and so are the grants in it. */
export function deleteResourceGroup(scope: AlibabaScope, { id }: ResourceGroup): void {
  if (id === defaultResourceGroup(scope)) {
    throw new RamRefusal("DeleteConflict.ResourceGroup.Default", "the default resource group cannot be deleted");
  }
  const domain = allDomains<AlibabaConfig>(scope).find(({ config }) => config.resourceGroup === id);
  if (domain || certificateGroups.all(scope).includes(id)) {
    const held = domain ? `the domain ${domain.name}` : "a certificate";
    throw new RamRefusal("DeleteConflict.ResourceGroup.Resource", `the resource group ${id} still holds ${held}`);
  }
  for (const { holder, policy, within } of allAttachments(scope)) {
    if (within === id) detachPolicy(scope, holder, policy, within);
  }
  // A deleted domain is kept for its history, and an export could not name a group that is gone.
  for (const deleted of allDomainsEver<AlibabaConfig>(scope).filter(({ config }) => config.resourceGroup === id)) {
    saveDomain(scope, withConfig(deleted, { resourceGroup: defaultResourceGroup(scope) }));
  }
  setDetails(scope, id, undefined);
  setGroupIds(
    scope,
    scope.account.settings.resourceGroups.filter((other) => other !== id),
  );
}
