import type { Cloud } from "../cloud.ts";
import { Refusal } from "../refusal.ts";
import type { Scope } from "../scope.ts";
import { storedKind, Table } from "../store/kinds.ts";
import type { Store } from "../store/store.ts";
import type { Domain } from "./domain.ts";
import { doubtMatches } from "./matches.ts";
import { canonicalName, wildcardsServing } from "./names.ts";

export interface Row {
  id: number;
  data: string;
}

const PAST = "A seed gives a domain an age and a status, and no other past";

/** Each cloud declares its `config`, and seeds the whole. */
export const domainKind = storedKind({
  in: new Table<{ created_at: number; gone_at: number | null; data: Domain }>("domains"),
  times: {
    created_at: "moves",
    gone_at: "moves",
    "data.createdAt": "moves",
    "data.updatedAt": "moves",
    "data.deletedAt": "moves",
    "data.transition.until": "moves",
    "data.uptime.from": "moves",
    "data.uptime.to": "moves",
  },
  seed: { partOf: "domains" },
  notExported: { "data.updatedAt": PAST, "data.uptime": PAST },
});

export const domainCountKind = storedKind({
  in: new Table("domain_counts"),
  times: {},
  seed: { none: "It follows from the domains" },
});

// A deleted domain keeps its row, for its traffic and tasks.
export const PRESENT = "(gone_at IS NULL OR gone_at > ?)";
export const NEWEST_FIRST = "ORDER BY created_at DESC, id DESC";

export function toDomain<Config>({ id, data }: Row): Domain<Config> {
  const domain = JSON.parse(data);
  domain.id = id;
  return domain;
}

/** A domain that is still being deleted is listed until its transition ends. */
export function goneAt({ deletedAt, transition }: Omit<Domain, "id">): number | null {
  return deletedAt === undefined ? null : (transition?.until ?? 0);
}

/** Adds a stored row to its project's count, or takes it off. Counting rows instead would slow large accounts down. */
function tally(store: Store, id: number, change: number): void {
  const sql = `INSERT INTO domain_counts SELECT account, project, ? FROM domains WHERE id = ? AND gone_at IS NULL
    ON CONFLICT DO UPDATE SET count = count + excluded.count`;
  store.run(sql, change, id);
}

function insertRow({ store, account }: Scope, domain: Omit<Domain, "id">): number {
  const sql =
    "INSERT INTO domains (cloud, account, name, project, created_at, gone_at, data) VALUES (?, ?, ?, ?, ?, ?, ?)";
  const columns = [account.cloud, domain.account, domain.name, domain.project, domain.createdAt, goneAt(domain)];
  return store.change("domains", sql, ...columns, JSON.stringify(domain));
}

export function insertDomain<Config>(scope: Scope, domain: Omit<Domain<Config>, "id">): Domain<Config> {
  const id = insertRow(scope, domain);
  tally(scope.store, id, 1);
  doubtMatches(scope.store, id);
  return { ...domain, id };
}

/** Stores a domain for each item. All must be of one project, and none deleted, since they are counted together. */
export function insertAlike<Item>(scope: Scope, items: readonly Item[], domainOf: (item: Item) => Omit<Domain, "id">) {
  let id = 0;
  for (const item of items) id = insertRow(scope, domainOf(item));
  tally(scope.store, id, items.length);
  scope.store.outdate("searches");
}

export function saveDomain<Config>({ store }: Pick<Scope, "store">, domain: Domain<Config>): Domain<Config> {
  const { id, ...data } = domain;
  const [text, gone] = [JSON.stringify(data), goneAt(data)];
  const stored = "SELECT account, project, created_at AS createdAt, gone_at AS gone FROM domains WHERE id = ?";
  const before = store.get<Pick<Domain, "account" | "project" | "createdAt"> & { gone: number | null }>(stored, id);
  doubtMatches(store, id);
  if (before?.createdAt !== data.createdAt) store.outdate("searches");
  const isCountedAlike = before?.account === data.account && before.project === data.project && before.gone === gone;
  // SQLite rewrites the indexes of every column that is set, even to the value that it has.
  if (isCountedAlike && before.createdAt === data.createdAt) {
    store.change("domains", "UPDATE domains SET data = ? WHERE id = ?", text, id);
    return domain;
  }
  // A domain takes its tasks along to another project.
  if (before?.project !== data.project) store.outdate("timelines");
  if (!isCountedAlike) tally(store, id, -1);
  const sql = "UPDATE domains SET account = ?, project = ?, created_at = ?, gone_at = ?, data = ? WHERE id = ?";
  store.change("domains", sql, data.account, data.project, data.createdAt, gone, text, id);
  if (!isCountedAlike) tally(store, id, 1);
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

/** Whether any account of the cloud has or had a domain of one of these canonical names. */
export function wasAnyAdded({ store, account }: Scope, names: readonly string[]): boolean {
  const sql = "SELECT 1 FROM json_each(?) CROSS JOIN domains ON cloud = ? AND name = value LIMIT 1";
  return store.get(sql, JSON.stringify(names), account.cloud) !== undefined;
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
  for (const wildcard of wildcardsServing(scope.account.cloud, host)) {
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

/** Those of the account, or of one of its projects. */
export function countDomains({ store, account, now }: Scope, project?: number): number {
  const where = "account = ? AND project = coalesce(?, project)";
  const sql = `SELECT (SELECT total(count) FROM domain_counts WHERE ${where})
    + (SELECT count(*) FROM domains INDEXED BY domains_by_departure WHERE ${where} AND gone_at > ?) AS count`;
  const owner = [account.row, project ?? null];
  return store.get<{ count: number }>(sql, ...owner, ...owner, now)?.count ?? 0;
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

/** When the account's oldest domain was added, deleted or not. */
export function firstDomainTime({ store, account }: Scope): number | undefined {
  const sql = "SELECT created_at AS time FROM domains WHERE account = ? ORDER BY created_at LIMIT 1";
  return store.get<{ time: number }>(sql, account.row)?.time;
}
