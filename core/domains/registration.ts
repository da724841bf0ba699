import { Refusal } from "../refusal.ts";
import type { Scope } from "../scope.ts";
import type { Area, Domain } from "./domain.ts";
import { applyMove, type Move } from "./lifecycle.ts";
import { isDomainName, isWithin, wildcardsAbove } from "./names.ts";
import { countDomains, findInCloud, insertDomain } from "./repository.ts";

export function checkDomainName(name: string): void {
  if (!isDomainName(name)) throw new Refusal("bad-domain-name", `${name} is not a domain name`, { value: name });
}

/** A name belongs to one account of a cloud, and so does everything under a wildcard. */
export function checkUnclaimed({ store, account, now }: Scope, name: string): void {
  const holder = findInCloud(store, account.cloud, name, now)?.account;
  if (holder === account.row) throw new Refusal("domain-exists", `the account already has ${name}`);
  if (holder !== undefined) throw new Refusal("domain-taken", `another account has ${name}`);
  for (const wildcard of wildcardsAbove(name)) {
    const owner = findInCloud(store, account.cloud, wildcard, now)?.account ?? account.row;
    if (owner !== account.row) throw new Refusal("wildcard-taken", `another account has ${wildcard}`);
  }
}

export function checkDomainQuota(scope: Scope, quota: number): void {
  if (countDomains(scope) >= quota) throw new Refusal("too-many-domains", `the account may have ${quota} domains`);
}

export function checkIcpFiling({ account }: Scope, name: string, area: Area): void {
  if (area !== "overseas" && isWithin(name, account.settings.lookups.noIcpFiling)) {
    throw new Refusal("no-icp-filing", `${name} has no ICP filing, which service in mainland China needs`);
  }
}

export type NewDomain<Config> = Pick<Domain<Config>, "name" | "project" | "area" | "tags" | "config">;

/** Stores a domain that passed its cloud's checks, and starts its first deployment. */
export function registerDomain<Config>(scope: Scope, domain: NewDomain<Config>, move: Move): Domain<Config> {
  const { account, now } = scope;
  const fresh = { ...domain, account: account.row, status: move.to, uptime: [], createdAt: now, updatedAt: now };
  return applyMove(scope, insertDomain(scope, fresh), move);
}
