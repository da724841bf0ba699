import type { AccountSettings } from "../core/accounts.ts";
import type { Domain } from "../core/domains/domain.ts";
import { wildcardsAbove } from "../core/domains/names.ts";
import { countDomains, insertAlike, wasAnyAdded } from "../core/domains/repository.ts";
import type { Scope } from "../core/scope.ts";
import { durationOf } from "../core/seeding/durations.ts";
import { eachOf } from "../core/seeding/mistake.ts";
import type { DomainSeed } from "./domains.ts";

type QuotaScope = Scope<AccountSettings & { quotas: { domains: number } }>;

/** Whether nothing could refuse one generated domain, and not another. All are two labels below one zone. */
function areFree(scope: QuotaScope, seeds: readonly DomainSeed[]): boolean {
  const names = wildcardsAbove(seeds[0]?.name ?? "");
  for (const { name } of seeds) names.push(name, `*${name.slice(name.indexOf("."))}`);
  return countDomains(scope) + seeds.length <= scope.account.settings.quotas.domains && !wasAnyAdded(scope, names);
}

/**
 * Loads an account's domains, of which the generated ones come last. Those are alike, so only the first passes through
 * `load` and all the cloud's rules. The others are stored as its copies, each with the `configOf` its seed.
 */
export function loadDomains<Seed extends DomainSeed, Config>(
  scope: QuotaScope,
  seeds: readonly Seed[] = [],
  load: (seed: Seed) => Domain<Config>,
  configOf: (first: Config, seed: Seed) => Config,
): void {
  const generated = seeds.filter((seed) => "isGenerated" in seed);
  let isCopied = false;
  eachOf("domains", seeds, (seed) => {
    if (isCopied) return;
    const mayCopy = seed === generated[0] && areFree(scope, generated);
    const first = load(seed);
    if (!mayCopy) return;
    const { account, project, area, tags, status } = first;
    insertAlike(scope, generated.slice(1), (other) => {
      const createdAt = scope.now - (durationOf(other, "age") ?? 0);
      return {
        name: other.name,
        project,
        area,
        tags,
        config: configOf(first.config, other),
        account,
        status,
        uptime: [{ from: createdAt }],
        createdAt,
        updatedAt: createdAt,
        traffic: other.traffic && { requestsPerDay: other.traffic.requestsPerDay, area },
      };
    });
    isCopied = true;
  });
}
