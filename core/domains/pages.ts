import { hash } from "node:crypto";
import type { Scope } from "../scope.ts";
import type { Domain } from "./domain.ts";
import { type Age, Matches, newestFirst, searchesOf } from "./matches.ts";
import { canonicalName } from "./names.ts";
import {
  allDomains,
  countDomains,
  domainAt,
  findDomain,
  goneAt,
  NEWEST_FIRST,
  PRESENT,
  type Row,
  toDomain,
} from "./repository.ts";

export interface DomainQuery<Config> {
  /** Only these exact names: found by index, however many domains there are. */
  names?: readonly string[];
  /** Only these projects, by index too. */
  projects?: readonly number[];
  /** All must hold. They apply before paging and counting. */
  filters: readonly ((domain: Domain<Config>) => boolean)[];
  /**
   * What the filters were made from, if they read nothing but a domain and its status. The search is then remembered,
   * and its next page or its repetition costs the same however many domains there are.
   */
  asked?: unknown;
  /** Text that every match has in its name or its settings. The first search parses no other domain. */
  mentions?: string | undefined;
  /** Newest first, unless given. */
  order?: ((a: Domain<Config>, b: Domain<Config>) => number) | undefined;
  offset: number;
  limit: number;
}

export function pageDomains<Config>(
  scope: Scope,
  query: DomainQuery<Config>,
): { page: Domain<Config>[]; total: number } {
  const { names, projects, filters, asked, mentions, order, offset, limit } = query;
  const domainsOf = (ages: Pick<Domain, "id">[]) => ages.flatMap(({ id }) => domainAt<Config>(scope.store, id) ?? []);
  if (!names && !order && filters.length === 0) {
    const ids = projects
      ? newestInProjects(scope, projects, offset + limit).slice(offset)
      : newest(scope, offset, limit);
    return {
      page: domainsOf(ids),
      total: projects ? projects.reduce((sum, project) => sum + countDomains(scope, project), 0) : countDomains(scope),
    };
  }
  const holds = (domain: Domain<Config>) =>
    (projects?.includes(domain.project) ?? true) && filters.every((filter) => filter(domain));
  if (!names && !order && asked !== undefined) {
    const key = hash("sha256", JSON.stringify([scope.account.row, projects, asked]));
    const found = matchesOf(scope, key, holds, mentions);
    return { page: domainsOf(found.slice(offset, offset + limit)), total: found.length };
  }
  const candidates = names ? findNamed<Config>(scope, names) : allDomains<Config>(scope);
  const matches = candidates.filter(holds);
  if (order) matches.sort(order);
  return { page: matches.slice(offset, offset + limit), total: matches.length };
}

function matchesOf<Config>(
  scope: Scope,
  key: string,
  holds: (domain: Domain<Config>) => boolean,
  mentions = "",
): Age[] {
  const { store, account, now } = scope;
  const searches = searchesOf(store);
  const matches = searches.get(key) ?? new Matches();
  if (!searches.has(key)) {
    const sql = `SELECT id, data FROM domains WHERE account = ? AND ${PRESENT} AND instr(data, ?) ${NEWEST_FIRST}`;
    for (const row of store.each<Row>(sql, account.row, now, JSON.stringify(mentions).slice(1, -1))) {
      const domain = toDomain<Config>(row);
      matches.judge(domain, now, holds(domain));
    }
    searches.set(key, matches);
  }
  for (const id of [...matches.doubtful]) {
    const domain = domainAt<Config>(store, id);
    if (!domain) continue;
    const isPresent = domain.account === account.row && (goneAt(domain) ?? Number.POSITIVE_INFINITY) > now;
    matches.judge(domain, now, isPresent && holds(domain));
  }
  return matches.found;
}

// SQLite compiles a statement again for each value of a bare `LIMIT ?`, and the plus stops that.
function newest({ store, account, now }: Scope, offset: number, limit: number): Pick<Domain, "id">[] {
  const sql = `SELECT id FROM domains WHERE account = ? AND ${PRESENT} ${NEWEST_FIRST} LIMIT +? OFFSET +?`;
  return store.all(sql, account.row, now, limit, offset);
}

/** One project at a time, since SQLite would sort all their domains to merge them. */
function newestInProjects({ store, account, now }: Scope, projects: readonly number[], most: number): Age[] {
  const sql = `SELECT id, created_at AS createdAt FROM domains
    WHERE account = ? AND project = ? AND ${PRESENT} ${NEWEST_FIRST} LIMIT +?`;
  const ages = projects.flatMap((project) => store.all<Age>(sql, account.row, project, now, most));
  return ages.sort(newestFirst).slice(0, most);
}

function findNamed<Config>(scope: Scope, names: readonly string[]): Domain<Config>[] {
  const found = [...new Set(names.map(canonicalName))].map((name) => findDomain<Config>(scope, name));
  return found.filter((domain) => domain !== undefined).sort(newestFirst);
}
