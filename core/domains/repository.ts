import type { Cloud } from "../cloud.ts";
import { Refusal } from "../refusal.ts";
import type { Scope } from "../scope.ts";
import type { Store } from "../store/store.ts";
import type { Domain } from "./domain.ts";
import { canonicalName, wildcardsAbove } from "./names.ts";

interface Row {
  id: number;
  data: string;
}

// A deleted domain keeps its row, for its traffic and tasks.
const PRESENT = "(gone_at IS NULL OR gone_at > ?)";
const NEWEST_FIRST = "ORDER BY created_at DESC, id DESC";

function toDomain<Config>({ id, data }: Row): Domain<Config> {
  const domain = JSON.parse(data);
  domain.id = id;
  return domain;
}

/** A domain that is still being deleted is listed until its transition ends. */
function goneAt({ deletedAt, transition }: Omit<Domain, "id">): number | null {
  return deletedAt === undefined ? null : (transition?.until ?? 0);
}

/** Adds a stored row to its account's count, or takes it off. Counting rows instead would slow large accounts down. */
function tally(store: Store, id: number, change: 1 | -1): void {
  const sql = `INSERT INTO counters SELECT 'domains ' || account, ? FROM domains WHERE id = ? AND gone_at IS NULL
    ON CONFLICT DO UPDATE SET value = value + excluded.value`;
  store.run(sql, change, id);
}

export function insertDomain<Config>({ store, account }: Scope, domain: Omit<Domain<Config>, "id">): Domain<Config> {
  const sql =
    "INSERT INTO domains (cloud, account, name, project, created_at, gone_at, data) VALUES (?, ?, ?, ?, ?, ?, ?)";
  const columns = [account.cloud, domain.account, domain.name, domain.project, domain.createdAt, goneAt(domain)];
  const id = store.change("domains", sql, ...columns, JSON.stringify(domain));
  tally(store, id, 1);
  return { ...domain, id };
}

export function saveDomain<Config>({ store }: Pick<Scope, "store">, domain: Domain<Config>): Domain<Config> {
  const { id, ...data } = domain;
  const sql = "UPDATE domains SET account = ?, project = ?, created_at = ?, gone_at = ?, data = ? WHERE id = ?";
  tally(store, id, -1);
  store.change("domains", sql, data.account, data.project, data.createdAt, goneAt(data), JSON.stringify(data), id);
  tally(store, id, 1);
  return domain;
}

/** The domain of that name in any account of a cloud. Names are unique there. */
export function findInCloud<Config>(store: Store, cloud: Cloud, name: string, now: number): Domain<Config> | undefined {
  const latest = store.cached("domains", `${cloud} ${name}`, () => {
    const sql = "SELECT id, data FROM domains WHERE cloud = ? AND name = ? ORDER BY id DESC LIMIT 1";
    const row = store.get<Row>(sql, cloud, canonicalName(name));
    return row && toDomain<Config>(row);
  });
  return latest && (goneAt(latest) ?? Number.POSITIVE_INFINITY) > now ? latest : undefined;
}

export function findDomain<Config>({ store, account, now }: Scope, name: string): Domain<Config> | undefined {
  const domain = findInCloud<Config>(store, account.cloud, name, now);
  return domain?.account === account.row ? domain : undefined;
}

export function requireDomain<Config>(scope: Scope, name: string): Domain<Config> {
  const domain = findDomain<Config>(scope, name);
  if (!domain) throw new Refusal("no-such-domain", `the account has no domain ${name}`, { value: name });
  return domain;
}

export function findDomainById<Config>({ store, account, now }: Scope, id: number): Domain<Config> | undefined {
  const row = store.get<Row>(
    `SELECT id, data FROM domains WHERE id = ? AND account = ? AND ${PRESENT}`,
    id,
    account.row,
    now,
  );
  return row && toDomain(row);
}

/** The account's domain that serves a host: the exact name, else the nearest wildcard. */
export function findServingDomain<Config>(scope: Scope, host: string): Domain<Config> | undefined {
  const exact = findDomain<Config>(scope, host);
  if (exact) return exact;
  for (const wildcard of wildcardsAbove(host)) {
    const domain = findDomain<Config>(scope, wildcard);
    if (domain) return domain;
  }
  return undefined;
}

/** Any domain that the store ever held, deleted or not. */
export function domainAt<Config>(store: Store, id: number): Domain<Config> | undefined {
  return store.cached("domains", `id ${id}`, () => {
    const row = store.get<Row>("SELECT id, data FROM domains WHERE id = ?", id);
    return row && toDomain<Config>(row);
  });
}

export function countDomains({ store, account, now }: Scope): number {
  const sql = `SELECT coalesce((SELECT value FROM counters WHERE name = ?), 0)
    + (SELECT count(*) FROM domains WHERE account = ? AND gone_at > ?) AS count`;
  return store.get<{ count: number }>(sql, `domains ${account.row}`, account.row, now)?.count ?? 0;
}

/** Newest first. */
export function allDomains<Config>({ store, account, now }: Scope): Domain<Config>[] {
  const sql = `SELECT id, data FROM domains WHERE account = ? AND ${PRESENT} ${NEWEST_FIRST}`;
  return store.all<Row>(sql, account.row, now).map(toDomain<Config>);
}

/** Deleted domains too, for history. Newest first. */
export function allDomainsEver<Config>({ store, account }: Scope): Domain<Config>[] {
  const sql = `SELECT id, data FROM domains WHERE account = ? ${NEWEST_FIRST}`;
  return store.all<Row>(sql, account.row).map(toDomain<Config>);
}

export interface DomainQuery<Config> {
  /** Only these exact names: found by index, however many domains there are. */
  names?: readonly string[];
  /** All must hold. They apply before paging and counting. */
  filters: readonly ((domain: Domain<Config>) => boolean)[];
  /** Newest first, unless given. */
  order?: ((a: Domain<Config>, b: Domain<Config>) => number) | undefined;
  offset: number;
  limit: number;
}

export function pageDomains<Config>(
  scope: Scope,
  query: DomainQuery<Config>,
): { page: Domain<Config>[]; total: number } {
  const { names, filters, order, offset, limit } = query;
  if (!names && !order && filters.length === 0) {
    const sql = `SELECT id, data FROM domains WHERE account = ? AND ${PRESENT} ${NEWEST_FIRST} LIMIT ? OFFSET ?`;
    const rows = scope.store.all<Row>(sql, scope.account.row, scope.now, limit, offset);
    return { page: rows.map(toDomain<Config>), total: countDomains(scope) };
  }
  const candidates = names ? findNamed<Config>(scope, names) : allDomains<Config>(scope);
  const matches = candidates.filter((domain) => filters.every((holds) => holds(domain)));
  if (order) matches.sort(order);
  return { page: matches.slice(offset, offset + limit), total: matches.length };
}

function findNamed<Config>(scope: Scope, names: readonly string[]): Domain<Config>[] {
  return [...new Set(names.map(canonicalName))]
    .flatMap((name) => findDomain<Config>(scope, name) ?? [])
    .sort((a, b) => b.createdAt - a.createdAt || b.id - a.id);
}
