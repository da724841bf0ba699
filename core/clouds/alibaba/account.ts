import { createHash } from "node:crypto";
import { type AccountSettings, saveSettings } from "../../accounts.ts";
import type { Tag } from "../../cloud.ts";
import { Refusal } from "../../refusal.ts";
import type { Scope } from "../../scope.ts";

/** Daily, except for `domains` and the last two. An account has one set, whichever API version it calls. */
export const DEFAULT_QUOTAS = {
  domains: 50,
  urlPurges: 10_000,
  directoryPurges: 100,
  regexPurges: 20,
  anyQueryPurges: 100,
  prefetches: 1000,
  urlBlocks: 100,
  urlPurgesPerMinute: 1000,
  prefetchQueue: 50_000,
};

export const CHARGE_TYPES = ["PayByTraffic", "PayByBandwidth"] as const;
export type ChargeType = (typeof CHARGE_TYPES)[number];

export interface Billing {
  type: ChargeType;
  /** A change that was asked for. Read it through `billingOf`. */
  next?: { type: ChargeType; at: number };
  /** The types before `type`, oldest first. */
  past?: { type: ChargeType; until: number }[];
}

export const FEATURES = [
  "waf",
  "green_manager",
  "cc_rule",
  "ddos_dispatch",
  "edge_safe",
  "blocked_regions",
  "http_acl_policy",
  "bot_manager",
  "ip_reputation",
] as const;

export interface ResourceGroup {
  id: string;
  name: string;
  displayName: string;
  createdAt: number;
  /** Absent means none. */
  tags?: Tag[];
}

export interface AlibabaSettings extends AccountSettings {
  suspended: boolean;
  openedAt: number;
  billing: Billing;
  quotas: typeof DEFAULT_QUOTAS;
  /** Beside the default group, which every account has. */
  resourceGroups: string[];
  /** Of the groups that have more than an id, the default one included, in the order of their ids. */
  groupDetails?: ResourceGroup[];
  /** DCDN, a product of its own. Only a seed opens it. */
  dcdnOpened?: boolean;
  /** What Alibaba turns on for an account on request. Only a seed sets these two. */
  features: (typeof FEATURES)[number][];
  logBucket?: { bucket: string; prefix: string };
}

export type AlibabaScope = Scope<AlibabaSettings>;

export function checkService({ account }: AlibabaScope): void {
  if (!account.settings.opened) throw new Refusal("service-not-open", "the account has not opened CDN");
  if (account.settings.suspended) throw new Refusal("service-suspended", "the account's CDN service is suspended");
}

export function checkNotOverdue({ account }: AlibabaScope): void {
  if (account.settings.overdue) throw new Refusal("overdue", "the account is in arrears");
}

export function openService(scope: AlibabaScope, type: ChargeType): void {
  const { store, account, now } = scope;
  if (account.settings.opened) throw new Refusal("service-already-open", "the account has already opened CDN");
  checkNotOverdue(scope);
  saveSettings(store, account, { opened: true, openedAt: now, billing: { type } });
}

export function defaultResourceGroup({ account }: { account: { id: string } }): string {
  return `rg-acfm${createHash("sha256").update(account.id).digest("hex").slice(0, 11)}`;
}

export function requireResourceGroup(scope: AlibabaScope, id = defaultResourceGroup(scope)): string {
  if (scope.account.settings.resourceGroups.includes(id) || id === defaultResourceGroup(scope)) return id;
  throw new Refusal("no-such-resource-group", `the account has no resource group ${id}`, {
    value: id,
  });
}
