import { entry } from "../maps.ts";
import type { Scope } from "../scope.ts";
import { recordMaker, type TaskQuery, type TaskRecord } from "./history.ts";
import { IN_RANGE, selectionOf, type TaskKeys } from "./selection.ts";
import { HELD_UP, SELECT_TASKS, type Task, type TaskRow } from "./tasks.ts";

/** The URLs of one id and domain. */
export interface Batch<Config> {
  first: TaskRecord<Config>;
  /** The first that is to fail, if any is. */
  failing: Task | undefined;
  urls: string[];
}

/** Newest first. SQLite gathers the URLs, which may be a million. `hosts` also finds the whole of a wildcard domain. */
export function batchesOf<Config>(
  scope: Scope,
  query: TaskKeys & Pick<TaskQuery<Config>, "id" | "from" | "to">,
): Batch<Config>[] {
  const { store } = scope;
  const { id, from, to } = query;
  const { where, values, index } = selectionOf(scope, query);
  const [source, ofId, ids] = id === undefined ? [index, "", []] : ["tasks_by_id", "AND id = ?", [id]];
  // Grouped as the index is ordered, so that SQLite sorts nothing.
  const sql = `SELECT json_group_array(row) AS rows, json_group_array(domain_id) AS domains, json_group_array(url) AS urls
    FROM tasks INDEXED BY ${source} WHERE ${where} AND ${IN_RANGE} ${ofId}
    GROUP BY created_at, id ORDER BY created_at DESC, id DESC`;
  const toRecord = recordMaker<Config>(store);
  const taskAt = (row: number) => store.all<TaskRow>(`${SELECT_TASKS} WHERE row = ?`, row).map(toRecord);
  const heldUp = new Set(store.all<{ row: number }>(HELD_UP).map(({ row }) => row));
  return store
    .all<Gathered>(sql, ...values, from, to, ...ids)
    .flatMap(byDomain)
    .flatMap(({ rows, urls }) => {
      const failing = rows
        .filter((row) => heldUp.has(row))
        .flatMap(taskAt)
        .find(({ failure }) => failure);
      return taskAt(rows[0] ?? 0).map((first) => ({ first, failing, urls }));
    });
}

/** The tasks of one id and moment, as three JSON lists. Their order is the same, but SQLite promises none. */
type Gathered = Record<"rows" | "domains" | "urls", string>;

/** In the order of submission. */
function byDomain(gathered: Gathered): { rows: number[]; urls: string[] }[] {
  const [rows, domains]: [number[], number[]] = [JSON.parse(gathered.rows), JSON.parse(gathered.domains)];
  const urls: string[] = JSON.parse(gathered.urls);
  const batches = new Map<number | undefined, { rows: number[]; urls: string[] }>();
  for (const at of rows.map((_, at) => at).sort((a, b) => (rows[a] ?? 0) - (rows[b] ?? 0))) {
    const batch = entry(batches, domains[at], () => ({ rows: [], urls: [] }));
    batch.rows.push(rows[at] ?? 0);
    batch.urls.push(urls[at] ?? "");
  }
  return [...batches.values()];
}
