import type { AccountSettings } from "../accounts.ts";
import type { Domain } from "../domains/domain.ts";
import { applyMove, ONLINE } from "../domains/lifecycle.ts";
import { saveDomain } from "../domains/repository.ts";
import type { Scope } from "../scope.ts";
import { type Quota, remaining, spend } from "../tasks/quotas.ts";

export const QUOTA_KINDS = ["url", "directory", "prefetch"] as const;

/** What only a cloud can do to an account, and no API call can. */
export interface Incidents<Settings extends AccountSettings = AccountSettings, Config = unknown> {
  /** By the name as that cloud writes it. */
  findDomain(scope: Scope<Settings>, name: string): Domain<Config> | undefined;
  rejectReview(scope: Scope<Settings>, domain: Domain<Config>): void;
  setLocked(scope: Scope<Settings>, domain: Domain<Config>, locked: boolean): void;
  setOverdue(scope: Scope<Settings>, overdue: boolean): void;
  /** Every daily quota that this kind of task draws on. */
  quotas(scope: Scope<Settings>, kind: (typeof QUOTA_KINDS)[number]): Quota[];
}

/** A deployment that is under way goes on, and ends in this status. Any other domain takes it at once. */
export function failDeployment(scope: Scope, domain: Domain, status: string): void {
  const transition = domain.status === ONLINE ? domain.transition : undefined;
  saveDomain(scope, { ...applyMove(scope, domain, { to: status }), transition });
}

export function spendDownTo(scope: Scope, quota: Quota, left: number): void {
  spend(scope, quota, Math.max(0, remaining(scope, quota) - left));
}
