import type { Domain } from "../domains/domain.ts";
import { domainAt } from "../domains/repository.ts";
import type { Scope } from "../scope.ts";
import type { Store, Value } from "../store/store.ts";
import { IN_LIST, IN_RANGE, type Selection, selectionOf, type TaskKeys } from "./selection.ts";
import { lastTaskRow, NOT_DONE, SELECT_TASKS, type Task, type TaskRow, taskStatus, toTask } from "./tasks.ts";
import { Timeline } from "./timeline.ts";
import { hostOf } from "./urls.ts";

export interface TaskRecord<Config> extends Task {
  domain: Domain<Config>;
}

export interface TaskQuery<Config> extends TaskKeys {
  id?: string;
  /** Bounds on the time of submission, both included. */
  from: number;
  to: number;
  /** Only those that are done, or only those that are running or have failed. */
  isDone?: boolean | undefined;
  /** All must hold. Unlike the members above, any of these means that every task that those select is read. */
  filters?: readonly ((task: TaskRecord<Config>) => boolean)[];
  offset?: number;
  limit?: number;
}

/** The part of a range that is still shown. Times are given to the second, and the last second is included whole. */
export function keptRange({ now }: Scope, keptFor: number, { from = 0, to = now }: { from?: number; to?: number }) {
  return { from: Math.max(from, now - keptFor), to: to + 999 };
}

const NEWEST_FIRST = "ORDER BY created_at DESC, id DESC, row";

function comesBefore(a: TaskRow, b: TaskRow): boolean {
  if (a.createdAt !== b.createdAt) return a.createdAt > b.createdAt;
  return a.id === b.id ? a.row < b.row : a.id > b.id;
}

/** An account's tasks by domain, kind and time. Its index holds all three, so that no row is read. */
const WITH_GROUPS = `WITH groups AS MATERIALIZED (SELECT account, domain_id, kind, created_at, count(*) AS count
  FROM tasks INDEXED BY tasks_by_domain WHERE account = ? GROUP BY domain_id, kind, created_at)`;

/** How many of a selection's tasks after a row came at each time, oldest first. */
function countByTime({ store, account }: Scope, { where, values, index, isBroad }: Selection, after: number) {
  const byTime = (select: string, first: number) =>
    store.all<{ time: number; count: number }>(`${select} ${where} GROUP BY time ORDER BY time`, first, ...values);
  if (after === 0 && isBroad) {
    return byTime(`${WITH_GROUPS} SELECT created_at AS time, sum(count) AS count FROM groups WHERE`, account.row);
  }
  const source = after === 0 && index === "tasks_by_domain" ? `INDEXED BY ${index}` : "NOT INDEXED";
  return byTime(`SELECT created_at AS time, count(*) AS count FROM tasks ${source} WHERE row > ? AND`, after);
}

/** Counts a selection's tasks once, and after that only the new rows, until a task's time or project changes. */
function timelineOf(scope: Scope, selection: Selection): Timeline {
  const { store } = scope;
  const key = `timeline of ${selection.where} ${selection.values}`;
  const known = store.cached("timelines", key, () => ({ timeline: new Timeline(), row: 0 }));
  const lastRow = lastTaskRow(store);
  if (known.row === lastRow) return known.timeline;
  const extend = (timeline: Timeline, after: number) =>
    countByTime(scope, selection, after).every(({ time, count }) => timeline.append(time, count));
  if (!extend(known.timeline, known.row)) {
    // The machine's clock went back.
    known.timeline = new Timeline();
    extend(known.timeline, 0);
  }
  known.row = lastRow;
  return known.timeline;
}

/** Makes the records of one call. It keeps their domains, which may be more than the store's cache holds. */
export function recordMaker<Config>(store: Store): (row: TaskRow) => TaskRecord<Config> {
  const domains = new Map<number, Domain<Config>>();
  return (row) => {
    const domain = domains.get(row.domainId) ?? domainAt<Config>(store, row.domainId);
    if (!domain) throw new Error(`The task ${row.id} has lost its domain`);
    domains.set(row.domainId, domain);
    return Object.assign(toTask(row), { domain });
  };
}

/** A page of tasks, newest first; the URLs of one id and moment in the order they were submitted. */
export function pageTasks<Config>(
  scope: Scope,
  query: TaskQuery<Config>,
): { page: TaskRecord<Config>[]; total: number } {
  const { store, now } = scope;
  const { id, from, to, hosts, url, isDone, filters = [], offset = 0, limit = Number.MAX_SAFE_INTEGER } = query;
  const selection = selectionOf(scope, query);
  const toRecord = recordMaker<Config>(store);
  const select = (source: string, condition: string, values: Value[], paging = "") =>
    store.each<TaskRow>(
      `${SELECT_TASKS} ${source} WHERE ${selection.where} AND ${condition} ${NEWEST_FIRST} ${paging}`,
      ...selection.values,
      ...values,
    );
  const byTime = `INDEXED BY ${selection.index}`;
  const notDone = () => select("NOT INDEXED", `${IN_RANGE} AND ${NOT_DONE}`, [from, to, now]);

  if (id === undefined && url === undefined && isDone !== false && !selection.hasWildcards && filters.length === 0) {
    // Those that are left out push the page back by at most their number.
    const left = isDone ? [...notDone()] : [];
    const most = Math.min(limit + left.length, Number.MAX_SAFE_INTEGER);
    const { total, moments, skip } = timelineOf(scope, selection).locate(from, to, offset, most);
    const rows = [
      ...select(byTime, `created_at ${IN_LIST}`, [JSON.stringify(moments), most, skip], "LIMIT +? OFFSET +?"),
    ];
    const [first] = rows;
    const passed = first ? left.filter((task) => comesBefore(task, first)).length : 0;
    const leftRows = new Set(left.map(({ row }) => row));
    const page = rows.filter(({ row }) => !leftRows.has(row)).slice(passed, passed + limit);
    return { page: page.map(toRecord), total: total - left.length };
  }

  const candidates = () => {
    if (id !== undefined) return select("INDEXED BY tasks_by_id", `id = ? AND ${IN_RANGE}`, [id, from, to]);
    return isDone === false ? notDone() : select(byTime, IN_RANGE, [from, to]);
  };
  const page: TaskRecord<Config>[] = [];
  let total = 0;
  for (const row of candidates()) {
    const task = toRecord(row);
    if (isDone !== undefined && isDone !== (taskStatus(task, now) === "done")) continue;
    if (hosts && !hosts.includes(task.domain.name) && !hosts.includes(hostOf(task.url) ?? "")) continue;
    if (!filters.every((holds) => holds(task))) continue;
    if (total >= offset && page.length < limit) page.push(task);
    total += 1;
  }
  return { page, total };
}
