import type { Static, TObject } from "@sinclair/typebox";
import { type Domain, statusOf } from "../core/domains/domain.ts";
import { DELETED, type Move, ONLINE } from "../core/domains/lifecycle.ts";
import { canonicalName, wildcardsAbove } from "../core/domains/names.ts";
import { allDomainsEver, findInCloud, saveDomain } from "../core/domains/repository.ts";
import type { Scope } from "../core/scope.ts";
import { durationOf, writeDuration } from "../core/seeding/durations.ts";
import type { domainMembers } from "../core/seeding/schema-parts.ts";
import { DAY, MINUTE } from "../core/time.ts";
import { localOriginOf } from "./folders.ts";

export type DomainSeed = Static<TObject<typeof domainMembers>>;

/** From a documentation range. */
export const DEFAULT_ORIGIN = "203.0.113.10";

/** A status in progress lasts this long, whatever the pace, unless `statusFor` says otherwise. */
const IN_PROGRESS_FOR = 5 * MINUTE;

/**
 * A wildcard keeps other accounts from adding names below it, but not from having them. So while a
 * domain with an age is added, the wildcards that came no earlier are out of sight.
 */
export function addInItsTime<Added>(scope: Scope, seed: DomainSeed, add: () => Added): Added {
  const { store, account, now } = scope;
  const age = durationOf(seed, "age");
  if (age === undefined) return add();
  const later = wildcardsAbove(canonicalName(seed.name.replace(/^\./, "*.")))
    .flatMap((wildcard) => findInCloud(store, account.cloud, wildcard, now) ?? [])
    .filter((wildcard) => wildcard.account !== account.row && wildcard.createdAt >= now - age);
  for (const wildcard of later) saveDomain(scope, { ...wildcard, deletedAt: now, transition: undefined });
  const added = add();
  for (const wildcard of later) saveDomain(scope, wildcard);
  return added;
}

/**
 * Gives a domain that was just added the past and the status that its seed asks for. `statusFor` is
 * how long a status in progress will still last, or how long ago a domain stopped serving.
 */
export function placeDomain<Config>(
  scope: Scope,
  domain: Domain<Config>,
  seed: DomainSeed,
  { via, to }: Move,
): Domain<Config> {
  const { now } = scope;
  const createdAt = now - (durationOf(seed, "age") ?? (seed.traffic ? 90 * DAY : 0));
  const statusFor = durationOf(seed, "statusFor");
  const settledAt = via ? now + (statusFor ?? IN_PROGRESS_FOR) : Math.max(createdAt, now - (statusFor ?? 0));
  return saveDomain(scope, {
    ...domain,
    status: to,
    transition: via ? { status: via, until: settledAt } : undefined,
    uptime: [to === ONLINE ? { from: createdAt } : { from: createdAt, to: settledAt }],
    createdAt,
    updatedAt: to === ONLINE && !via ? createdAt : Math.min(now, settledAt),
    ...(to === DELETED && { deletedAt: settledAt }),
    localOrigin: localOriginOf(seed),
    traffic: seed.traffic && { ...seed.traffic, area: seed.traffic.area ?? domain.area },
  });
}

/** In the order of their adding, so that a name's deleted holders come before its present one. */
export function domainsToExport<Config>(scope: Scope): Domain<Config>[] {
  const { store, account, now } = scope;
  // A deleted domain whose name another account has now would not load back.
  const isOurs = ({ name }: Domain) =>
    (findInCloud(store, account.cloud, name, now)?.account ?? account.row) === account.row;
  return allDomainsEver<Config>(scope)
    .filter((domain) => statusOf(domain, now) !== DELETED || isOurs(domain))
    .sort((a, b) => a.id - b.id);
}

/** How long ago it stopped serving, unless it serves. */
export function stoppedFor({ status, uptime, updatedAt }: Domain, now: number): string | undefined {
  return status === ONLINE ? undefined : writeDuration(now - (uptime.at(-1)?.to ?? updatedAt));
}

/** Made-up history keeps its area when the domain's is changed. */
export function exportTraffic({ traffic, area }: Domain): DomainSeed["traffic"] {
  return traffic?.area === area ? { requestsPerDay: traffic.requestsPerDay } : traffic;
}
