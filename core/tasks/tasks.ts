import type { Area } from "../domains/domain.ts";
import type { Scope } from "../scope.ts";
import { storedKind, Table } from "../store/kinds.ts";
import type { Store } from "../store/store.ts";

export const TASK_KINDS = ["url", "directory", "regex", "prefetch"] as const;

export type TaskKind = (typeof TASK_KINDS)[number];

/** One URL of a purge or a prefetch. URLs that were submitted together may share an id. */
export interface Task {
  row: number;
  id: string;
  kind: TaskKind;
  domainId: number;
  url: string;
  area: Area;
  createdAt: number;
  doneAt: number;
  /** Cached copies are only marked stale, to be revalidated, and not dropped. */
  stale?: boolean;
  /** A URL purge that covers every query string. */
  anyQuery?: boolean;
  /** Its path has characters that visitors send percent-encoded, and the cloud compares it as it is. */
  unencoded?: boolean;
  /** Narrows a directory purge to the copies whose `Cache-Tag` header holds one of these. */
  cacheTags?: readonly string[];
  /** Sent to the origin by a prefetch. */
  headers?: Record<string, string>;
  /** The edge has yet to hear the origin out, so the prefetch lasts beyond `doneAt` if need be. */
  fetching?: boolean;
  /** Shows once the task is over. `originStatus` is set if the origin answered. */
  failure?: { reason: string; originStatus?: number };
}

export const storedTaskKind = storedKind({
  in: new Table<{ created_at: number; done_at: number; data: Omit<Task, keyof TaskRow> }>("tasks"),
  times: { created_at: "moves", done_at: "moves" },
  seed: { partOf: "tasks" },
  notExported: "They are history, and may be millions",
});

export type TaskStatus = "running" | "done" | "failed";

export function taskStatus({ doneAt, fetching, failure }: Task, now: number): TaskStatus {
  if (now < doneAt || fetching) return "running";
  return failure ? "failed" : "done";
}

export function taskPercent({ createdAt, doneAt, fetching }: Task, now: number): number {
  if (now >= doneAt) return fetching ? 99 : 100;
  return Math.max(0, Math.floor((100 * (now - createdAt)) / (doneAt - createdAt || 1)));
}

export type NewTask = Omit<Task, "row" | "createdAt" | "doneAt">;

export function insertTask({ store, account, now, pace }: Scope, { id, kind, domainId, url, ...data }: NewTask): void {
  const doneAt = now + (kind === "prefetch" ? pace.prefetch : pace.purge);
  const sql = `INSERT INTO tasks (account, id, kind, domain_id, url, created_at, done_at, data)
    VALUES (?, ?, ?, ?, ?, ?, ?, ?)`;
  const row = store.change("tasks", sql, account.row, id, kind, domainId, url, now, doneAt, JSON.stringify(data));
  store.remember("tasks", "last row", row);
  if (kind === "prefetch") store.outdate("prefetches");
}

/** Adds URLs to the newest task, in one statement, and gives that task. Its caller has checked them. */
export function extendLastTask({ store, account }: Scope, urls: readonly string[]): Task {
  const last = store.get<TaskRow>(`${SELECT_TASKS} WHERE row = ?`, lastTaskRow(store));
  if (!last) throw new Error("There is no task to extend");
  // With OR FAIL, SQLite keeps no journal to undo this one statement. The transaction is undone whole.
  const sql = `INSERT OR FAIL INTO tasks (account, id, kind, domain_id, url, created_at, done_at, data)
    SELECT ?, ?, ?, ?, value, ?, ?, ? FROM json_each(?)`;
  const { id, kind, domainId, createdAt, doneAt, data } = last;
  store.change("tasks", sql, account.row, id, kind, domainId, createdAt, doneAt, data, JSON.stringify(urls));
  return toTask(last);
}

export function failTask(store: Store, row: number, failure: NonNullable<Task["failure"]>): void {
  store.run("UPDATE tasks SET data = json_set(data, '$.failure', json(?)) WHERE row = ?", JSON.stringify(failure), row);
}

export function beginFetch(store: Store, row: number): void {
  store.run("UPDATE tasks SET data = json_set(data, '$.fetching', json('true')) WHERE row = ?", row);
}

export function endFetch(store: Store, row: number, now: number, failure: Task["failure"]): void {
  store.transaction(() => {
    const sql = "UPDATE tasks SET done_at = max(done_at, ?), data = json_remove(data, '$.fetching') WHERE row = ?";
    store.run(sql, now, row);
    if (failure) failTask(store, row, failure);
  });
}

export type TaskRow = Pick<Task, "row" | "id" | "kind" | "domainId" | "url" | "createdAt" | "doneAt"> & {
  data: string;
};

export const SELECT_TASKS =
  "SELECT row, id, kind, domain_id AS domainId, url, created_at AS createdAt, done_at AS doneAt, data FROM tasks";

/** The rows of the few tasks that are to fail, or that wait for an origin. */
export const HELD_UP = `SELECT row FROM tasks INDEXED BY tasks_held_up
  WHERE data ->> '$.failure' IS NOT NULL OR data ->> '$.fetching'`;

/** Few tasks are not done, and each of the two reasons has an index. */
export const NOT_DONE = `row IN (SELECT row FROM tasks INDEXED BY tasks_by_end WHERE done_at > ? UNION ALL ${HELD_UP})`;

export function toTask({ data, ...columns }: TaskRow): Task {
  return Object.assign(columns, JSON.parse(data));
}

/** Every account's tasks that came after a row, oldest first. */
export function tasksAfter(store: Store, row: number): Task[] {
  return store.all<TaskRow>(`${SELECT_TASKS} WHERE row > ? ORDER BY row`, row).map(toTask);
}

/** The edge asks after every purge, and mostly there are none. */
export function prefetchesAfter(store: Store, row: number): Task[] {
  if (row >= store.cached("prefetches", "none after", () => Number.POSITIVE_INFINITY)) return [];
  const rows = store.all<TaskRow>(`${SELECT_TASKS} WHERE row > ? AND kind = 'prefetch' ORDER BY row`, row);
  store.remember("prefetches", "none after", rows.at(-1)?.row ?? row);
  return rows.map(toTask);
}

/** Every account's tasks that are still running, oldest first. */
export function runningTasks(store: Store, now: number): Task[] {
  const tasks = store.all<TaskRow>(`${SELECT_TASKS} WHERE ${NOT_DONE} ORDER BY row`, now).map(toTask);
  return tasks.filter((task) => taskStatus(task, now) === "running");
}

export function lastTaskRow(store: Store): number {
  const sql = "SELECT max(row) AS row FROM tasks";
  return store.cached("tasks", "last row", () => store.get<{ row: number | null }>(sql)?.row ?? 0);
}
