import type { Domain } from "../domains/domain.ts";
import { domainAt } from "../domains/repository.ts";
import type { Scope } from "../scope.ts";
import type { Store, Value } from "../store/store.ts";
import { lastTaskRow, SELECT_TASKS, type Task, type TaskKind, type TaskRow, toTask } from "./tasks.ts";
import { Timeline } from "./timeline.ts";

export interface TaskRecord<Config> extends Task {
  domain: Domain<Config>;
}

export interface TaskQuery<Config> {
  id?: string;
  /** Bounds on the time of submission, both included. */
  from: number;
  to: number;
  kinds?: readonly TaskKind[];
  /** Only the tasks of the domains that are in these projects now. */
  projects?: readonly number[];
  /** All must hold. Unlike the members above, any of these means that every task of the range is read. */
  filters?: readonly ((task: TaskRecord<Config>) => boolean)[];
  offset?: number;
  limit?: number;
}

/** A part of a WHERE clause, with its values. */
interface Selection {
  where: string;
  values: Value[];
}

const NEWEST_FIRST = "ORDER BY created_at DESC, id DESC, row";
const IN_LIST = "IN (SELECT value FROM json_each(?))";

function selectionOf<Config>({ account }: Scope, { kinds, projects }: TaskQuery<Config>): Selection {
  const conditions = ["account = ?"];
  if (kinds) conditions.push(`kind ${IN_LIST}`);
  if (projects) conditions.push(`(SELECT project FROM domains WHERE domains.id = domain_id) ${IN_LIST}`);
  const lists = [kinds, projects].flatMap((list) => (list ? JSON.stringify(list) : []));
  return { where: conditions.join(" AND "), values: [account.row, ...lists] };
}

/** Counts a selection's tasks once, and after that only the new rows, until a task's time or project changes. */
function timelineOf(store: Store, { where, values }: Selection): Timeline {
  const known = store.cached("timelines", `timeline of ${where} ${values}`, () => ({
    timeline: new Timeline(),
    row: 0,
  }));
  const lastRow = lastTaskRow(store);
  if (known.row === lastRow) return known.timeline;
  const sql = `SELECT created_at AS time, count(*) AS count FROM tasks NOT INDEXED
    WHERE row > ? AND ${where} GROUP BY created_at ORDER BY created_at`;
  const extend = (timeline: Timeline, after: number) =>
    store
      .all<{ time: number; count: number }>(sql, after, ...values)
      .every(({ time, count }) => timeline.append(time, count));
  if (!extend(known.timeline, known.row)) {
    // The machine's clock went back.
    known.timeline = new Timeline();
    extend(known.timeline, 0);
  }
  known.row = lastRow;
  return known.timeline;
}

function toRecord<Config>(store: Store, row: TaskRow): TaskRecord<Config> {
  const domain = domainAt<Config>(store, row.domainId);
  if (!domain) throw new Error(`The task ${row.id} has lost its domain`);
  return Object.assign(toTask(row), { domain });
}

/** A page of tasks, newest first; the URLs of one id and moment in the order they were submitted. */
export function pageTasks<Config>(
  scope: Scope,
  query: TaskQuery<Config>,
): { page: TaskRecord<Config>[]; total: number } {
  const { store } = scope;
  const { id, from, to, filters = [], offset = 0, limit = Number.MAX_SAFE_INTEGER } = query;
  const selection = selectionOf(scope, query);
  const select = (index: string, condition: string) =>
    `${SELECT_TASKS} INDEXED BY ${index} WHERE ${selection.where} AND ${condition} ${NEWEST_FIRST}`;

  if (id === undefined && filters.length === 0) {
    const { total, moments, skip } = timelineOf(store, selection).locate(from, to, offset, limit);
    const sql = `${select("tasks_by_age", `created_at ${IN_LIST}`)} LIMIT +? OFFSET +?`;
    const rows = store.all<TaskRow>(sql, ...selection.values, JSON.stringify(moments), limit, skip);
    return { page: rows.map((row) => toRecord(store, row)), total };
  }

  const inRange = "created_at BETWEEN ? AND ?";
  const rows =
    id === undefined
      ? store.each<TaskRow>(select("tasks_by_age", inRange), ...selection.values, from, to)
      : store.each<TaskRow>(select("tasks_by_id", `id = ? AND ${inRange}`), ...selection.values, id, from, to);
  const page: TaskRecord<Config>[] = [];
  let total = 0;
  for (const row of rows) {
    const task = toRecord<Config>(store, row);
    if (!filters.every((holds) => holds(task))) continue;
    if (total >= offset && page.length < limit) page.push(task);
    total += 1;
  }
  return { page, total };
}
