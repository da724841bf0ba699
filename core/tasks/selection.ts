import { wildcardsServing } from "../domains/names.ts";
import type { Scope } from "../scope.ts";
import type { Value } from "../store/store.ts";
import { TASK_KINDS, type Task, type TaskKind } from "./tasks.ts";
import { hostOf } from "./urls.ts";

/** What tasks are found by without reading the others. */
export interface TaskKeys {
  kinds?: readonly TaskKind[];
  /** Only the tasks of the domains that are in these projects now. */
  projects?: readonly number[];
  /** Each is a domain's name, or a host under a wildcard domain. */
  hosts?: readonly string[] | undefined;
  url?: string | undefined;
  area?: Task["area"] | undefined;
}

/** A WHERE clause with its values, and the index that serves it by time. */
export interface Selection {
  where: string;
  values: Value[];
  index: "tasks_by_age" | "tasks_by_domain";
  /** Whether it asks only about an account's kinds and projects. */
  isBroad: boolean;
  /** Whether it also holds tasks of other hosts than were asked for. */
  hasWildcards: boolean;
}

export const IN_LIST = "IN (SELECT value FROM json_each(?))";
export const IN_RANGE = "created_at BETWEEN ? AND ?";

/** Deleted ones too, since they keep their tasks. */
function domainsServing({ store, account: { cloud } }: Scope, hosts: readonly string[]) {
  const names = hosts.flatMap((host) => [host, ...wildcardsServing(cloud, host)]);
  const sql = `SELECT id, name FROM domains INDEXED BY domains_by_name WHERE cloud = ? AND name ${IN_LIST}`;
  return store.all<{ id: number; name: string }>(sql, cloud, JSON.stringify(names));
}

export function selectionOf(scope: Scope, { kinds, projects, hosts, url, area }: TaskKeys): Selection {
  const served = url === undefined ? hosts : [hostOf(url) ?? ""];
  const domains = served && domainsServing(scope, served);
  const list = (items: readonly Value[] | undefined) => items && JSON.stringify(items);
  const conditions = Object.entries({
    "account = ?": scope.account.row,
    [`domain_id ${IN_LIST}`]: list(domains?.map(({ id }) => id)),
    // In a domain's index, the kind comes before the time.
    [`kind ${IN_LIST}`]: list(kinds ?? (domains && TASK_KINDS)),
    [`(SELECT project FROM domains WHERE domains.id = domain_id) ${IN_LIST}`]: list(projects),
    "url = ?": url,
    "data ->> '$.area' = ?": area,
  }).flatMap(([condition, value]) => (value === undefined ? [] : [{ condition, value }]));
  return {
    where: conditions.map(({ condition }) => condition).join(" AND "),
    values: conditions.map(({ value }) => value),
    index: domains ? "tasks_by_domain" : "tasks_by_age",
    isBroad: !domains && area === undefined,
    hasWildcards: domains?.some(({ name }) => !served?.includes(name)) ?? false,
  };
}
