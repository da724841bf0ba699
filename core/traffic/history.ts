import type { Domain } from "../domains/domain.ts";
import { canonicalName } from "../domains/names.ts";
import { domainAt } from "../domains/repository.ts";
import { entry } from "../maps.ts";
import type { Scope } from "../scope.ts";

/** Every domain of that name that the account has or had, newest first: a deleted one keeps its traffic. */
export function domainsEverNamed<Config>({ store, account }: Scope, name: string): Domain<Config>[] {
  const sql = "SELECT id FROM domains INDEXED BY domains_by_name WHERE cloud = ? AND name = ? AND account = ?";
  return store
    .all<{ id: number }>(`${sql} ORDER BY id DESC`, account.cloud, canonicalName(name), account.row)
    .flatMap(({ id }) => domainAt<Config>(store, id) ?? []);
}

/** Domains by name, in the order of their first appearance. */
export function groupByName<Config>(domains: readonly Domain<Config>[]): Map<string, Domain<Config>[]> {
  const groups = new Map<string, Domain<Config>[]>();
  for (const domain of domains) entry(groups, domain.name, () => []).push(domain);
  return groups;
}
